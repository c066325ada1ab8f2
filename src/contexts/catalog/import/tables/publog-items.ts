import { compact } from '../../../../../domain/kernel/values/objects';
import { parseFsc } from '../../../../../domain/kernel/values/stock-number';
import type { RowReader } from './format';
import { effectiveDateBy, itemNameCode, niinIn, oneCharacter, padded } from './publog-values';

/** No class starts with a zero, so none is put back, but a spreadsheet may have added `.0`. */
const supplyClass = padded(0, parseFsc);

export const readNsn: RowReader = (row) => {
  const identity = compact({
    fsc: row.required('FSC', supplyClass),
    status: row.optional('NIIN_STAT_CD', oneCharacter),
    itemName: row.text('ITEM_NAME'),
    inc: row.optional('INC', itemNameCode),
  });
  return { niin: niinIn(row), facts: [{ kind: 'identity', identity }] };
};

/** A row is about the cancelled item. Its `NIIN` is the item that replaces it. */
export const readCancellation: RowReader = (row, today) => {
  const niin = niinIn(row, 'CANCELLED_NIIN');
  const replacement = row.text('NIIN') ? niinIn(row) : undefined;
  const identity = compact({
    fsc: row.required('CANCELLED_NIIN_FSC', supplyClass),
    status: row.required('NIIN_STAT_CD', oneCharacter),
    replacementNiin: replacement === niin ? undefined : replacement,
    demil: row.optional('DEMIL', oneCharacter),
  });
  const effectiveDate = row.date('EFF_DATE', effectiveDateBy(today), { isEffective: true });
  return { niin, facts: [{ kind: 'identity', identity, effectiveDate }] };
};
