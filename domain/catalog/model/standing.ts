import { type Dcn, originatorOf, submitterOf } from '../../kernel/values/dcn';
import {
  FOCAL_POINTS,
  INTEGRATED_MANAGER,
  MILITARY_SERVICES,
  MOE,
  MOE_OF_ACTIVITY,
  USING_SERVICE_OF_ACTIVITY,
  USING_SERVICE_OF_MOE,
} from '../codes/organizations';
import type { Mac } from '../elements/management-data';
import type { Item } from './item';
import { type CmdLine, isInactive, isIntegrated, keyOf, type LineKey, sameLine } from './line';
import { LOA, moeOf, type MoeRule, namesManager } from './moe-rule';

/** A capacity in which an activity may maintain CMD on an item. */
export interface Standing {
  readonly role: 'dla' | 'gsa' | 'service-manager' | 'lead-service' | 'nonintegrated' | 'retail';
  readonly rule: MoeRule;
  readonly activity: string;
  readonly moe: string;
  /** The maintenance action codes that it may use. The first is the usual one. */
  readonly macs: readonly [Mac, ...Mac[]];
  /** Its line as an integrated manager. */
  readonly managerLine?: LineKey;
  /** Its line as a Service or agency. */
  readonly ownLine?: LineKey;
  /** No MOE Rule on the item gives it this standing any more. */
  readonly former?: true;
}

const keysOn = (item: Item): LineKey[] => [...item.lines, ...item.pending].map(keyOf);
const integrated = (moe: string): LineKey => ({ moe, usingService: INTEGRATED_MANAGER });

/**
 * The key of an organization's own line. Extracts give a Lead Service's line the using service code
 * L or D, so such a line, if recorded, is preferred to the Service's usual code. A Service that has
 * lost the lead keeps that line, and gets no second one.
 */
function ownLineOf(item: Item, moe: string, activity: string, leads: boolean): LineKey | undefined {
  const usual = USING_SERVICE_OF_ACTIVITY.get(activity) ?? USING_SERVICE_OF_MOE.get(moe);
  const recorded = keysOn(item).filter((key) => key.moe === moe && !isIntegrated(key));
  const hasLed =
    MILITARY_SERVICES.includes(moe) && !recorded.some((key) => key.usingService === usual);
  const leading =
    leads || hasLed ? recorded.find((key) => 'LD'.includes(key.usingService)) : undefined;
  return leading ?? (usual ? { moe, usingService: usual } : recorded[0]);
}

/**
 * The organization that the PICA belongs to. A rule with a SICA has the SICA's MOE code, so this
 * looks at the PICA's own rule, then at the lines, and last at a table of known activities.
 */
function moeOfPica(
  item: Item,
  rule: MoeRule,
  isItsLine: (key: LineKey) => boolean,
): string | undefined {
  const rules = [...item.moeRules, ...(item.formerRules ?? [])];
  const matching = rules.find(({ pica, sica }) => pica === rule.pica && !sica);
  return (
    (matching && moeOf(matching)) ??
    keysOn(item).find(isItsLine)?.moe ??
    MOE_OF_ACTIVITY.get(rule.pica)
  );
}

function asPica(item: Item, rule: MoeRule): Standing | undefined {
  const { pica: activity, picaLoa } = rule;
  const centralManager = (role: 'dla' | 'gsa', moe: string): Standing => {
    return { role, rule, activity, moe, macs: ['blank'], managerLine: integrated(moe) };
  };
  const forItself = (
    role: Standing['role'],
    moe: string | undefined,
    ...macs: [Mac, ...Mac[]]
  ): Standing | undefined => {
    const ownLine = moe && ownLineOf(item, moe, activity, role === 'lead-service');
    return ownLine ? { role, rule, activity, moe: ownLine.moe, macs, ownLine } : undefined;
  };

  if (LOA.dla.includes(picaLoa)) {
    const underDs = keysOn(item).some((key) => sameLine(key, integrated(MOE.dla)));
    return centralManager('dla', activity === 'CR' && !underDs ? MOE.dlaActivityCr : MOE.dla);
  }
  if (LOA.gsa.includes(picaLoa)) {
    const agencyMoe =
      USING_SERVICE_OF_ACTIVITY.has(activity) && moeOfPica(item, rule, isIntegrated);
    return centralManager('gsa', agencyMoe || MOE.gsa);
  }
  if (LOA.serviceManager.includes(picaLoa)) {
    const moe = moeOfPica(item, rule, isIntegrated);
    if (!moe) return undefined;
    const ownLine = ownLineOf(item, moe, activity, false);
    const macs: Standing['macs'] = ownLine ? ['MS', 'MM', 'SS'] : ['MM'];
    return {
      role: 'service-manager',
      rule,
      activity,
      moe,
      macs,
      managerLine: integrated(moe),
      ownLine,
    };
  }
  if (LOA.leadService.includes(picaLoa)) {
    const moe = moeOfPica(item, rule, (key) => 'LD'.includes(key.usingService));
    return forItself('lead-service', moe, 'SS');
  }
  if (LOA.gsaCivil.includes(picaLoa)) return forItself('nonintegrated', MOE.gsa, 'TG');
  if (LOA.veterans.includes(picaLoa)) return forItself('nonintegrated', MOE.veterans, 'VA');
  if (!LOA.nonintegrated.includes(picaLoa)) return undefined;
  return forItself('nonintegrated', moeOf(rule), 'SS');
}

