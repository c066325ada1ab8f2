// Who is told what: DoD 4100.39-M vol. 6, 6.2.11 and the notes of appendix 6-2-A.
import { codes } from '../../kernel/code-table';
import { sortedSet } from '../../kernel/values/objects';
import { groupOf } from '../../kernel/values/stock-number';
import { FOCAL_POINTS, MOE } from '../codes/organizations';
import type { Item } from '../model/item';
import { isInactive, type LineKey, sameLine } from '../model/line';
import { LOA, moeOf, type MoeRule } from '../model/moe-rule';
import { type Standing, standingsOn } from '../model/standing';
import { storageActivitiesOn } from './rule-routing';

export const AIR_FORCE_MEDICAL_RULES = codes('FSYK FSYC FSKX');
const SUBSISTENCE = '89';

/** Note 5: the classes that the Defense Industrial Plant Equipment Center follows. */
const PLANT_EQUIPMENT = codes(`
  3405 3408 3410 3411 3412 3413 3414 3415 3416 3417 3418 3419 3422 3424 3426 3431
  3432 3433 3436 3438 3441 3442 3443 3445 3446 3447 3448 3449 3450 3460 3611 3620
  3650 3670 3680 3690 3693 3695 4430 4925 4940 5860 6630 6635 6636 6640 6650 6670`);

/** Note 8: the FAA and the NSA. */
const AGENCIES = codes('48 XP');

/**
 * The activity that gets the KIM for a rule's Service, which is not always its SICA (notes 1 and
 * 11).
 */
export function retailManager(rule: MoeRule): string | undefined {
  const { sica, sicaLoa = '' } = rule;
  switch (sica && moeOf(rule)) {
    case MOE.army:
    case MOE.navy:
      return sica;
    case MOE.airForce:
      if (AIR_FORCE_MEDICAL_RULES.includes(rule.rule)) return 'TT';
      return sica && codes('SR ST SP').includes(sica) ? sica : 'TU';
    case MOE.marineCorps:
      return sica === 'PM' ? 'JG' : 'PA';
    case MOE.coastGuard:
      return codes('5D 5G 67 5H').includes(sicaLoa) ? sica : undefined;
    default:
      return undefined;
  }
}

/** Who gets the manager's line in a KIM (6.2.11.h). */
export function supportedServices(item: Item, manager: Standing, unitChanged: boolean): string[] {
  const rules = item.moeRules;
  const subsistence = item.fsc !== undefined && groupOf(item.fsc) === SUBSISTENCE;
  const isTold = (moe?: string): boolean =>
    !(subsistence && (moe === MOE.airForce || moe === MOE.navy));
  const hasRule = (moe: string): boolean => rules.some((rule) => moeOf(rule) === moe);
  const navySica = rules.find((rule) => moeOf(rule) === MOE.navy && rule.sica)?.sica;
  const fleetSupport =
    isTold(MOE.navy) && navySica !== 'GH' && (manager.moe !== MOE.navy || navySica);

  return sortedSet([
    ...rules.filter((rule) => isTold(moeOf(rule))).map(retailManager),
    ...item.lines
      .filter((line) => line.moe !== manager.moe && !hasRule(line.moe))
      .filter((line) => isTold(line.moe) && !isInactive(line))
      .map((line) => FOCAL_POINTS.get(line.moe)),
    fleetSupport ? 'GM' : undefined,
    // 6.3.4: a storage activity gets the manager's CMD.
    ...storageActivitiesOn(rules),
    ...picasAndSicas(item).filter((each) => AGENCIES.includes(each) && each !== manager.activity),
    ...rules
      .filter((rule) => unitChanged && LOA.veterans.includes(rule.picaLoa))
      .map(({ pica }) => pica),
  ]);
}

const picasAndSicas = (item: Item): string[] =>
  sortedSet(item.moeRules.flatMap(({ pica, sica }) => [pica, sica]));

/** Who gets a KAM, KCM or KDM (notes 5, 8 and 9). A foreign government is the PICA of its rule. */
export const fileReceivers = (item: Item): string[] =>
  sortedSet([
    ...picasAndSicas(item),
    ...(item.formerRules ?? []).map(({ pica }) => pica),
    item.fsc && PLANT_EQUIPMENT.includes(item.fsc) ? 'PX' : undefined,
  ]);

/** Who gets a KIF besides the submitter of a dated change (notes 4, 7, 10 and 12). */
export function serviceCenter(
  item: Item,
  moe: string,
  mac: string | undefined,
  zeroDated: boolean,
): string | undefined {
  const ownLine = mac === 'MS' || mac === 'SS';
  switch (moe) {
    case MOE.army:
      return ownLine && !zeroDated ? 'AN' : undefined;
    case MOE.marineCorps:
      return ownLine ? 'PA' : undefined;
    case MOE.airForce:
      return item.moeRules.some(({ rule }) => AIR_FORCE_MEDICAL_RULES.includes(rule)) ? 'TT' : 'SA';
    case MOE.navy:
      return zeroDated ? 'GM' : undefined;
    default:
      return undefined;
  }
}

/** Who gets a KIF when one of several managers changes the unit of issue (6.2.11.j(1), note 3). */
export const otherManagers = (item: Item, { moe }: LineKey): (string | undefined)[] =>
  item.lines
    .filter((line) => line.moe !== moe)
    .flatMap((line) =>
      line.moe === MOE.airForce
        ? codes('TU SP ST')
        : (FOCAL_POINTS.get(line.moe) ??
          standingsOn(item).find(({ ownLine }) => sameLine(line, ownLine))?.activity),
    );
