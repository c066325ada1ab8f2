import { rule } from '../../../../kernel/rule';
import { groupOf } from '../../../../kernel/values/stock-number';
import { isDefinitive } from '../../../codes/units-of-issue';
import type { Item } from '../../../model/item';
import { type CmdLine, quantityPhrase } from '../../../model/line';
import { a162, e413, vol6 } from '../../../sources';
import { isPriced } from '../../../timeline/service-lines/case';
import { givesWholeLine } from '../body';
import { proposesUnit } from '../proposal';
import type { LineContext } from './context';

const MEDICAL = '65';

/**
 * The old and the new unit, if the transaction gives another than the line has the day before its
 * date.
 */
function unitChange({
  touches,
  before,
  proposed,
}: LineContext): { from: string; to: string } | undefined {
  const [from, to] = [before?.unitOfIssue, proposed?.unitOfIssue];
  return touches('unitOfIssue') && from && to && from !== to ? { from, to } : undefined;
}

/** Whether the transaction gives the unit or phrase K, so that the two must be checked together. */
const statesUnitOrQuantity = ({ body, touches, given }: LineContext): boolean =>
  touches('unitOfIssue', 'phrases') &&
  (givesWholeLine(body.dic) ||
    given.unitOfIssue !== undefined ||
    quantityPhrase(given) !== undefined);

/** Whether an LAD or LCD would change a definitive unit to a nondefinitive one, or the reverse. */
function changesDefinitivenessByElements(context: LineContext): boolean {
  const { body, recorded, proposed, touches } = context;
  const [from, to] = [recorded?.unitOfIssue, proposed?.unitOfIssue];
  if (givesWholeLine(body.dic) || !touches('unitOfIssue') || !from || !to) return false;
  return isDefinitive(from) !== isDefinitive(to);
}

const isMedical = ({ fsc }: Item): boolean => fsc !== undefined && groupOf(fsc) === MEDICAL;

/** What the rules below would find in a line. */
export function unitFlaws(item: Item, line: CmdLine): string[] {
  const { unitOfIssue: unit, formerUnitOfIssue, conversionFactor } = line;
  if (!unit) return [];
  const hasQuantity = quantityPhrase(line) !== undefined;
  return [
    ...(formerUnitOfIssue && !conversionFactor
      ? ['a change of unit with no conversion factor']
      : []),
    ...(isDefinitive(unit) && hasQuantity ? ['phrase K with a definitive unit'] : []),
    ...(!isDefinitive(unit) && !hasQuantity && !isMedical(item)
      ? ['a nondefinitive unit with no phrase K']
      : []),
  ];
}

