import { choice, text } from '../../../kernel/element';
import { factSource } from '../../../kernel/facts';
import { FieldReader } from '../../../kernel/field-reader';
import { rule, type RuleInfo, type Violation } from '../../../kernel/rule';
import { described, list, required, type ValueOf } from '../../../kernel/shape';
import { daysBetween } from '../../../kernel/values/calendar-date';
import { dateOf, type Dcn, originatorOf, submitterOf } from '../../../kernel/values/dcn';
import { compact } from '../../../kernel/values/objects';
import { INPUT_DIC, ORIGINAL_DCN } from '../../elements/header';
import { LINE } from '../../elements/management-data';
import { CLASSIFIED_ITEM } from '../../intake/admission';
import { inputDicParser } from '../../intake/dic';
import { type Case, family } from '../../intake/family';
import { replyTo } from '../../intake/header';
import { input, type Reading } from '../../intake/input-type';
import { isWithheld, type Withheld } from '../../model/classified';
import type { ItemEvent } from '../../model/events';
import { ERRORS, KNA, KRE } from '../../model/outputs/answers';
import { output } from '../../model/outputs/output';
import { violation, violations } from '../../model/violations';
import { e424 } from '../../sources';

/** An LFU asks what became of an earlier transaction. */
interface FollowUp {
  readonly originalDcn?: Dcn;
  readonly inputDic?: string;
  /** The earlier transaction was an interrogation. */
  readonly asksOnly?: true;
}

/** What the suspense file knows of a DCN. */
export interface Traced {
  readonly status: string;
  readonly inputDic: string;
  readonly answerDic?: string;
  readonly changed?: boolean;
  readonly errors?: readonly Violation[];
}

export const tracedTransaction = factSource<Traced | Withheld>('suspense');

const BODY = {
  originalDcn: required(described(ORIGINAL_DCN, 'The DCN of the transaction that is asked about.')),
  inputDic: required(described(INPUT_DIC, "That transaction's DIC.")),
};

const CONDITION = choice('condition', ['AX', 'CX', 'FX'], {
  description: 'AX: it was approved. FX: it was approved with a change. CX: it is not on file.',
  drn: '0166',
  formerCardCode: 'XCON',
});

const KFU = output('KFU', 'Follow-up result', {
  originalDcn: BODY.originalDcn,
  originalDic: required({ ...INPUT_DIC, name: 'original DIC' }),
  condition: CONDITION,
  suspenseStatus: text('suspense status', 'cleared', { cardCode: 'XSUS' }),
  answerDic: text('DIC of the answer', 'KNA', { drn: '3920', formerCardCode: 'XANS' }),
  originalErrors: ERRORS,
  lines: list(LINE),
});

const FOLLOW_UP_DAYS = 60;
const WITHOUT_FILE_DATA = ['LMD', 'LAD', 'LCD', 'LDD'];

const edit = (id: string, code: string, field: string | undefined, summary: string): RuleInfo => ({
  id: `follow-up.${id}`,
  source: e424('II.3'),
  code,
  field,
  summary,
});
const incomplete = edit('complete', '8B', undefined, 'An LFU gives the original DCN and its DIC.');
const invalidDcn = edit('dcn', 'AI', 'originalDcn', 'The original DCN is well formed.');
const invalidDic = edit('dic', 'AA', 'inputDic', 'The original DIC is in the L series.');

const traced = ({ body, facts }: Case<FollowUp>): Traced | Withheld | undefined =>
  body.originalDcn && tracedTransaction.read(facts, body.originalDcn);

