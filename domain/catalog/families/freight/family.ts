// Segment G by LAF, LCF and LDF (SAMMS PC data entry manual, ch. 7, 3.3).
import { readFields } from '../../../kernel/read-shape';
import { rule } from '../../../kernel/rule';
import { group, offering, required, requiring } from '../../../kernel/shape';
import { compact, same } from '../../../kernel/values/objects';
import { FREIGHT, FREIGHT_ELEMENTS } from '../../elements/freight';
import { type Case, family } from '../../intake/family';
import { input } from '../../intake/input-type';
import { maintain } from '../../intake/maintenance';
import { NO_DATE } from '../../intake/reading';
import type { ItemEvent } from '../../model/events';
import { SEGMENT_NOTICE } from '../../model/outputs/bodies';
import { output } from '../../model/outputs/output';
import type { Freight } from '../../model/segments';
import { atOnce, echoOf, segmentNotice } from '../../notices/segment-notices';
import { freightManual } from '../../sources';

const KAF = output('KAF', 'Freight data was added', SEGMENT_NOTICE);
const KCF = output('KCF', 'Freight data was changed', SEGMENT_NOTICE);
const KDF = output('KDF', 'Freight data was deleted', SEGMENT_NOTICE);

const WHOLE = { effectiveDate: NO_DATE, freight: required(FREIGHT) };

/** An LDF names the data that it deletes by three of its elements. */
const NAMING = ['nmfc', 'sic', 'ufc'] as const;
const NAMED = {
  ...WHOLE,
  freight: required(group(requiring(offering(FREIGHT_ELEMENTS, ...NAMING), ...NAMING))),
};

/** An LDF's body has `nmfc` in place of `freight`. */
type FreightCase = Case<{
  readonly freight?: Freight;
  readonly nmfc?: string;
}>;

const RULES = [
  rule<FreightCase>({
    id: 'freight.serial',
    source: freightManual('3.3.1.d'),
    code: 'AI',
    field: 'dcn',
    summary:
      'The serial number of a freight transaction starts with a letter other than A, Q, U, X, Y and Z.',
    check: ({ header: { dcn }, packaged }) =>
      packaged || /[B-PR-TVW]/.test(dcn.charAt(9))
        ? undefined
        : {
            value: dcn,
            message:
              'Start the serial number, at position 10 of the DCN, with a letter other than A, Q, U, X, Y and Z.',
          },
  }),
  rule<FreightCase>({
    id: 'freight.new',
    source: freightManual('3.3'),
    code: 'SM',
    field: 'freight',
    summary: 'An LAF is for an item with no freight data, and an LCF changes something.',
    check: ({ header, body, item }) =>
      item.freight && (header.dic === 'LAF' || same(item.freight, body.freight))
        ? 'The item already has freight data. An LCF with other values changes it.'
        : undefined,
  }),
  rule<FreightCase>({
    id: 'freight.recorded',
    source: freightManual('3.3.3.b'),
    code: 'DN',
    field: 'freight',
    summary: 'An LCF or LDF is for an item with freight data, and an LDF gives the recorded NMFC.',
    check({ header, body: { nmfc }, item: { freight } }) {
      if (!freight)
        return header.dic === 'LAF' ? undefined : 'The item has no freight data. An LAF adds it.';
      return nmfc && nmfc !== freight.nmfc
        ? {
            field: 'nmfc',
            value: nmfc,
            message: `The recorded NMFC is ${freight.nmfc}. An LDF must give it.`,
          }
        : undefined;
    },
  }),
];

function approve(transaction: FreightCase): ItemEvent[] {
  const { freight } = transaction.body;
  return [
    { type: 'FreightChanged', data: compact({ ...atOnce(transaction), freight }) },
    segmentNotice(echoOf([KAF, KCF, KDF], transaction.header.dic), transaction, {
      freight: freight ?? transaction.item.freight,
    }),
  ];
}

const listed = { topic: 'Standardization and freight', rank: 3 } as const;
const filled = { field: 'freight', whole: true };

export const freightFamily = family({
  inputs: {
    LAF: input({ title: 'Add freight data', ...listed, body: WHOLE }),
    LCF: input({ title: 'Change freight data', ...listed, body: WHOLE, filled }),
    LDF: input({
      title: 'Delete freight data',
      ...listed,
      body: NAMED,
      filled,
      read: (reader) => ({ nmfc: readFields(reader, NAMED).freight?.nmfc }),
    }),
  },
  outputs: [KAF, KCF, KDF],
  rules: RULES,
  decide: maintain(RULES, approve),
});