export const UNIT_RULES = [
  rule<LineContext>({
    id: 'cmd.unit-of-issue.conversion-factor',
    source: vol6('6.2.6.b'),
    code: 'MI',
    field: 'conversionFactor',
    summary: 'A change of unit has a conversion factor.',
    check: (context) => {
      const { body, recorded, given, proposed, conflicts } = context;
      const change = unitChange(context);
      if (!change || body.unreadable.includes('conversionFactor')) return undefined;
      // A factor that this transaction does not give counts only if it came with the same new unit,
      // from an earlier change for this date or from the manager's line.
      const inherits =
        recorded?.unitOfIssue === change.to ||
        conflicts.some(({ field }) => field === 'unitOfIssue');
      return (inherits ? proposed : given)?.conversionFactor
        ? undefined
        : `Give the factor that turns ${change.from} into ${change.to}.`;
    },
  }),
  rule<LineContext>({
    id: 'cmd.unit-of-issue.price',
    since: 2,
    source: vol6('6.2.9.b(3) and (5)'),
    code: 'MI',
    field: 'unitPrice',
    summary: 'A change of unit gives the price of the new unit.',
    check: ({ body, touches, recorded, intended, proposed }) => {
      const [from, to] = [recorded?.unitOfIssue, proposed?.unitOfIssue];
      const isMissing =
        touches('unitOfIssue') &&
        !givesWholeLine(body.dic) &&
        !body.stated.includes('unitPrice') &&
        isPriced(proposed?.unitPrice) &&
        proposed.unitPrice === intended?.unitPrice;
      return isMissing && from && to && from !== to
        ? `The recorded price is for one ${from}. Give the unitPrice of one ${to}.`
        : undefined;
    },
  }),
  rule<LineContext>({
    id: 'cmd.unit-of-issue.unit-pack',
    since: 2,
    source: vol6('6.2.9.b(3) and (5)'),
    code: 'MI',
    field: 'qup',
    warns: true,
    summary: 'A change of unit gives the quantity per unit pack.',
    check: (context) =>
      proposesUnit(context) && !context.body.stated.includes('qup')
        ? 'The unit changes, and the quantity per unit pack stays as it is. Give qup if that is wrong.'
        : undefined,
  }),
  rule<LineContext>({
    id: 'cmd.unit-of-issue.factor-alone',
    source: a162('note QS'),
    code: 'UV',
    field: 'conversionFactor',
    summary: 'A conversion factor comes only with a change of unit.',
    check: ({ body, before, recorded, given, intended }) => {
      if (!given.conversionFactor || !before || body.unreadable.includes('unitOfIssue'))
        return undefined;
      const repeatsRecord =
        givesWholeLine(body.dic) && given.conversionFactor === before.conversionFactor;
      const keepsUnit = [recorded, intended].every(
        (line) => line?.unitOfIssue === before.unitOfIssue,
      );
      return keepsUnit && !repeatsRecord && body.dic !== 'LDD'
        ? 'The unit of issue does not change. Leave the conversion factor out, or give the new unit.'
        : undefined;
    },
  }),
  rule<LineContext>({
    id: 'cmd.unit-of-issue.needs-lcm',
    source: vol6('6.2.9.b'),
    code: 'UV',
    field: 'unitOfIssue',
    summary: 'Only an LCM changes a unit from definitive to nondefinitive, or back.',
    check: (context) =>
      changesDefinitivenessByElements(context)
        ? 'Only one of the old and the new unit is definitive. Send the whole line in an LCM.'
        : undefined,
  }),
  rule<LineContext>({
    id: 'cmd.unit-of-issue.phrase-k',
    source: `${vol6('6.2.9.b(4)')}; ${a162('note QR')}`,
    code: 'MI',
    field: 'quantitativeExpression',
    summary:
      'A nondefinitive unit has phrase K, and a new one when it changes. Group 65 is exempt.',
    check: (context) => {
      const { recorded, given, intended, proposed } = context;
      const unit = proposed?.unitOfIssue;
      if (!statesUnitOrQuantity(context) || !unit || isDefinitive(unit) || isMedical(context.item))
        return undefined;
      const mended = unit !== intended?.unitOfIssue;
      const restated =
        !givesWholeLine(context.body.dic) &&
        unit === recorded?.unitOfIssue &&
        !quantityPhrase(given);
      if (mended || restated || changesDefinitivenessByElements(context)) return undefined;
      return quantityPhrase(given) && quantityPhrase(proposed)
        ? undefined
        : `${unit} does not say how much it holds. The line needs phrase K with a quantitativeExpression, such as "12 EA".`;
    },
  }),
  rule<LineContext>({
    id: 'cmd.unit-of-issue.definitive',
    source: e413('II.4.c(2)'),
    code: 'UV',
    field: 'phrases',
    summary: 'A definitive unit has no phrase K.',
    check: (context) => {
      const unit = context.proposed?.unitOfIssue;
      const hasQuantity = quantityPhrase(context.given) && quantityPhrase(context.proposed);
      return statesUnitOrQuantity(context) && unit && isDefinitive(unit) && hasQuantity
        ? { value: 'K', message: `${unit} is a definitive unit. Leave phrase K out.` }
        : undefined;
    },
  }),
];
