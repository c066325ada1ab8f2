import { FieldReader } from '../../../kernel/field-reader';
import { warnings } from '../../../kernel/rule';
import { offering } from '../../../kernel/shape';
import { asSubmittedBy } from '../../../kernel/values/dcn';
import { compact } from '../../../kernel/values/objects';
import { isCancelled } from '../../codes/niin-status';
import { type Case, family } from '../../intake/family';
import { replyTo } from '../../intake/header';
import { input, type Reading } from '../../intake/input-type';
import { ON_FILE } from '../../intake/item-rules';
import type { ItemEvent } from '../../model/events';
import { evolveAll } from '../../model/fold';
import type { ItemHeader } from '../../model/header';
import { isAssigned, type Item } from '../../model/item';
import { KFS, KNA, KRE, withWarnings } from '../../model/outputs/answers';
import { standingOf } from '../../model/standing';
import { violations } from '../../model/violations';
import { isAddition } from '../../notices/line-notices';
import { itemBefore, itemOn } from '../../timeline/item-on';
import { approve } from './approve';
import { CMD_BODY, type CmdBody, DELETING_ELEMENTS, readCmdBody } from './body';
import { GIVEN_ITEM_CODES, ITEM_CODES_RULE, readItemCodes, recordItemCodes } from './item-codes';
import { propose } from './proposal';
import { ADVICE_RULES } from './rules/acquisition-advice';
import { codesToLookUp, CONTENT_RULES } from './rules/content';
import { lineContext, withSubmittedValue } from './rules/context';
import { DATE_RULES, FIRST_OF_MONTH } from './rules/effective-date';
import { EXISTENCE_RULES } from './rules/existence';
import { LATER_DATES } from './rules/later-dates';
import { MAC_LINE_RULES, MAC_RULES } from './rules/maintenance-action';
import { PHRASE_LINE_RULES, PHRASE_RULES } from './rules/phrases';
import { SERVICE_DATA_RULES } from './rules/service-data';
import { refusesAddition, SUBMITTER_RULES } from './rules/submitter';
import { UNIT_FREEZE } from './rules/unit-freeze';
import { UNIT_RULES } from './rules/unit-of-issue';
import { VERTICAL_RULES } from './rules/vertical';
import { standingFor, type Submission } from './submission';

/** Rules that need only the body and the item. */
const BODY_RULES = [...SUBMITTER_RULES, FIRST_OF_MONTH, ...CONTENT_RULES, ...PHRASE_RULES];

/** Rules that need to know in what capacity the submitter acts. */
const SUBMISSION_RULES = [
  ...MAC_RULES,
  ...DATE_RULES,
  ...EXISTENCE_RULES,
  UNIT_FREEZE,
  ITEM_CODES_RULE,
];

/** Rules that judge each line as it would be. */
const LINE_RULES = [
  ...MAC_LINE_RULES,
  ...UNIT_RULES,
  ...PHRASE_LINE_RULES,
  ...ADVICE_RULES,
  ...SERVICE_DATA_RULES,
  ...VERTICAL_RULES,
];

export function decideCmd({
  header,
  body,
  errors: found,
  item,
  today,
  facts,
  packaged,
  dated,
  actsFor,
}: Case<CmdBody>): ItemEvent[] {
  const { effectiveDate } = body;
  const [eve, then] = effectiveDate
    ? [itemBefore(item, effectiveDate), itemOn(item, effectiveDate)]
    : [item, item];
  const standing = standingFor(item, then, asSubmittedBy(actsFor, header.dcn), body);
  const open = isAssigned(item) && !isCancelled(item.status);
  const errors = [
    ...found,
    ...(isAssigned(item) ? [] : violations([ON_FILE], { header, item })),
    ...violations(BODY_RULES, { header, body, item, then, standing, facts }),
  ];

  if (open && standing) {
    const mac = standing.macs.includes(body.mac) ? body.mac : standing.macs[0];
    const submission: Submission = { body, item, eve, then, standing, mac, today, packaged, dated };
    const proposals = propose(submission);
    errors.push(
      ...violations(SUBMISSION_RULES, { ...submission, proposals }),
      ...proposals.flatMap((proposal) => violations(LINE_RULES, lineContext(submission, proposal))),
    );
    if (errors.length === 0) {
      const events = approve(header, submission, proposals);
      const approved = evolveAll(item, events);
      const later = violations([LATER_DATES], { ...submission, proposals, approved });
      errors.push(...later);
      if (later.length === 0)
        return withWarnings(events, [
          ...warnings(BODY_RULES, { header, body, item, then, standing, facts }),
          ...warnings(SUBMISSION_RULES, { ...submission, proposals }),
          ...proposals.flatMap((each) => warnings(LINE_RULES, lineContext(submission, each))),
        ]);
    }
  }

  // With MS, both lines can break a rule in the same way.
  const distinct = new Map(errors.map((error) => [`${error.rule} ${error.message}`, error]));
  const reply = {
    ...replyTo(header, today),
    errors: [...distinct.values()].map((error) => withSubmittedValue(error, body)),
  };
  if (isAssigned(item) && isAddition(body.dic) && refusesAddition(item.status)) {
    const { status, replacementNiin, replacementNsn } = item;
    return [KFS.of(compact({ ...reply, status, replacementNiin, replacementNsn }))];
  }
  return [KRE.of(reply)];
}

export const CMD_TRAITS = {
  topic: 'Management data',
  read: (reader: FieldReader, { header }: Reading) => readCmdBody(reader, header.dic),
  needs: codesToLookUp,
  // A pending cancellation does not stop a Service from changing its own line up to that date, as
  // it must do to answer the KIM with the cancellation's phrase.
  passesLock: ({ effectiveDate, mac }: CmdBody, { dcn }: ItemHeader, item: Item) =>
    standingOf(item, dcn, mac)?.role === 'retail' &&
    (effectiveDate ?? '') <= (item.cancellation?.effectiveDate ?? ''),
  smallApproval: true,
} as const;

const ofElements = { ...CMD_TRAITS, body: CMD_BODY, filled: { field: 'cmd', whole: false } };
const ofLine = {
  ...CMD_TRAITS,
  body: { ...CMD_BODY, identification: GIVEN_ITEM_CODES },
  filled: { field: 'cmd', whole: true },
  read: (reader: FieldReader, reading: Reading): CmdBody =>
    compact({ ...CMD_TRAITS.read(reader, reading), itemCodes: readItemCodes(reader) }),
};

/** Catalog management data: DoD 4100.39-M vol. 6, chapter 2. */
export const cmdFamily = family({
  inputs: {
    LCD: input({ ...ofElements, title: 'Change elements of a line' }),
    LAD: input({ ...ofElements, title: 'Add elements to a line' }),
    LDD: input({ ...CMD_TRAITS, title: 'Delete elements of a line', body: DELETING_ELEMENTS }),
    LAM: input({ ...ofLine, title: 'Add a line' }),
    LBM: input({ ...ofLine, title: 'Reinstate a line' }),
    LCM: input({ ...ofLine, title: 'Replace a line' }),
    LDM: input({
      ...CMD_TRAITS,
      title: 'Delete a line',
      body: offering(CMD_BODY, 'effectiveDate', 'mac'),
    }),
  },
  outputs: [],
  rules: [...BODY_RULES, ...SUBMISSION_RULES, ...LINE_RULES, LATER_DATES],
  decide(transaction: Case<CmdBody>) {
    const events = decideCmd(transaction);
    return events.some((event) => KNA.is(event))
      ? [...events, ...recordItemCodes(transaction)]
      : events;
  },
});
