// How the Marine Corps' line follows the manager's: DoD 4100.39-M vol. 6, app. 6-2-D part 5. That
// part numbers its paragraphs twice, under "creation" and under "maintenance".
import { codes, codeTable } from '../../../kernel/code-table';
import { same } from '../../../kernel/values/objects';
import { must } from '../../../kernel/values/parsed';
import { parsePrice } from '../../../kernel/values/price';
import type { Fsc } from '../../../kernel/values/stock-number';
import { SOURCE_MODIFIERS } from '../../codes/management-codes';
import { type CmdData, contentOf } from '../../model/line';
import type { MoeRule } from '../../model/moe-rule';
import {
  among,
  commonData,
  type GeneratedLine,
  inClass,
  isPriced,
  phrasesIn,
  phrasesNotIn,
  PILFERAGE_CODES,
  type ServiceCase,
  serviceRule,
} from './case';
import { withControl } from './management-control';

export const MARINE_CORPS = {
  built: serviceRule(
    'marine-corps.built',
    '5',
    "A Marine Corps line is built, with no KIM, where the manager's passes the edits of its level.",
  ),
  aligned: serviceRule(
    'marine-corps.aligned',
    '5',
    "A Marine Corps line is aligned with the manager's, except for PM and in group 89.",
  ),
};

/**
 * Each manager's source of supply, as far as we know table 103 of volume 10. CZ is left out because
 * it has two sources, and the system then builds no line.
 */
const SOURCE_OF_ACTIVITY = codeTable({
  AX: 'S9C',
  CR: 'S9R',
  CX: 'S9G',
  CY: 'S9T',
  GX: 'SMS',
  KX: 'S9M',
  KY: 'S9F',
  KZ: 'S9I',
  TX: 'S9E',
  75: 'GSA',
  PA: 'MPB',
  AJ: 'A12',
  BF: 'B14',
  CL: 'B16',
  CT: 'B17',
});

/** The groups and classes of each management code (creation, 1.d.4). A class outranks its group. */
// prettier-ignore
const MANAGEMENT_CODES = codeTable({
  1: '10 11 12 13 2350 3470 4925 4931 4933 6650',
  2: '17 23 25 26 28 29 4210 4910 6545',
  3: '19 20 22 24 30 32 34 36 37 38 41 42 43 45 46 47 48 4930 54 55 56 62 66 67 68',
  4: '5445 58 59 60 61 6625 6660 6665',
  5: `15 16 18 31 35 39 40 44 49 51 52 53 63 65 69 70 71 72 73 74 75 76 77 78 79 80 81 83 84 85
      87 88 89 91 93 94 95 96 99`,
  6: '1336 1337 1338 14 4935 8140',
});

function managementCodeOf(fsc: Fsc): string | undefined {
  const listing = (key: string): string | undefined =>
    [...MANAGEMENT_CODES].find(([, list]) => codes(list).includes(key))?.[0];
  return listing(fsc) ?? listing(fsc.slice(0, 2));
}

/** The Marine Corps' materiel management code is the second position of the rule's MILT MMC. */
const materielCode = ({ miltMmc }: MoeRule): string | undefined => miltMmc?.trim().at(-1);

interface LevelCriteria {
  readonly advice: string;
  readonly sos?: string;
  readonly management?: string;
  readonly echelon: string;
}

/** The criteria for an item that DLA manages (creation, 1.b). */
function underDla({ rule, manager }: ServiceCase): LevelCriteria {
  const code = materielCode(rule);
  const fuelOrFood = among(code, 'S P') && among(manager.sos, 'S9S S9P');
  const sos =
    code === 'F'
      ? 'JDF'
      : code === 'M'
        ? 'S9M'
        : fuelOrFood
          ? manager.sos
          : SOURCE_OF_ACTIVITY.get(rule.pica);
  const management = sos === 'S9P' ? 'P' : code;
  return {
    advice: 'D F H J O P Q R W X Z',
    sos,
    management,
    echelon: management === 'F' ? '4' : '2',
  };
}

/**
 * For the PICA's and the SICA's levels of authority: the manager's AACs for which a line is built,
 * and the codes that it gets (creation, 1.b to 1.e).
 */
