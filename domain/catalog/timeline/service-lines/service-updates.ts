// What a step of the manager's line means for each supported Service (vol. 6, app. 6-2-D).
import type { SystemRule } from '../../../kernel/rule';
import { omit } from '../../../kernel/values/objects';
import { MOE } from '../../codes/organizations';
import type { Item } from '../../model/item';
import { type CmdLine, dataOf, sameLine } from '../../model/line';
import { lineAfter } from '../../model/line-change';
import { currentLine, lineBefore } from '../../model/line-schedule';
import type { MoeRule } from '../../model/moe-rule';
import { managerOf, standingsOn } from '../../model/standing';
import type { LineStep } from '../../notices/line-notices';
import { AIR_FORCE, airForceLine } from './air-force';
import { ARMY, armyLine } from './army';
import type { GeneratedLine, ServiceCase } from './case';
import { COAST_GUARD, coastGuardLine } from './coast-guard';
import { MARINE_CORPS, marineCorpsLine } from './marine-corps';

export const SERVICE_LINE_RULES: readonly SystemRule[] = [
  AIR_FORCE,
  COAST_GUARD,
  MARINE_CORPS,
  ARMY,
].flatMap((rules) => Object.values<SystemRule>(rules));

/** The Navy's part is not in our copy of the appendix, so it always gets the normal KIM. */
const CRITERIA = new Map<string, (service: ServiceCase) => GeneratedLine | undefined>([
  [MOE.airForce, airForceLine],
  [MOE.coastGuard, coastGuardLine],
  [MOE.marineCorps, marineCorpsLine],
  [MOE.army, armyLine],
]);

export interface ServiceUpdate {
  readonly rule: MoeRule;
  /** The Service's line as the system would write it. Absent when the Service must respond. */
  readonly cmd?: CmdLine;
  readonly kim: GeneratedLine['kim'];
}

export function serviceUpdatesFor(
  item: Item,
  { key, effectiveDate, before, after, changes }: LineStep,
): ServiceUpdate[] {
  const { fsc } = item;
  if (
    !fsc ||
    !after ||
    !item.moeRules.some(({ sica }) => sica) ||
    !sameLine(key, managerOf(item)?.line)
  )
    return [];
  return standingsOn(item).flatMap(({ role, rule, moe, ownLine }): ServiceUpdate[] => {
    if (role !== 'retail' || !ownLine || moe === key.moe) return [];
    const own = lineBefore(item, ownLine, effectiveDate) ?? currentLine(item, ownLine);
    const generated = CRITERIA.get(moe)?.({
      fsc,
      rule,
      manager: dataOf(after),
      formerManager: before && dataOf(before),
      own: own && dataOf(own),
      armyOnFamily: changes.findLast((each) => each.armyOnFamily)?.armyOnFamily,
    });
    const line =
      generated &&
      lineAfter(ownLine, own, [{ kind: 'replace', cmd: generated.cmd }], effectiveDate);
    if (!line) return [{ rule, kim: 'normal' }];
    // The Army's line names no former unit (part 6, maintenance, paragraph 11).
    const cmd = moe === MOE.army ? omit(line, 'formerUnitOfIssue') : line;
    return [{ rule, cmd: { ...cmd, generatedBy: generated.by.id }, kim: generated.kim }];
  });
}
