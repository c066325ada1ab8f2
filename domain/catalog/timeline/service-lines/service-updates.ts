// What a step of the manager's line means for each supported Service (vol. 6, app. 6-2-D).
import type { SystemRule } from '../../../kernel/rule';
import type { CalendarDate } from '../../../kernel/values/calendar-date';
import { omit, same } from '../../../kernel/values/objects';
import { MOE } from '../../codes/organizations';
import type { Item } from '../../model/item';
import {
  CMD_FIELDS,
  type CmdData,
  type CmdLine,
  contentOf,
  dataOf,
  type LineKey,
  withQuantityOf,
} from '../../model/line';
import { lineAfter } from '../../model/line-change';
import { type ArmyOnIAndSFamily, currentLine } from '../../model/line-schedule';
import type { MoeRule } from '../../model/moe-rule';
import { standingsOn } from '../../model/standing';
import { managersLineOf } from '../line-steps';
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
  readonly key: LineKey;
  /** The Service's line before the system writes it. */
  readonly own?: CmdLine;
  /** The line that the system writes. It is absent when the system changes nothing. */
  readonly cmd?: CmdLine;
  readonly kim: GeneratedLine['kim'];
}

/** How the manager's line came to be what it is now. */
interface Lead {
  /** The line that the Services followed until now. After a transfer it is the losing manager's. */
  readonly formerManager?: CmdLine;
  readonly effectiveDate: CalendarDate;
  readonly armyOnFamily?: ArmyOnIAndSFamily;
}

/** The manager's factor is of no use to a Service whose line has another unit than the former one. */
const asSeenFrom = (own: CmdLine | undefined, manager: CmdLine): CmdData =>
  (manager.formerUnitOfIssue ?? own?.unitOfIssue) === own?.unitOfIssue
    ? dataOf(manager)
    : contentOf(manager);

function lineFrom(
  { cmd, by }: GeneratedLine,
  key: LineKey,
  { manager, own }: ServiceCase & { readonly own?: CmdLine },
  effectiveDate: CalendarDate,
): CmdLine | undefined {
  // Phrase K describes the unit, so it changes with the unit whatever a grid says of phrases.
  const data = own && own.unitOfIssue !== cmd.unitOfIssue ? withQuantityOf(manager, cmd) : cmd;
  const line = lineAfter(key, own, [{ kind: 'replace', cmd: data }], effectiveDate);
  if (!line || (own && same(contentOf(line), contentOf(own)))) return undefined;
  // The Army's line names no former unit (part 6, maintenance, paragraph 11).
  const namesFormerUnit = key.moe !== MOE.army && line.conversionFactor;
  return { ...(namesFormerUnit ? line : omit(line, 'formerUnitOfIssue')), generatedBy: by.id };
}

/**
 * A Service's line is either updated, or that Service gets a normal KIM (6.2.11.h(3)). It gets no
 * KIM only if its first line is built, or its line has every element that the manager changed.
 */
function kimFor(
  { kim }: GeneratedLine,
  { manager, formerManager = {}, own }: ServiceCase,
  cmd: CmdLine | undefined,
): GeneratedLine['kim'] {
  const changed = CMD_FIELDS.filter(
    (field) => field !== 'conversionFactor' && manager[field] !== formerManager[field],
  );
  const isMissed = own && changed.some((field) => (cmd ?? own)[field] !== manager[field]);
  if (cmd) return kim === 'none' && isMissed ? 'I' : kim;
  const onlyPhrases = changed.length === 0 && !same(manager.phrases, formerManager.phrases);
  return kim === 'none' && onlyPhrases ? 'none' : 'normal';
}

/** What each supported Service's line becomes, on an item whose manager's line has just changed. */
export function serviceUpdatesFor(item: Item, lead: Lead): ServiceUpdate[] {
  const { fsc, pmic } = item;
  const managers = item.moeRules.some(({ sica }) => sica) ? managersLineOf(item) : undefined;
  if (!fsc || !managers) return [];
  return standingsOn(item).flatMap(({ role, rule, moe, ownLine: key }): ServiceUpdate[] => {
    if (role !== 'retail' || !key || moe === managers.moe) return [];
    const own = currentLine(item, key);
    const { formerManager, armyOnFamily } = lead;
    const service = {
      fsc,
      pmic,
      rule,
      manager: asSeenFrom(own, managers),
      own,
      armyOnFamily,
      formerManager: formerManager && contentOf(formerManager),
    };
    const generated = CRITERIA.get(moe)?.(service);
    if (!generated) return [{ rule, key, own, kim: 'normal' }];
    const cmd = lineFrom(generated, key, service, lead.effectiveDate);
    return [{ rule, key, own, cmd, kim: kimFor(generated, service, cmd) }];
  });
}
