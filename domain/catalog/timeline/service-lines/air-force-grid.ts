// The grid for Air Force CMD generation: DoD 4100.39-M vol. 6, app. 6-2-D part 3.
import type { MoeRule } from '../../model/moe-rule';
import { among } from './case';

/** Level 8D with NIMSC 0 or 6: the Lead Service supports the Air Force. */
export const isSupported = ({ sicaLoa, nimsc }: MoeRule): boolean =>
  sicaLoa === '8D' && among(nimsc, '0 6');

/** Level 8D with another NIMSC: the Air Force keeps its own source (note 10). */
export const isSelfSupporting = (rule: MoeRule): boolean =>
  rule.sicaLoa === '8D' && !isSupported(rule);

/**
 * A cell is the number of one of the grid's notes, which says what happens to the element:
 * - 1: it follows the manager's.
 * - 2: it stays.
 * - 3/CODES: it stays, and must be one of the codes.
 * - 4/CODE: it becomes the code.
 * - 9: it follows, unless the manager's price is zero.
 * - 10: it follows, unless the Air Force is self-supporting.
 * A code of `_` is a blank.
 */
export type Cell = string;

export interface GridRow {
  readonly aac: string;
  readonly level: (rule: MoeRule) => boolean;
  readonly sos: Cell;
  readonly price: Cell;
  readonly errc: Cell;
  readonly fund: Cell;
  readonly budget: Cell;
  readonly mmac: Cell;
}

const any = (): boolean => true;
const is =
  (levels: string) =>
  (rule: MoeRule): boolean =>
    among(rule.sicaLoa, levels);
const not =
  (levels: string) =>
  (rule: MoeRule): boolean =>
    !among(rule.sicaLoa, levels);
const notGsaOrSelfSupporting = (rule: MoeRule): boolean =>
  not('5G 9G')(rule) && !isSelfSupporting(rule);

const row = (
  aac: string,
  level: GridRow['level'],
  ...[sos, price, errc, fund, budget, mmac]: [Cell, Cell, Cell, Cell, Cell, Cell]
): GridRow => ({ aac, level, sos, price, errc, fund, budget, mmac });

/** The first row, which applies when note 12 assigns AAC E. */
export const NOTE_12_ROW = row(
  'A B C F H J K L M R U Z',
  isSupported,
  '1',
  '1',
  '3/U N P',
  '4/SF',
  '3/9 Z',
  '2',
);

/**
 * The other columns are the same in every row, so `byGrid` has them in code: the AAC is note 8, the
 * unit 1, QUP 5, CIIC 6, shelf life 7, phrases 11 and the price validation code 2.
 */
// prettier-ignore
export const GRID: readonly GridRow[] = [
  //  AAC  Air Force's level       SOS         Price     ERRC       Fund                  Budget     MMAC
  row('A', isSelfSupporting,       '3/AF SOS', '1',      '2',       '4/AF',               '2',       '2'),
  row('B', isSelfSupporting,       '3/AF SOS', '1',      '2',       '4/PD',               '2',       '2'),
  row('C', isSelfSupporting,       '3/AF SOS', '1',      '2',       '4/_',                '2',       '2'),
  row('D', not('8D'),              '1',        '1',      '3/U N P', '3/SF CC BD AS',      '3/9 Z 6', '2'),
  row('F', not('5G 9G 5H 9H'),     '10',       '4/0.00', '2',       '3/SF _',             '2',       '2'),
  row('G', is('5G 9G'),            '1',        '9',      '3/U N P', '4/SF',               '3/9 Z',   '4/_'),
  row('H', any,                    '10',       '1',      '2',       '3/BD AF PD CC SF _', '2',       '2'),
  row('I', is('5D 9D'),            '4/JDS',    '1',      '3/U N P', '4/LP',               '3/9 Z *', '4/_'),
  row('I', is('5G 9G'),            '1',        '4/0.00', '3/U N P', '4/LP',               '3/* 9',   '4/_'),
  row('J', any,                    '10',       '9',      '2',       '3/AF PD SF CC BD _', '2',       '2'),
  row('K', any,                    '1',        '9',      '3/U N P', '4/OS',               '3/9 Z',   '2'),
  row('L', any,                    '10',       '4/0.00', '3/U N P', '3/LP LR LK MP',      '3/6 9 *', '2'),
  row('M', isSelfSupporting,       '3/AF SOS', '1',      '2',       '4/RO',               '2',       '2'),
  row('R', notGsaOrSelfSupporting, '1',        '1',      '3/U N P', '3/SF CC BD',         '3/9 Z',   '2'),
  row('U', is('8D'),               '10',       '1',      '2',       '3/AF PD IN SF _',    '2',       '2'),
  row('X', any,                    '10',       '9',      '2',       '2',                  '2',       '2'),
  row('Z', any,                    '10',       '1',      '2',       '3/IN BD CC OS SF',   '2',       '2'),
];