const RULES = [
  rule<Case<FollowUp>>({
    id: 'follow-up.traceable',
    source: e424('I.2.b'),
    code: 'AA',
    field: 'inputDic',
    summary: 'An interrogation or another LFU cannot be followed up.',
    check: ({ body: { inputDic, asksOnly } }) =>
      inputDic && (asksOnly ?? inputDic === 'LFU')
        ? {
            value: inputDic,
            message: `An ${inputDic} cannot be followed up. Send it again instead.`,
          }
        : undefined,
  }),
  rule<Case<FollowUp>>({
    id: 'follow-up.own',
    source: e424('I.1'),
    code: 'NR',
    field: 'originalDcn',
    summary: 'An activity follows up only what it originated or submitted.',
    check: ({ header, body: { originalDcn: value } }) =>
      value && ![originatorOf(value), submitterOf(value)].includes(submitterOf(header.dcn))
        ? {
            value,
            message: `${value} is not your transaction. Ask activity ${submitterOf(value)}.`,
          }
        : undefined,
  }),
  rule<Case<FollowUp>>({
    id: 'follow-up.sixty-days',
    source: e424('I.1'),
    code: 'IV',
    field: 'originalDcn',
    summary: 'A follow-up comes within 60 days of the original.',
    check: ({ body: { originalDcn: value }, today }) =>
      value && daysBetween(dateOf(value, today), today) > FOLLOW_UP_DAYS
        ? { value, message: `${value} is more than 60 days old. Read its suspense entry instead.` }
        : undefined,
  }),
];

function condition(original: Traced | undefined): ValueOf<typeof CONDITION> | undefined {
  if (!original) return 'CX';
  if (original.answerDic !== 'KNA') return undefined;
  return original.changed ? 'FX' : 'AX';
}

/** Answers with a KFU that says what became of the original (DLAM 4140.2 app. E-424 P, I.3). */
function decide(followUp: Case<FollowUp>): ItemEvent[] {
  const { header, body, item, today } = followUp;
  const reply = replyTo(header, today);
  const errors = [...followUp.errors, ...violations(RULES, followUp)];
  if (errors.length > 0 || !body.originalDcn || !body.inputDic)
    return [KRE.of({ ...reply, errors })];

  const original = traced(followUp);
  if (isWithheld(original)) {
    const value = body.originalDcn;
    const message = `${value} concerns a security-classified item, and activity ${submitterOf(header.dcn)} is not recorded on it. Ask activity ${submitterOf(value)}.`;
    return [KRE.of({ ...reply, errors: [violation(CLASSIFIED_ITEM, { value, message })] })];
  }
  const originalDic = original?.inputDic ?? body.inputDic;
  const withFileData = condition(original) && !WITHOUT_FILE_DATA.includes(originalDic);
  const result = compact({
    originalDcn: body.originalDcn,
    originalDic,
    condition: condition(original),
    suspenseStatus: original?.status,
    answerDic: original?.answerDic,
    originalErrors: original?.errors,
    lines: withFileData ? item.lines : undefined,
  });
  return [KNA.of(reply), KFU.of({ ...reply, ...result })];
}

/** App. E-424 P gives a follow-up's errors return codes of their own. */
function read(reader: FieldReader, { traitsOf }: Reading): FollowUp {
  for (const field of Object.keys(BODY).filter((each) => !reader.has(each)))
    reader.refuse(incomplete, field, `Give ${field}, from the transaction that you ask about.`);
  const originalDcn = reader.optional('originalDcn', BODY.originalDcn.parse, invalidDcn);
  const inputDic = reader.optional('inputDic', inputDicParser(traitsOf), invalidDic);
  return { originalDcn, inputDic, asksOnly: traitsOf(inputDic ?? '')?.asksOnly };
}

export const followUpFamily = family({
  inputs: {
    LFU: input({
      title: 'Follow up a transaction',
      topic: 'Questions',
      rank: 1,
      body: BODY,
      read,
      needs: ({ originalDcn }) => (originalDcn ? [tracedTransaction.key(originalDcn)] : []),
      passesLock: () => true,
    }),
  },
  outputs: [KFU],
  rules: [incomplete, invalidDcn, invalidDic, ...RULES],
  decide,
});
