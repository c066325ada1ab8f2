// Single elements of segment G by LAD, LCD and LDD (LOLA guide, data element maintenance).
import { rule } from '../../../kernel/rule';
import { group, orNull, required } from '../../../kernel/shape';
import { omit } from '../../../kernel/values/objects';
import { FREIGHT, FREIGHT_ELEMENTS } from '../../elements/freight';
import { type Case, family } from '../../intake/family';
import { input } from '../../intake/input-type';
import { maintain } from '../../intake/maintenance';
import { NO_DATE } from '../../intake/reading';
import {
  notRecorded,
  type SingleElements,
  singleElementsReader,
} from '../../intake/single-elements';
import type { ItemEvent } from '../../model/events';
import { KAD, KCD } from '../../model/outputs/notices';
import type { Freight } from '../../model/segments';
import { atOnce, segmentNotice } from '../../notices/segment-notices';
import { lola } from '../../sources';

type FreightElements = SingleElements<typeof FREIGHT_ELEMENTS>;

const about = { source: lola('data element maintenance'), field: 'freight' };

const RULES = [
  rule<Case<FreightElements>>({
    ...about,
    id: 'freight.element.recorded',
    code: 'DN',
    summary:
      'An LAD, LCD or LDD is for an item with freight data. What an LDD deletes is recorded, and is optional.',
    check({ header, body: { stated, values }, item: { freight } }) {
      if (!freight) return 'The item has no freight data. An LAF adds it.';
      return (header.dic === 'LDD' ? stated : []).flatMap((field) => {
        if ('required' in FREIGHT.fields[field])
          return { field, message: `Freight data keeps its ${field}. An LCD changes it.` };
        return notRecorded(field, freight[field], values[field]);
      });
    },
  }),
  rule<Case<FreightElements>>({
    ...about,
    id: 'freight.element.changes',
    code: 'SM',
    summary: 'An LAD or LCD changes something in segment G.',
    check: ({ header, body: { stated, values }, item: { freight } }) =>
      header.dic !== 'LDD' && stated.every((field) => freight?.[field] === values[field])
        ? 'The item already has these values. Nothing needs to be sent.'
        : undefined,
  }),
];

const GIVING = { effectiveDate: NO_DATE, freight: required(group(FREIGHT_ELEMENTS)) };
const NAMING = { ...GIVING, freight: required(group(orNull(FREIGHT_ELEMENTS))) };

const read = singleElementsReader('freight', FREIGHT_ELEMENTS);

/**
 * The notice has the whole segment as it now stands. That of an LDD is a KCD, since a KDD would say
 * that all of it was deleted.
 */
function approve(transaction: Case<FreightElements>): ItemEvent[] {
  const { header, body, item } = transaction;
  if (!item.freight) throw new Error('Freight elements were approved for an item with no freight.');
  const freight = (
    header.dic === 'LDD' ? omit(item.freight, ...body.stated) : { ...item.freight, ...body.values }
  ) as Freight;
  return [
    { type: 'FreightChanged', data: { ...atOnce(transaction), freight } },
    segmentNotice(header.dic === 'LAD' ? KAD : KCD, transaction, { freight }),
  ];
}

const shared = {
  topic: 'Standardization and freight',
  rank: 4,
  chosenBy: 'freight',
  read,
} as const;
const filled = { field: 'freight', whole: false };

export const freightElementFamily = family({
  inputs: {
    LAD: input({ ...shared, title: 'Add elements of freight data', body: GIVING, filled }),
    LCD: input({ ...shared, title: 'Change elements of freight data', body: GIVING, filled }),
    LDD: input({ ...shared, title: 'Delete elements of freight data', body: NAMING }),
  },
  outputs: [],
  rules: RULES,
  decide: maintain(RULES, approve),
});