function criteriaFor(service: ServiceCase): LevelCriteria | undefined {
  const { fsc, rule, manager } = service;
  const sos = SOURCE_OF_ACTIVITY.get(rule.pica);
  switch (`${rule.picaLoa}/${rule.sicaLoa ?? ''}`) {
    case '01/5D':
      return underDla(service);
    case '02/5G':
    case '02/9G':
      return {
        advice: 'G H J P W X Z',
        sos: manager.sos,
        management: among(rule.pica, '73 75') ? '0' : undefined,
        echelon: '2',
      };
    case '06/67':
    case '06/96':
      return { advice: 'D F H K P S W X Z', sos, management: managementCodeOf(fsc), echelon: '6' };
    case '23/5H':
      return {
        advice: 'D F H J K L P S W X Z',
        sos: isMapping(manager) ? manager.sos : sos,
        management: materielCode(rule),
        echelon: '2',
      };
    default:
      return undefined;
  }
}

/** HM8 is the Defense Mapping Agency's source of supply (compare part 6, creation, 8.d). */
const isMapping = ({ sos }: CmdData): boolean => sos === 'HM8';

function build(service: ServiceCase): CmdData | undefined {
  const { rule, manager } = service;
  const { advice = '', sos, management, echelon = '' } = criteriaFor(service) ?? {};
  const nominalPrice =
    rule.picaLoa === '23' && isMapping(manager) && manager.unitPrice
      ? must(parsePrice('0.01'))
      : undefined;
  const unitPrice = isPriced(manager.unitPrice) ? manager.unitPrice : nominalPrice;
  if (
    !among(manager.aac, advice) ||
    !sos ||
    !management ||
    !unitPrice ||
    phrasesNotIn(manager, 'D K').length > 0
  )
    return undefined;
  return {
    ...commonData(manager),
    sos,
    unitPrice,
    reparability: 'Z',
    managementControl: `1 ${management}${echelon}`,
  };
}

/**
 * The line takes the manager's source, but MPB where the Marine Corps supports itself, and a real
 * source in place of any modifier but JDF (maintenance, 2 and 3).
 */
function alignedSource({ rule, manager: { sos } }: ServiceCase): string | undefined {
  if (rule.picaLoa === '22' && among(rule.nimsc, '1 2 3 4 5 8 9')) return 'MPB';
  return sos && sos !== 'JDF' && SOURCE_MODIFIERS.includes(sos)
    ? SOURCE_OF_ACTIVITY.get(rule.pica)
    : sos;
}

function align(service: ServiceCase, own: CmdData): CmdData | undefined {
  const { fsc, rule, manager, formerManager = {} } = service;
  const sos = alignedSource(service);
  const code = materielCode(rule);
  const takesCode = among(rule.picaLoa, '01 22 23');
  if (rule.sica === 'PM' || inClass(fsc, '89') || !sos || (takesCode && !code)) return undefined;
  const isLocal = among(manager.aac, 'I K L');
  // A phrase D that the manager never had is the Marine Corps' own (maintenance, 9).
  const followed = [manager, formerManager].some((line) => phrasesIn(line, 'D').length > 0)
    ? 'D K'
    : 'K';
  const aligned = {
    ...commonData(manager),
    aac: isLocal ? manager.aac : own.aac,
    sos,
    unitPrice: isPriced(manager.unitPrice) ? manager.unitPrice : own.unitPrice,
    ciic: among(own.ciic, PILFERAGE_CODES) && among(manager.ciic, 'U J') ? own.ciic : manager.ciic,
    reparability: own.reparability,
    managementControl: own.managementControl,
    phrases: [...phrasesNotIn(own, followed), ...phrasesIn(manager, followed)],
  };
  // The codes are overlaid only where the input causes an alignment (maintenance, 10.b).
  if (!isLocal && same(contentOf(aligned), contentOf(own))) return undefined;
  const coded =
    takesCode && code ? withControl(own.managementControl, 3, code) : own.managementControl;
  return {
    ...aligned,
    managementControl: isLocal || code === 'F' ? withControl(coded, 4, '4') : coded,
  };
}

export function marineCorpsLine(service: ServiceCase): GeneratedLine | undefined {
  const cmd = service.own ? align(service, service.own) : build(service);
  if (!cmd) return undefined;
  return service.own
    ? { cmd, by: MARINE_CORPS.aligned, kim: 'I' }
    : { cmd, by: MARINE_CORPS.built, kim: 'none' };
}
