import { isCancelled } from '../../codes/niin-status';
import { violations } from '../../../kernel/rule';
import { replyTo } from '../../intake/header';
import type { Dcn } from '../../../kernel/values/dcn';
import { compact } from '../../../kernel/values/objects';
import type { ItemEvent } from '../../model/events';
import type { Case, Family } from '../../intake/family';
import { isAssigned, type Item } from '../../model/item';
import { ON_FILE } from '../../intake/item-rules';
import { withRulesOn } from '../../model/rule-schedule';
import { UNIT_FREEZE } from './annual-price';
import { approve } from './approve';
import { isAddition } from '../../notices/line-notices';
import { propose, type Submission } from './proposal';
import { CMD_DICS, type CmdRequest, readCmdRequest } from './body';
import { ADVICE_RULES } from './rules/acquisition-advice';
import { codesToLookUp, CONTENT_RULES } from './rules/content';
import { lineContext, withSubmittedValue } from './rules/context';
import { DATE_RULES, FIRST_OF_MONTH } from './rules/effective-date';
import { EXISTENCE_RULES } from './rules/existence';
import { MAC_LINE_RULES, MAC_RULES } from './rules/maintenance-action';
import { PHRASE_LINE_RULES, PHRASE_RULES } from './rules/phrases';
import { SERVICE_DATA_RULES } from './rules/service-data';
import { refusesAddition, SUBMITTER_RULES } from './rules/submitter';
import { UNIT_RULES } from './rules/unit-of-issue';
import { VERTICAL_RULES } from './rules/vertical';
import { type Standing, standingOf } from '../../model/standing';

/** Rules that need only the request and the item. */
const REQUEST_RULES = [...SUBMITTER_RULES, FIRST_OF_MONTH, ...CONTENT_RULES, ...PHRASE_RULES];

/** Rules that need to know in what capacity the submitter acts. */
const SUBMISSION_RULES = [...MAC_RULES, ...DATE_RULES, ...EXISTENCE_RULES, UNIT_FREEZE];

/** Rules that judge each line as it would be. */
const LINE_RULES = [
  ...MAC_LINE_RULES,
  ...UNIT_RULES,
  ...PHRASE_LINE_RULES,
  ...ADVICE_RULES,
  ...SERVICE_DATA_RULES,
  ...VERTICAL_RULES,
];

/**
 * A submitter acts under the MOE Rules of the effective date (vol. 6, 6.2.4.c). A SICA that is
 * leaving still closes its line, and one that has left still deletes it (6.2.6.d and 6.2.7.c).
 */
function standingFor(
  item: Item,
  dcn: Dcn,
  { dic, effectiveDate, mac }: CmdRequest,
): [Item, Standing | undefined] {
  const then = withRulesOn(item, effectiveDate);
  const standing = standingOf(then, dcn, mac);
  if (standing) return [then, standing];
  const formerUsers = dic === 'LDM' ? (item.formerUsers ?? []) : [];
  const leaving = standingOf({ ...item, moeRules: [...item.moeRules, ...formerUsers] }, dcn, mac);
  const mayClose = leaving?.role === 'retail' || (dic === 'LDM' && standingOf(item, dcn, mac));
  return mayClose ? [item, leaving] : [then, undefined];
}

function decide({
  header,
  body: request,
  errors: found,
  item: recorded,
  today,
  facts,
  packaged,
  dated,
}: Case<CmdRequest>): ItemEvent[] {
  const [item, standing] = standingFor(recorded, header.dcn, request);
  const open = isAssigned(item) && !isCancelled(item.status);
  const errors = [
    ...found,
    ...(isAssigned(item) ? [] : violations([ON_FILE], { header, item })),
    ...violations(REQUEST_RULES, { header, request, item, standing, facts }),
  ];

  if (open && standing) {
    const mac = standing.macs.includes(request.mac) ? request.mac : standing.macs[0];
    const submission: Submission = { request, item, standing, mac, today, packaged, dated };
    const proposals = propose(submission);
    errors.push(
      ...violations(SUBMISSION_RULES, { ...submission, proposals }),
      ...proposals.flatMap((proposal) => violations(LINE_RULES, lineContext(submission, proposal))),
    );
    if (errors.length === 0) return approve(header, submission, proposals);
  }

  // With MS, both lines can break a rule in the same way.
  const distinct = new Map(errors.map((error) => [`${error.rule} ${error.message}`, error]));
  const reply = {
    ...replyTo(header, today),
    errors: [...distinct.values()].map((error) => withSubmittedValue(error, request)),
  };
  if (isAssigned(item) && isAddition(request.dic) && refusesAddition(item.status)) {
    const { status, replacementNiin, replacementNsn } = item;
    return [{ type: 'KFS', data: compact({ ...reply, status, replacementNiin, replacementNsn }) }];
  }
  return [{ type: 'KRE', data: reply }];
}

/** Catalog management data: DoD 4100.39-M vol. 6, chapter 2. */
export const cmdFamily: Family<CmdRequest> = {
  dics: CMD_DICS,
  fields: ['effectiveDate', 'mac', 'cmd'],
  rules: [...REQUEST_RULES, ...SUBMISSION_RULES, ...LINE_RULES],
  read: readCmdRequest,
  smallApproval: true,
  // The Services answer the KIM that announces the cancellation's phrase.
  passesLock: ({ effectiveDate, mac }, { dcn }, item) =>
    standingOf(item, dcn, mac)?.role === 'retail' &&
    (effectiveDate ?? '') <= (item.cancellation?.effectiveDate ?? ''),
  needs: codesToLookUp,
  decide,
};
