// LMD: several transactions on one item, under one DCN. All of them are approved, or none.
// An LMX decides each item's share as an LMD.
import type { EventOf } from '../../../kernel/output';
import { rule } from '../../../kernel/rule';
import { compact, sortedSet } from '../../../kernel/values/objects';
import { LOCKED } from '../../intake/admission';
import { type Case, type Described, type Family, family } from '../../intake/family';
import { replyTo } from '../../intake/header';
import { input } from '../../intake/input-type';
import type { ItemEvent } from '../../model/events';
import { evolveAll } from '../../model/fold';
import { isAnswer, KNA, KRE, withWarnings } from '../../model/outputs/answers';
import { violations } from '../../model/violations';
import { vol6 } from '../../sources';
import { withLinesAhead } from '../../timeline/notices-ahead';
import { givesWholeLine } from '../cmd/body';
import { memberRule, membersReader, type Package, packageBody, errorOfMember } from './members';
import { type DecidedMember, PACKAGE_RESULT_RULES } from './result-rules';

const oneLine = rule<Package>({
  id: 'package.one-line',
  source: vol6('6.2.3.e'),
  code: 'SM',
  field: 'transactions',
  summary: 'A package has at most one segment H for an item.',
  check: (members) =>
    members.filter(({ dic }) => givesWholeLine(dic) || dic === 'LDM').length > 1
      ? 'A package has only one LAM, LBM, LCM or LDM. Send the others by themselves.'
      : undefined,
});

export const packageFamily = (
  families: readonly Family[],
): Family & Described<{ LMD: ReturnType<typeof packageBody> }, []> =>
  family({
    inputs: {
      LMD: input({
        title: 'Several changes to one item, all or none',
        topic: 'Packages',
        body: packageBody('LMD', families, 'one item'),
        read: membersReader(families),
        claims: (members) => members.flatMap(({ type, body }) => type.claims?.(body) ?? []),
        needs: (members, item) =>
          sortedSet(members.flatMap(({ type, body }) => type.needs?.(body, item) ?? [])),
      }),
    },
    outputs: [],
    rules: [memberRule, oneLine, ...PACKAGE_RESULT_RULES],
    decide: decidePackage,
  });

/** Each member is decided on the item as the earlier ones leave it. */
export function decidePackage({
  header,
  body: members,
  errors: found,
  item,
  today,
  facts,
  actsFor,
}: Case<Package>): ItemEvent[] {
  const reply = replyTo(header, today);
  const errors = [...found, ...violations([oneLine], members)];
  if (errors.length > 0) return [KRE.of({ ...reply, errors })];

  const packaged = [header.dic, ...members.map(({ dic }) => dic)];
  const events: ItemEvent[] = [];
  const approvals: EventOf<typeof KNA>['data'][] = [];
  const decided: DecidedMember[] = [];
  for (const { place, dic, type, effectiveDate, body } of members) {
    const dated = members.some(
      (other) => other.type.datesPackage && other.effectiveDate === effectiveDate,
    );
    const member = {
      header: { ...header, dic },
      body,
      item: evolveAll(item, events),
      today,
      facts,
    };
    const memberEvents = type.family.decide({
      ...member,
      errors: violations([LOCKED], member),
      packaged,
      dated,
      actsFor,
    });
    const answer = memberEvents.find(isAnswer);
    if (answer?.type === 'KNA') approvals.push(answer.data);
    else
      errors.push(...(answer?.data.errors ?? []).map((error) => errorOfMember(place, dic, error)));
    // Later members may depend on this one, as CMD does on an LAU, and would only add false errors.
    if (answer?.type !== 'KNA' && type.datesPackage) break;
    events.push(...memberEvents.filter((event) => event !== answer));
    decided.push({ dic, effectiveDate, events: memberEvents });
  }
  const approved = evolveAll(item, events);
  if (errors.length === 0)
    errors.push(
      ...violations(PACKAGE_RESULT_RULES, { dcn: header.dcn, decided, item, approved, today }),
    );
  if (errors.length > 0) return [KRE.of({ ...reply, errors })];

  const adjustments = approvals.flatMap((each) => each.adjustments ?? []);
  const approval = compact({
    ...reply,
    effectiveDate: approvals.find(({ effectiveDate }) => effectiveDate)?.effectiveDate,
    indicator: approvals.find(({ indicator }) => indicator)?.indicator,
    adjustments: adjustments.length > 0 ? adjustments : undefined,
  });
  return withWarnings(
    [KNA.of(approval), ...events.map((event) => withLinesAhead(approved, today, event))],
    approvals.flatMap(({ warnings = [] }) => warnings),
  );
}
