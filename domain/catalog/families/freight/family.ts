// Segment G by LAF, LCF and LDF (SAMMS PC data entry manual, ch. 7, 3.3).
import { rule } from '../../../kernel/rule';
import { freightManual } from '../../sources';
import type { FieldReader } from '../../../kernel/field-reader';
import { compact, same } from '../../../kernel/values/objects';
import type { Case } from '../../intake/family';
import { upkeep } from '../../intake/maintenance';
import { FREIGHT_ELEMENTS } from '../../elements/identification';
import { atOnce, echoOf, segmentNotice } from '../../notices/segment-notices';
import { readGroup, refuseDate, requiredObject } from '../../intake/form';
import type { Freight } from '../../model/segments';

interface FreightRequest {
  readonly freight?: Freight;
  /** In an LDF. */
  readonly nmfc?: string;
}

export const readFreight = (group: FieldReader | undefined): Freight | undefined =>
  group &&
  readGroup(group, FREIGHT_ELEMENTS, [
    'nmfc',
    'sic',
    'ufc',
    'wcc',
    'tcc',
    'shc',
    'adcd',
    'acsh',
    'description',
  ]);

type Edit = Case<FreightRequest>;

export const freightFamily = upkeep<FreightRequest>({
  dics: ['LAF', 'LCF', 'LDF'],
  fields: ['effectiveDate', 'freight'],
  undated: true,
  rules: [
    rule<Edit>({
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
    rule<Edit>({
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
    rule<Edit>({
      id: 'freight.recorded',
      source: freightManual('3.3.3.b'),
      code: 'DN',
      field: 'freight',
      summary:
        'An LCF or LDF is for an item with freight data, and an LDF gives the recorded NMFC.',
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
  ],
  read(reader, { dic }, today) {
    refuseDate(reader, dic, today);
    const group = requiredObject(reader, 'freight');
    return dic === 'LDF'
      ? { nmfc: group && readGroup(group, FREIGHT_ELEMENTS, ['nmfc', 'sic', 'ufc'])?.nmfc }
      : { freight: readFreight(group) };
  },
  approve(edit) {
    const { freight } = edit.body;
    return [
      { type: 'FreightChanged', data: compact({ ...atOnce(edit), freight }) },
      segmentNotice(echoOf(['KAF', 'KCF', 'KDF'], edit.header.dic), edit, {
        freight: freight ?? edit.item.freight,
      }),
    ];
  },
});
