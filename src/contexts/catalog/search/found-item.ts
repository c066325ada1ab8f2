import { NSN } from '../../../../domain/catalog/elements/header';
import {
  IDENTIFICATION_ELEMENTS,
  NIIN_STATUS,
  REPLACEMENT_NIIN,
} from '../../../../domain/catalog/elements/identification';
import { REFERENCE_ELEMENTS } from '../../../../domain/catalog/elements/references';
import { type AssignedItem, nsnOf } from '../../../../domain/catalog/model/item';
import { group, list, required, type ValueOf } from '../../../../domain/kernel/shape';
import { compact } from '../../../../domain/kernel/values/objects';

/** What a search shows of an item. */
export const FOUND_ITEM = group({
  nsn: required(NSN),
  itemName: IDENTIFICATION_ELEMENTS.itemName,
  status: required(NIIN_STATUS),
  replacementNiin: REPLACEMENT_NIIN,
  references: list(
    group({
      cage: required(REFERENCE_ELEMENTS.cage),
      partNumber: required(REFERENCE_ELEMENTS.partNumber),
    }),
  ),
});

export type FoundItem = ValueOf<typeof FOUND_ITEM>;

export const foundItem = (item: AssignedItem): FoundItem =>
  compact({
    nsn: nsnOf(item),
    itemName: item.itemName,
    status: item.status,
    replacementNiin: item.replacementNiin,
    references: item.references?.map(({ cage, partNumber }) => ({ cage, partNumber })),
  });
