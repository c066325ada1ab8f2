// The "vertical check": a Service's line must agree with the manager's (DoD 4100.39-M vol. 6,
// 6.2.2.e).
import { isZero } from '../../../kernel/values/price';
import { MOE } from '../../codes/organizations';
import { type CmdData, dataOf, quantityPhrase } from '../../model/line';

const SHARED = ['unitOfIssue', 'shelfLife', 'qup', 'unitPrice'] as const;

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
  const withManagersQuantity = (data: CmdData): CmdData => ({
    ...data,
    phrases: [
      ...(data.phrases ?? []).filter(({ code }) => code !== 'K'),
      quantityPhrase(manager) ?? [],
    ].flat(),
  });
  const mendOne = (data: CmdData, { field }: Conflict): CmdData => {
    if (field === 'quantitativeExpression') return withManagersQuantity(data);
    const mended = { ...data, [field]: manager[field] };
    return field === 'unitOfIssue'
      ? withManagersQuantity({ ...mended, conversionFactor: manager.conversionFactor })
      : mended;
  };
  return dataOf(conflicts.reduce(mendOne, line));
}
