import { INTERROGATIONS } from '../../codes/dics';
import { factSource } from '../../../kernel/facts';
import type { OutputBodies } from '../../model/outputs';
import { rule, type RuleInfo, type Violation, violations } from '../../../kernel/rule';
import { e424 } from '../../sources';
import { parseInputDic, replyTo } from '../../intake/header';
import { daysBetween } from '../../../kernel/values/calendar-date';
import { dateOf, type Dcn, originatorOf, parseDcn, submitterOf } from '../../../kernel/values/dcn';
import { compact } from '../../../kernel/values/objects';
import type { ItemEvent } from '../../model/events';
import type { Case, Family } from '../../intake/family';

/** An LFU asks what became of an earlier transaction. */
export interface FollowUp {
  readonly originalDcn?: Dcn;
  readonly inputDic?: string;
}

/** What the suspense file knows of a DCN. */
export interface Traced {
  readonly status: string;
  readonly inputDic: string;
  readonly answerDic?: string;
  readonly changed?: boolean;
  readonly errors?: readonly Violation[];
}

export const tracedTransaction = factSource<Traced>('suspense');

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

const traced = ({ body, facts }: Case<FollowUp>): Traced | undefined =>
  body.originalDcn && tracedTransaction.read(facts, body.originalDcn);

const RULES = [
  rule<Case<FollowUp>>({
    id: 'follow-up.traceable',
    source: e424('I.2.b'),
    code: 'AA',
    field: 'inputDic',
    summary: 'An interrogation or another LFU cannot be followed up.',
    check: ({ body: { inputDic } }) =>
      inputDic && [...INTERROGATIONS, 'LFU'].includes(inputDic)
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

function condition(original: Traced | undefined): OutputBodies['KFU']['condition'] {
  if (!original) return 'CX';
  if (original.answerDic !== 'KNA') return undefined;
  return original.changed ? 'FX' : 'AX';
}

/** DLAM 4140.2 app. E-424 P, I.3. */
function decide(followUp: Case<FollowUp>): ItemEvent[] {
  const { header, body, item, today } = followUp;
  const reply = replyTo(header, today);
  const errors = [...followUp.errors, ...violations(RULES, followUp)];
  if (errors.length > 0 || !body.originalDcn || !body.inputDic)
    return [{ type: 'KRE', data: { ...reply, errors } }];

  const original = traced(followUp);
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
  return [
    { type: 'KNA', data: reply },
    { type: 'KFU', data: { ...reply, ...result } },
  ];
}

export const followUpFamily: Family<FollowUp> = {
  dics: ['LFU'],
  fields: ['originalDcn', 'inputDic'],
  rules: [incomplete, invalidDcn, invalidDic, ...RULES],
  read(reader) {
    for (const field of ['originalDcn', 'inputDic'].filter((each) => !reader.has(each))) {
      reader.refuse(incomplete, field, `Give ${field}, from the transaction that you ask about.`);
    }
    return {
      originalDcn: reader.optional('originalDcn', parseDcn, invalidDcn),
      inputDic: reader.optional('inputDic', parseInputDic, invalidDic),
    };
  },
  passesLock: () => true,
  needs: ({ originalDcn }) => (originalDcn ? [tracedTransaction.key(originalDcn)] : []),
  decide,
};
