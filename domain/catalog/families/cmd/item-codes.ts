// The PMIC and the ADPE code belong to the item, and a whole line may give them in its segment H.
import type { FieldReader } from '../../../kernel/field-reader';
import { readField } from '../../../kernel/read-shape';
import { rule } from '../../../kernel/rule';
import { group, rare, type ValuesOf } from '../../../kernel/shape';
import { ITEM_CODES } from '../../elements/identification';
import type { Case } from '../../intake/family';
import type { ItemEvent } from '../../model/events';
import { KCD } from '../../model/outputs/notices';
import type { Standing } from '../../model/standing';
import { atOnce, segmentNotice } from '../../notices/segment-notices';
import { a162 } from '../../sources';
import type { Item } from '../../model/item';

export type ItemCodes = ValuesOf<typeof ITEM_CODES>;

export const GIVEN_ITEM_CODES = rare(
  group(ITEM_CODES, {
    description:
      "The manager's codes take effect at once. A Service may only repeat those that are recorded.",
  }),
);

export const readItemCodes = (reader: FieldReader): ItemCodes | undefined =>
  readField(reader, 'identification', GIVEN_ITEM_CODES);

const differing = (given: ItemCodes = {}, item: Item): [name: string, code: string][] =>
  Object.entries(given).filter(([name, code]) => item[name as keyof ItemCodes] !== code);

interface Stated {
  readonly body: { readonly itemCodes?: ItemCodes };
  readonly item: Item;
}

export const changesItemCodes = ({ body, item }: Stated): boolean =>
  differing(body.itemCodes, item).length > 0;

export const ITEM_CODES_RULE = rule<Stated & { readonly standing: Standing }>({
  id: 'cmd.item-codes.manager',
  source: a162('notes VM and VO'),
  code: 'UV',
  summary: "Only the manager's line sets the PMIC and the ADPE code. A SICA's may repeat them.",
  check: ({ body, item, standing }) =>
    (standing.role === 'retail' ? differing(body.itemCodes, item) : []).map(([field, value]) => ({
      field,
      value,
      message: `The manager has not recorded ${field} ${value}. Leave it out, or ask the manager to change it.`,
    })),
});

/** Like the rest of the item's identification, the codes wait for no date. */
export function recordItemCodes(transaction: Case<Stated['body']>): ItemEvent[] {
  const changed = differing(transaction.body.itemCodes, transaction.item);
  if (changed.length === 0) return [];
  const identity: ItemCodes = Object.fromEntries(changed);
  return [
    { type: 'ItemIdentified', data: { ...atOnce(transaction), identity } },
    segmentNotice(KCD, transaction, { identification: identity }),
  ];
}
