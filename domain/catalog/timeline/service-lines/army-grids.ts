// The Army's tables: DoD 4100.39-M vol. 6, app. 6-2-D part 6.
import { codes } from '../../../kernel/code-table';
import type { Price } from '../../../kernel/values/price';
import type { Fsc } from '../../../kernel/values/stock-number';
import { I_AND_S_MASTER } from '../../codes/phrase-codes';
import type { CmdData } from '../../model/line';
import { among } from './case';
import { controlAt, withControl } from './management-control';

/**
 * The MAT CAT grid (paragraph 1 of "Maintenance of existing Army CMD"). The four columns answer "is
 * the manager's source unchanged?" and "is the MILT MMC the MAT CAT's first position?". A dot keeps
 * the recorded position, so `E22..` turns a recorded `J21TS` into `E22TS`.
 */
// prettier-ignore
const MAT_CAT_GRID: readonly (readonly string[])[] = [
  // MMC PICA LOA    Yes, yes Yes, no  No, yes  No, no
  ['B', '06 22',    '.....', 'KIM',   'KIM',   'KIM'],
  ['C', '01',       '.....', 'KIM',   '.....', 'KIM'],
  ['E', '01 02',    '.....', 'E....', '.....', 'E22..'],
  ['F', '02',       '.....', 'F....', '.....', 'F2200'],
  ['F', '01 22',    '.....', 'KIM',   'KIM',   'KIM'],
  ['G', '06 22',    '.....', 'KIM',   'KIM',   'KIM'],
  ['H', '06 22',    '.....', 'KIM',   'KIM',   'KIM'],
  ['J', '01 02 23', '.....', 'J....', '.....', 'J22..'],
  ['K', '06 22',    '.....', 'KIM',   'KIM',   'KIM'],
  ['L', '06 22',    '.....', 'KIM',   'KIM',   'KIM'],
  ['M', '06 22',    '.....', 'KIM',   'KIM',   'KIM'],
  ['P', '06 22',    'KIM',   'KIM',   'KIM',   'KIM'],
  ['Q', '01 02',    '.....', 'Q....', '.....', 'Q22..'],
  ['R', '01 02',    '.....', 'R....', '.....', 'R22..'],
  ['S', '01',       '.....', 'S....', '.....', 'S2200'],
  ['T', '01 02',    '.....', 'T....', '.....', 'T22..'],
  ['U', '06 02',    '.....', 'U....', '.....', 'U22TS'],
  ['U', '22',       '.....', 'U....', '.....', 'U21TS'],
  ['X', '22',       '.....', 'KIM',   'KIM',   'KIM'],
];

/** The new MAT CAT, or nothing where the grid says KIM or has no row. */
export function matCatByGrid(
  mmc: string,
  picaLoa: string,
  sameSource: boolean,
  recorded: string,
): string | undefined {
  const row = MAT_CAT_GRID.find(([code, levels = '']) => code === mmc && among(picaLoa, levels));
  const cell = row?.[2 + (sameSource ? 0 : 2) + (recorded.startsWith(mmc) ? 0 : 1)];
  return cell === 'KIM' ? undefined : cell?.replace(/\./g, (_, at: number) => recorded[at] ?? ' ');
}

/** Stands for a line with no phrase. */
export const NO_PHRASE = 'none';

/**
 * The phrase code grid (paragraph 12 of "Maintenance of existing Army CMD"), with the manager's
 * code down and the Army's across. Each cell is an action:
 * - 1, 5: add the manager's phrase.
 * - 2: put the manager's phrase in place of the Army's.
 * - 3: leave the whole line alone, and send a normal KIM.
 * - 4: leave the phrases alone, and send no KIM.
 * - 6, 9: drop the Army's phrase.
 * - 8: keep the Army's phrase, and update only the other elements.
 */
// prettier-ignore
const [RECORDED = [], ...PHRASE_GRID] = [
  /* input */     'A C D E F G H J K L M N P Q R S T U V X Y Z 3 7 blank none',
  /* A C L ... */ '2 2 2 3 3 3 2 3 2 2 2 2 2 2 2 3 2 3 2 2 2 2 3 3 3     5',
  /* D */         '2 2 2 3 3 3 1 3 1 2 2 2 2 1 1 3 2 3 2 2 1 2 3 3 3     5',
  /* H Q R Y */   '6 6 6 3 3 3 8 3 6 6 6 6 6 8 8 3 6 3 6 6 8 6 3 3 3     8',
  /* K */         '2 2 2 3 3 3 1 3 2 2 2 2 2 1 1 3 2 3 2 2 1 2 3 3 3     5',
  /* X */         '4 4 4 4 4 4 4 4 4 4 4 4 4 4 4 4 4 4 4 4 4 4 4 4 4     4',
  /* none */      '9 9 9 3 3 3 3 3 9 9 9 9 9 8 8 3 9 3 9 8 8 9 3 3 3     4',
].map(codes);

/**
 * The manager's codes for each row above. The I&S codes have no row, because all their cells are 3.
 */
const INPUTS = ['A C L M N P T V Z', 'D', 'H Q R Y', 'K', 'X', NO_PHRASE];

export const phraseAction = (input: string, recorded: string): string =>
  PHRASE_GRID[INPUTS.findIndex((list) => among(input, list))]?.[
    RECORDED.indexOf(recorded === I_AND_S_MASTER ? 'blank' : recorded)
  ] ?? '3';

/**
 * Each accounting requirements code, with the lowest price in dollars and the classes that get it
 * (paragraph 10 of "New Army CMD creation"). Every other item gets X.
 */
const ACCOUNTING: readonly (readonly [string, number, string])[] = [
  ['D', 5, '5110 5120 5130 5133 5136 5140 5180 5210 5220 5280'],
  [
    'N',
    100,
    `2230 3210 3220 3405 3408 3410 3411 3412 3413 3414 3415 3416 3417 3418 3419 3422 3424 3426
     3432 3436 3438 3441 3442 3443 3444 3445 3446 3447 3448 3449 3450 3461 3470 3510 3520 3530
     3540 3550 3590 3605 3611 3615 3620 3625 3630 3635 3640 3645 3650 3655 3660 3670 3680 3685
     3693 3694 3695 3710 3720 3730 3740 3750 3825 3830 3910 3915 3920 3940 4110 4120 4210 4220
     4230 4410 4420 4430 4460 4910 4927 4931 4933 4935 4940 4960 5410 5411 5420 5430 5440 5450
     5810 6636 6780 7030 7045 7105 7210 7310 7320 7360 7420 7430 7450 7460 7490 7710 7730 7910
     8460 8820`,
  ],
  ['N', 300, '7110 7125 7195'],
];

export const accountingCode = (fsc: Fsc, price: Price | undefined): string =>
  ACCOUNTING.find(
    ([, least, classes]) => among(fsc, classes) && parseInt(price ?? '0', 10) >= least,
  )?.[0] ?? 'X';

/** A line's management control data, whose accounting code follows its price (maintenance, 9). */
export const withAccountingCode = (
  line: CmdData,
  fsc: Fsc,
  price: Price | undefined,
): string | undefined =>
  controlAt(line, 6)
    ? withControl(line.managementControl, 6, accountingCode(fsc, price))
    : line.managementControl;
