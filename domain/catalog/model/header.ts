import type { Dcn } from '../../kernel/values/dcn';
import type { StockNumber } from '../../kernel/values/stock-number';

/** The control elements, without which a transaction cannot enter suspense. */
export interface Header extends Partial<StockNumber> {
  readonly dic: string;
  readonly dcn: Dcn;
}

/** The header of a transaction that names an item, as all do except an assignment and an LSR. */
export type ItemHeader = Header & StockNumber;
