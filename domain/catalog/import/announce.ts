// The outputs by which subscribers follow what an extract changed.
import { compact, same } from '../../kernel/values/objects';
import { type Item, nsnOf } from '../model/item';
import { keyOf, sameLine } from '../model/line';
import { currentLine } from '../model/line-schedule';
import type { MoeRule } from '../model/moe-rule';
import type { RuleNotice, SegmentNotice } from '../model/outputs/bodies';
import { KAR, KAU, KCD, KCR, KCS, KDR, KDU, KIM } from '../model/outputs/notices';
import { isOutput, type NoticeType, type OutputEvent } from '../model/outputs/output';
import { referenceId, type ReferenceNumber } from '../model/segments';
import { managerOf } from '../model/standing';
import { lineNotice, type LineStep, recordStep, rollUpRecipients } from '../notices/line-notices';
import { activitiesOn } from '../notices/rule-routing';
import type { Edition } from './edition';
import { differingKeys, valuesByKey } from './element-keys';

function lineNotices(before: Item, after: Item, { date }: Edition): OutputEvent[] {
  return after.lines.flatMap((line) => {
    const old = currentLine(before, line);
    if (same(old, line)) return [];
    const isRedated = line.effectiveDate !== old?.effectiveDate;
    const step: LineStep = {
      key: keyOf(line),
      effectiveDate: (isRedated ? line.effectiveDate : undefined) ?? date,
      changes: [],
      before: old,
      after: line,
    };
    const supported = sameLine(line, managerOf(after)?.line) ? rollUpRecipients(after, step) : [];
    return [
      ...lineNotice(KIM, supported, after, step, date),
      ...recordStep(after, step, date).filter(isOutput),
    ];
  });
}

function ruleNotices(before: Item, after: Item, { date, changesOn }: Edition): OutputEvent[] {
  const on = (item: Item, { rule }: MoeRule): MoeRule | undefined =>
    item.moeRules.find((each) => each.rule === rule);
  const to = activitiesOn([...before.moeRules, ...after.moeRules]);
  const notice = (
    type: NoticeType<RuleNotice>,
    moeRules: MoeRule[],
    removedRules: MoeRule[],
  ): OutputEvent[] => {
    const data = {
      to,
      nsn: nsnOf(after),
      date,
      dcns: [],
      effectiveDate: changesOn,
      moeRules,
      removedRules,
    };
    return to.length > 0 && moeRules.length + removedRules.length > 0
      ? [type.of(compact(data))]
      : [];
  };
  const stated = after.moeRules.filter((rule) => !same(on(before, rule), rule));
  return [
    ...notice(
      KAU,
      stated.filter((rule) => !on(before, rule)),
      [],
    ),
    ...notice(
      KCD,
      stated.filter((rule) => on(before, rule)),
      [],
    ),
    ...notice(
      KDU,
      [],
      before.moeRules.filter((rule) => !on(after, rule)),
    ),
  ];
}

function segmentNotices(before: Item, after: Item, { date }: Edition): OutputEvent[] {
  const header = { to: activitiesOn(after.moeRules), nsn: nsnOf(after), date, dcns: [] };
  if (header.to.length === 0) return [];
  const byId = ({ references = [] }: Item): Map<string, ReferenceNumber> =>
    new Map(references.map((each) => [referenceId(each), each]));
  const [old, now] = [byId(before), byId(after)];
  const notice = (
    type: NoticeType<SegmentNotice>,
    among: typeof old,
    test: (id: string) => boolean,
  ): OutputEvent[] => {
    const references = [...among].filter(([id]) => test(id)).map(([, each]) => each);
    return references.length > 0 ? [type.of({ ...header, segments: { references } })] : [];
  };
  const { standardization } = after;
  const kcs: OutputEvent = KCS.of({ ...header, segments: { standardization } });
  return [
    ...notice(KAR, now, (id) => !old.has(id)),
    ...notice(KCR, now, (id) => old.has(id) && !same(old.get(id), now.get(id))),
    ...notice(KDR, old, (id) => !now.has(id)),
    ...(same(before.standardization, standardization) ? [] : [kcs]),
  ];
}

/**
 * Whether the rows only fill gaps in an item that the same extract brought. An extract can be
 * loaded file by file, and its later files are no news to subscribers.
 */
function onlyCompletes(before: Item, after: Item, edition: Edition): boolean {
  const known = valuesByKey(before);
  const keys = differingKeys(known, valuesByKey(after));
  return !edition.isLater && keys.every((key) => known.get(key) === undefined);
}

export function announce(before: Item, after: Item, edition: Edition): OutputEvent[] {
  if (onlyCompletes(before, after, edition)) return [];
  return [ruleNotices, segmentNotices, lineNotices]
    .flatMap((notices) => notices(before, after, edition))
    .map(({ type, data }) => ({ type, data: { ...data, origin: 'import' } }));
}