function asSica(item: Item, rule: MoeRule): Standing | undefined {
  const moe = moeOf(rule);
  const ownLine = rule.sica && moe && ownLineOf(item, moe, rule.sica, false);
  if (!ownLine) return undefined;
  const mac = moe === MOE.gsa ? 'TG' : moe === MOE.veterans ? 'VA' : 'SS';
  return { role: 'retail', rule, activity: rule.sica, moe, macs: [mac], ownLine };
}

/** Everyone who may maintain CMD on the item, managers first. */
export function standingsOn(item: Item): Standing[] {
  const rules = [...item.moeRules.filter(namesManager), ...(item.formerRules ?? [])];
  return [
    ...[...rules, ...item.moeRules.filter((rule) => !namesManager(rule))].map((rule) =>
      asPica(item, rule),
    ),
    ...item.moeRules.map((rule) => asSica(item, rule)),
  ].filter((standing) => standing !== undefined);
}

/** A Service that has a line and no MOE Rule acts through its focal point, which gets its KIMs. */
const focalRules = ({ lines }: Item): MoeRule[] =>
  lines.flatMap(({ moe }) => {
    const sica = FOCAL_POINTS.get(moe);
    return sica ? { rule: '', moe, pica: '', picaLoa: '', sica } : [];
  });

/**
 * Those who may still see to a line that no recorded activity maintains: its former user or manager
 * (vol. 6, 6.2.6.d and 6.2.7.c), or its Service's focal point.
 */
export function formerStandingsOn(item: Item): Standing[] {
  const { departedRules = [] } = item;
  const maintained = standingsOn(item).flatMap(({ managerLine, ownLine }) => [
    managerLine,
    ownLine,
  ]);
  const isLeft = (key: LineKey): boolean => !maintained.some((each) => sameLine(key, each));
  const past = { ...item, formerRules: departedRules };
  return [
    ...departedRules.flatMap((rule) => [asPica(past, rule), asSica(past, rule)]),
    ...focalRules(item).map((rule) => asSica(item, rule)),
  ].flatMap((standing) => {
    const [mac, ...others] =
      standing?.macs.filter((each) => linesFor(standing, each).every(isLeft)) ?? [];
    return standing && mac
      ? { ...standing, macs: [mac, ...others] as const, former: true as const }
      : [];
  });
}

/** The active lines of those who manage the item for themselves, where nobody does so for all. */
export function independentLines(item: Item): CmdLine[] {
  if (item.moeRules.some(namesManager)) return [];
  const keys = item.moeRules.map((rule) => asPica(item, rule)?.ownLine);
  return item.lines.filter((line) => !isInactive(line) && keys.some((key) => sameLine(line, key)));
}

function actsAs({ role, rule, activity }: Standing, dcn: Dcn): boolean {
  const submitter = submitterOf(dcn);
  const ownsRule = role === 'retail' || !rule.sica;
  return (
    submitter === activity ||
    (ownsRule && (rule.submitters?.includes(submitter) ?? false)) ||
    // Activity JG submits for PM (DLAM 4140.2 app. A-162, note UU).
    (submitter === 'JG' && originatorOf(dcn) === 'PM' && activity === 'PM')
  );
}

/** Where a submitter has several standings, its maintenance action code chooses. */
export function standingAmong(
  standings: readonly Standing[],
  dcn: Dcn,
  mac: string,
): Standing | undefined {
  const matching = standings.filter((standing) => actsAs(standing, dcn));
  return matching.find(({ macs }) => macs.some((each) => each === mac)) ?? matching[0];
}

export const standingOf = (item: Item, dcn: Dcn, mac: string): Standing | undefined =>
  standingAmong(standingsOn(item), dcn, mac);

export const isWholesale = ({ role }: Standing): boolean =>
  role !== 'retail' && role !== 'nonintegrated';

/** The integrated manager or Lead Service, and the line that the supported Services follow. */
export function managerOf(item: Item): (Standing & { readonly line: LineKey }) | undefined {
  const manager = item.moeRules
    .filter(namesManager)
    .map((rule) => asPica(item, rule))
    .find((standing) => standing !== undefined);
  const line = manager?.managerLine ?? manager?.ownLine;
  return manager && line && { line, ...manager };
}

/** The lines that a maintenance action code selects, the manager's first (vol. 6, 6.2.3.c). */
export function linesFor({ managerLine, ownLine }: Standing, mac: Mac): LineKey[] {
  const lines =
    mac === 'MS'
      ? [managerLine, ownLine]
      : mac === 'MM' || mac === 'blank'
        ? [managerLine]
        : [ownLine];
  return lines.filter((line) => line !== undefined);
}
