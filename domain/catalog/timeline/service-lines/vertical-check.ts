// The "vertical check": a Service's line must agree with the manager's (DoD 4100.39-M vol. 6,
// 6.2.2.e).
import { isZero } from '../../../kernel/values/price';
import { MOE } from '../../codes/organizations';
import type { Item } from '../../model/item';
import { type CmdData, dataOf, quantityPhrase, sameLine, withQuantityOf } from '../../model/line';
import { lineAfter } from '../../model/line-change';
import { standingsOn } from '../../model/standing';
import { SYSTEM } from '../../model/system-rules';
import type { LineStep } from '../../notices/line-notices';
import { managersLineOf } from '../line-steps';
import { withAccountingCode } from './army-grids';

const SHARED = ['unitOfIssue', 'shelfLife', 'qup', 'unitPrice'] as const;

export const COMPARED = [...SHARED, 'quantitativeExpression'];

/** An element on which the two lines disagree. */
export interface Conflict {
  readonly field: (typeof SHARED)[number] | 'quantitativeExpression';
  readonly submitted?: string;
  readonly managers?: string;
}

/** Only what the transaction states is compared, and only where the manager has a value. */
export function conflictsWith(
  manager: CmdData,
  line: CmdData,
  stated: readonly string[],
): Conflict[] {
  const unpriced = manager.unitPrice !== undefined && isZero(manager.unitPrice);
  const conflicts: Conflict[] = SHARED.filter((field) => stated.includes(field))
    .filter((field) => !(field === 'unitPrice' && unpriced))
    .map((field) => ({ field, submitted: line[field], managers: manager[field] }));
  if (stated.includes('quantitativeExpression')) {
    conflicts.push({
      field: 'quantitativeExpression',
      submitted: quantityPhrase(line)?.quantitativeExpression,
      managers: quantityPhrase(manager)?.quantitativeExpression,
    });
  }
  return conflicts.filter(
    ({ submitted, managers }) => submitted && managers && submitted !== managers,
  );
}

/**
 * Whether the system replaces this Service's value with the manager's. If not, the conflict is an
 * error.
 */
export const isMended = (moe: string, { field }: Conflict): boolean =>
  moe === MOE.airForce ||
  moe === MOE.marineCorps ||
  (moe === MOE.coastGuard && field === 'unitOfIssue');

/** A mended unit brings the manager's factor and phrase K with it, since they describe it. */
export function mend(line: CmdData, manager: CmdData, conflicts: readonly Conflict[]): CmdData {
  const mendOne = (data: CmdData, { field }: Conflict): CmdData => {
    if (field === 'quantitativeExpression') return withQuantityOf(manager, data);
    const mended = { ...data, [field]: manager[field] };
    return field === 'unitOfIssue'
      ? withQuantityOf(manager, { ...mended, conversionFactor: manager.conversionFactor })
      : mended;
  };
  return dataOf(conflicts.reduce(mendOne, line));
}

/**
 * A Service's change passed this check when it was approved, but the manager's line may have changed
 * since. So it is checked again on its date: where the line agrees with the manager's, it goes on
 * agreeing. An extract's future row is taken as it is.
 */
export function keptInAgreement(item: Item, step: LineStep): LineStep {
  const { key, before, after, changes, effectiveDate } = step;
  const manager = managersLineOf(item);
  if (!manager || !before || !after || changes.some(({ imported }) => imported)) return step;
  const differing = conflictsWith(manager, before, COMPARED).map(({ field }) => field);
  const undone = conflictsWith(manager, after, COMPARED).filter(
    ({ field }) => !differing.includes(field),
  );
  const follows = (): boolean =>
    standingsOn(item).some(
      ({ role, ownLine }) => role !== 'nonintegrated' && sameLine(key, ownLine),
    );
  // A price or a unit pack says nothing of another line's unless both are for the same unit.
  if (undone.length === 0 || differing.includes('unitOfIssue') || !follows()) return step;

  const { unitPrice, qup } = before;
  const forItsUnit =
    after.unitOfIssue === before.unitOfIssue ? after : { ...after, unitPrice, qup };
  const cmd = mend(forItsUnit, manager, undone);
  const isRecoded = item.fsc && key.moe === MOE.army && cmd.unitPrice !== after.unitPrice;
  const managementControl = isRecoded
    ? withAccountingCode(cmd, item.fsc, cmd.unitPrice)
    : cmd.managementControl;
  const kept = lineAfter(
    key,
    before,
    [{ kind: 'replace', cmd: { ...cmd, managementControl } }],
    effectiveDate,
  );
  return { ...step, after: kept && { ...kept, generatedBy: SYSTEM.agreement.id } };
}
