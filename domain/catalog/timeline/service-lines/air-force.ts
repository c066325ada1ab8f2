// How the Air Force's line follows the manager's: DoD 4100.39-M vol. 6, app. 6-2-D part 3. The
// paragraphs and notes cited below are that part's.
import { same } from '../../../kernel/values/objects';
import { must } from '../../../kernel/values/parsed';
import { parsePrice } from '../../../kernel/values/price';
import { I_AND_S_MASTER } from '../../codes/phrase-codes';
import type { CmdData } from '../../model/line';
import { AIR_FORCE_MEDICAL_RULES } from '../../notices/line-routing';
import {
  type Cell,
  GRID,
  type GridRow,
  isSelfSupporting,
  isSupported,
  NOTE_12_ROW,
} from './air-force-grid';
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
import { controlAt, withControl } from './management-control';

export const AIR_FORCE = {
  medical: serviceRule(
    'air-force.medical',
    '3',
    "Under FSYK, FSYC and FSKX the Air Force's line mirrors the manager's, with a price above zero.",
  ),
  mapping: serviceRule(
    'air-force.mapping',
    '3',
    "Under F5DH the Air Force's line mirrors the manager's.",
  ),
  grid: serviceRule(
    'air-force.grid',
    '3',
    'Any other Air Force line follows the grid and its twelve notes, or gets a normal KIM.',
  ),
};

const WATCHED_PHRASES = 'A C E F G H J L M Q S T U Y Z 3 7';
/** Note 11 lists all of these but X, which it says is not aligned, and so is not removed either. */
const KEPT_PHRASES = 'A C E F G H J L M N P Q R S T U V X Y Z 3';
const EXEMPT_CLASSES = '11 13 4921 4923 4925 4927 5810 5811 8140';
const EXEMPT_MMACS =
  'AQ CA CD CI CM CS EX JB JE KH MN MT PU TK VR WR XA XG XL XN XT XU XV XW XX XY XZ';
const KEPT_ADVICE = 'P T V X Y';

/**
 * The cases in which the system leaves the line alone, and a KIM asks for CMD (paragraphs 4 and
 * 5.b).
 */
function needsNormalKim(
  { fsc, rule, manager, formerManager = {} }: ServiceCase,
  own: CmdData,
): boolean {
  const watched = ({ phrases = [] }: CmdData): unknown =>
    phrases.filter(({ code }) => code === I_AND_S_MASTER || among(code, WATCHED_PHRASES));
  return (
    !same(watched(manager), watched(formerManager)) ||
    among(manager.aac, 'P S T W') ||
    inClass(fsc, EXEMPT_CLASSES) ||
    among(controlAt(own, 5, 2), EXEMPT_MMACS) ||
    among(rule.sicaLoa, '96 97') ||
    (manager.aac === 'F' && rule.picaLoa === '01')
  );
}

const imposedValue = (cell: Cell): string | undefined =>
  cell.startsWith('4/') ? cell.slice(2) : undefined;

/**
 * Whether a recorded value is one that a cell of note 3 lists. If not, the line is left alone
 * (paragraph 5.a). An Air Force source starts with F.
 */
function allows(cell: Cell, recorded: string | undefined): boolean {
  if (!cell.startsWith('3/') || !recorded) return true;
  return cell === '3/AF SOS' ? recorded.startsWith('F') : among(recorded, cell.slice(2));
}

/**
 * The line's new AAC, and the grid's row for the other elements. The Air Force keeps AAC P, T, V, X
 * or Y (note 8), and mostly gets E where a Lead Service supports it (note 12).
 */
function adviceAndRow(
  { rule, manager }: ServiceCase,
  own: CmdData,
): [string | undefined, GridRow | undefined] {
  const kept = among(own.aac, KEPT_ADVICE);
  const assignsE =
    isSupported(rule) &&
    among(manager.aac, NOTE_12_ROW.aac) &&
    !among(manager.aac, 'H J R U Z') &&
    !kept;
  if (assignsE) return ['E', NOTE_12_ROW];
  return [
    kept ? own.aac : manager.aac,
    GRID.find(({ aac, level }) => aac === manager.aac && level(rule)),
  ];
}

function byGrid(service: ServiceCase, own: CmdData): CmdData | undefined {
  const { fsc, rule, manager } = service;
  const [aac, row] = adviceAndRow(service, own);
  if (!row || needsNormalKim(service, own)) return undefined;
  const isAllowed =
    allows(row.sos, own.sos) &&
    allows(row.errc, own.reparability) &&
    allows(row.fund, controlAt(own, 1, 2)) &&
    allows(row.budget, controlAt(own, 4));
  if (!isAllowed) return undefined;

  const control = (data: string | undefined, from: number, cell: Cell): string | undefined => {
    const code = imposedValue(cell);
    return code ? withControl(data, from, code.replace('_', '  ')) || undefined : data;
  };
  const price = imposedValue(row.price);
  const alignsSource = row.sos === '1' || (row.sos === '10' && !isSelfSupporting(rule));
  const keepsSecurity =
    manager.ciic === 'J' || (manager.ciic === 'U' && among(own.ciic, PILFERAGE_CODES));
  return {
    aac,
    sos: imposedValue(row.sos) ?? (alignsSource ? manager.sos : own.sos),
    unitOfIssue: manager.unitOfIssue,
    conversionFactor: manager.conversionFactor,
    unitPrice: price
      ? must(parsePrice(price))
      : row.price === '9' && !isPriced(manager.unitPrice)
        ? own.unitPrice
        : manager.unitPrice,
    qup: among(manager.qup, 'X Y Z') ? '1' : manager.qup,
    ciic: keepsSecurity ? own.ciic : manager.ciic,
    shelfLife: manager.shelfLife === 'X' && !inClass(fsc, '14') ? '0' : manager.shelfLife,
    reparability: own.reparability,
    managementControl: control(control(own.managementControl, 1, row.fund), 5, row.mmac),
    phrases: [
      ...phrasesIn(own, KEPT_PHRASES),
      ...phrasesNotIn(manager, 'R X').filter(
        ({ code }) => !phrasesIn(own, KEPT_PHRASES).some((kept) => kept.code === code),
      ),
    ],
  };
}

export function airForceLine(service: ServiceCase): GeneratedLine | undefined {
  const { rule, manager, own } = service;
  if (AIR_FORCE_MEDICAL_RULES.includes(rule.rule)) {
    const unitPrice = isPriced(manager.unitPrice)
      ? manager.unitPrice
      : (own?.unitPrice ?? must(parsePrice('1.00')));
    return { cmd: { ...commonData(manager), unitPrice }, by: AIR_FORCE.medical, kim: 'I' };
  }
  if (rule.rule === 'F5DH') return { cmd: commonData(manager), by: AIR_FORCE.mapping, kim: 'I' };
  const cmd = own && byGrid(service, own);
  return cmd && { cmd, by: AIR_FORCE.grid, kim: 'I' };
}
