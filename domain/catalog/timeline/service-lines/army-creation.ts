// How the system builds a first Army line: DoD 4100.39-M vol. 6, app. 6-2-D part 6. The paragraphs
// cited below are those under "New Army CMD creation". `mmc` is the MOE Rule's MILT MMC.
import { omit } from '../../../kernel/values/objects';
import type { CmdData } from '../../model/line';
import { accountingCode } from './army-grids';
import { among, commonData, inClass, phrasesIn, type ServiceCase } from './case';

/**
 * Positions 2 to 5 of the MAT CAT (paragraph 9). No line is built for an MMC and level not listed
 * here.
 */
function matCat(
  { fsc, rule: { picaLoa }, manager: { shelfLife = '0' } }: ServiceCase,
  mmc: string,
): string | undefined {
  if (among(mmc, 'E R T J Q')) return among(fsc, '4110 4120 7310 7320') ? '2100' : '2200';
  if (mmc === 'U') return picaLoa === '22' ? '21TS' : among(picaLoa, '02 06') ? '22TS' : undefined;
  if (among(`${mmc}/${picaLoa}`, 'F/02 S/01')) return '2200';
  if (mmc !== 'C' || picaLoa !== '01') return undefined;
  return shelfLife === '0' ? '2203' : /\d/.test(shelfLife) ? '2202' : '2201';
}

/**
 * The CIIC is the manager's, except that tools, office machines and maps are pilferable (paragraph
 * 6).
 */
function security({ fsc, manager: { ciic } }: ServiceCase, mmc: string): string | undefined {
  if (among(mmc, 'J E R T') && among(ciic, 'U J')) {
    if (inClass(fsc, '51 5210 5220 5280')) return 'M';
    if (inClass(fsc, '74')) return 'W';
  }
  return ciic === 'U' && among(fsc, '7641 7642 7643 7644') ? 'J' : ciic;
}

/** The recoverability code (paragraph 8). Precious metals indicator A means that there are none. */
function recoverability(
  { fsc, pmic = 'A', rule: { picaLoa }, manager }: ServiceCase,
  mmc: string,
): string | undefined {
  if (mmc === 'C' && picaLoa === '01') return undefined;
  if (picaLoa === '22') return 'D';
  if (picaLoa === '23') return manager.sos === 'HM8' ? 'Z' : undefined;
  if (pmic !== 'A') return 'A';
  return among(fsc, '4110 4120') ? 'H' : among(fsc, '7310 7320') ? 'F' : 'Z';
}

/** The manager's source, with a real source in place of two modifiers (paragraphs 1.a and 1.b). */
export const armySource = ({ sos }: CmdData, mmc: string): string | undefined =>
  sos === 'JDF' ? 'A35' : sos === 'JDC' && mmc === 'C' ? 'S9M' : sos;

export function buildArmyLine(service: ServiceCase, mmc: string): CmdData | undefined {
  const { fsc, rule, manager } = service;
  const category = matCat(service, mmc);
  if (!category) return undefined;
  const selfSupporting = mmc === 'U' && rule.nimsc !== undefined && !among(rule.nimsc, '0 6');
  const phrases = mmc === 'C' ? (manager.phrases ?? []) : phrasesIn(manager, 'K');
  return {
    ...omit(commonData(manager), 'conversionFactor'),
    aac: selfSupporting ? 'B' : manager.aac,
    sos: selfSupporting ? 'B56' : armySource(manager, mmc),
    ciic: security(service, mmc),
    reparability: recoverability(service, mmc),
    managementControl: mmc + category + accountingCode(fsc, manager.unitPrice),
    phrases: phrases.map((phrase) =>
      // The order of use is copied only if the Army is on the whole I&S family (paragraphs 16 and
      // 17).
      omit(
        phrase,
        'quantityPerAssembly',
        'unitOfMeasure',
        ...(service.armyOnFamily ? [] : (['orderOfUse', 'jumpTo'] as const)),
      ),
    ),
  };
}
