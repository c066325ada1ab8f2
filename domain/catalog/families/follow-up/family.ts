import { choice, text } from '../../../kernel/element';
import { factSource } from '../../../kernel/facts';
import { FieldReader } from '../../../kernel/field-reader';
import { rule, type RuleInfo, type Violation, warnings } from '../../../kernel/rule';
import { described, list, required, type ValueOf } from '../../../kernel/shape';
import { daysBetween } from '../../../kernel/values/calendar-date';
import { dateOf, type Dcn, originatorOf, submitterOf } from '../../../kernel/values/dcn';
import { compact } from '../../../kernel/values/objects';
import { type Niin, niinOf } from '../../../kernel/values/stock-number';
import { INPUT_DIC, ORIGINAL_DCN } from '../../elements/header';
import { LINE } from '../../elements/management-data';
import { CLASSIFIED_ITEM } from '../../intake/admission';
import { citedItem, itemIn } from '../../intake/cited';
import { inputDicParser } from '../../intake/dic';
import { type Case, family } from '../../intake/family';
import { replyTo } from '../../intake/header';
import { input, type Reading } from '../../intake/input-type';
import { type RequestCase, requestFamily } from '../../intake/request';
import { isWithheld, type Withheld } from '../../model/classified';
import type { Header } from '../../model/header';
import { isAssigned, type Item } from '../../model/item';
import { ERRORS, KNA, KRE, withWarnings } from '../../model/outputs/answers';
import { output, type OutputEvent } from '../../model/outputs/output';
import { violations } from '../../model/violations';
import { a162, e424 } from '../../sources';
import { fileData } from '../screening/file-data';
import { FILE_DATA, type FileData } from '../screening/outputs';
import { KNE, KNU, toOriginator } from './originator';

/** An LFU asks what became of an earlier transaction. */
interface FollowUp {
  readonly originalDcn?: Dcn;
  readonly inputDic?: string;
  /** No transaction with that DIC can be followed up. */
  readonly untraceable?: true;
}

type FollowUpCase = RequestCase<FollowUp>;

/** What the suspense file knows of a DCN. */
export interface Traced {
  readonly status: string;
  readonly inputDic: string;
  /** The stock number in its header, or the one that it was assigned. */
  readonly nsn?: string;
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
  fileData: described(FILE_DATA, 'The rest of the record. It comes with the lines.'),
});

const FOLLOW_UP_DAYS = 60;
const WITHOUT_FILE_DATA = ['LMD', 'LAD', 'LCD', 'LDD'];
const OTHER_SEGMENTS = ['A', 'B', 'C', 'E', 'G'] as const;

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

const traced = ({ body, facts }: FollowUpCase): Traced | Withheld | undefined =>
  body.originalDcn && tracedTransaction.read(facts, body.originalDcn);

function shownOriginal(followUp: FollowUpCase): Traced | undefined {
  const original = traced(followUp);
  return isWithheld(original) ? undefined : original;
}

const isOwn = (dcn: Dcn, { dcn: own }: Header): boolean =>
  [originatorOf(dcn), submitterOf(dcn)].includes(submitterOf(own));

const ORIGINAL_IS_OPEN = rule<FollowUpCase>({
  ...CLASSIFIED_ITEM,
  check(followUp) {
    const { header, body } = followUp;
    const value = body.originalDcn;
    if (!value || !isOwn(value, header) || !isWithheld(traced(followUp))) return undefined;
    return {
      value,
      message: `${value} concerns a security-classified item, and activity ${submitterOf(header.dcn)} is not recorded on it. Ask activity ${submitterOf(value)}.`,
    };
  },
});

const RULES = [
  rule<FollowUpCase>({
    id: 'follow-up.traceable',
    source: `${e424('I.2.b')}; ${a162('note QD')}`,
    code: 'AA',
    field: 'inputDic',
    summary: 'An interrogation, an LKI or another LFU cannot be followed up.',
    check: ({ body: { inputDic, untraceable } }) =>
      inputDic && untraceable
        ? {
            value: inputDic,
            message: `An ${inputDic} cannot be followed up. Send it again instead.`,
          }
        : undefined,
  }),
  rule<FollowUpCase>({
    id: 'follow-up.own',
    source: e424('I.1'),
    code: 'NR',
    field: 'originalDcn',
    summary: 'An activity follows up only what it originated or submitted.',
    check: ({ header, body: { originalDcn: value } }) =>
      value && !isOwn(value, header)
        ? {
            value,
            message: `${value} is not your transaction. Ask activity ${submitterOf(value)}.`,
          }
        : undefined,
  }),
  rule<FollowUpCase>({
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
  rule<FollowUpCase>({
    id: 'follow-up.same-subject',
    source: e424('I.2.e'),
    code: 'UV',
    warns: true,
    field: 'originalDcn',
    summary: 'An LFU gives the DIC and the NIIN that the original has on file.',
    check(followUp) {
      const { header, body } = followUp;
      const { inputDic = body.inputDic, nsn } = shownOriginal(followUp) ?? {};
      const isOtherItem = header.niin && header.niin !== (niinTraced(followUp) ?? header.niin);
      return inputDic !== body.inputDic || isOtherItem
        ? `The DCN is that of an ${inputDic ?? ''}${nsn ? ` for ${nsn}` : ''}, which is not what you asked about. The KFU tells of that transaction.`
        : undefined;
    },
  }),
];

function condition(original: Traced | undefined): ValueOf<typeof CONDITION> | undefined {
  if (!original) return 'CX';
  if (original.answerDic !== 'KNA') return undefined;
  return original.changed ? 'FX' : 'AX';
}

/** The item that the original is about. An assignment has one only once it is approved. */
function niinTraced(followUp: FollowUpCase): Niin | undefined {
  const nsn = shownOriginal(followUp)?.nsn;
  return nsn ? niinOf(nsn) : undefined;
}

/** The record as it is now. A KFU gives its lines apart from the other segments. */
const recordIn = (item: Item, { dcn }: Header): { lines: Item['lines']; fileData?: FileData } => ({
  lines: item.lines,
  fileData: isAssigned(item)
    ? fileData(item, { segments: OTHER_SEGMENTS, submitter: submitterOf(dcn), isScreening: true })
    : undefined,
});

/** Answers with a KFU that says what became of the original (DLAM 4140.2 app. E-424 P, I.3). */
function answer(followUp: FollowUpCase, item: Item | undefined): OutputEvent[] {
  const { header, body, today } = followUp;
  const reply = replyTo(header, today);
  const errors = [...followUp.errors, ...violations([ORIGINAL_IS_OPEN, ...RULES], followUp)];
  if (errors.length > 0 || !body.originalDcn || !body.inputDic) {
    const kre = KRE.of({ ...reply, errors });
    return [kre, ...toOriginator(kre)];
  }

  const original = shownOriginal(followUp);
  const originalDic = original?.inputDic ?? body.inputDic;
  const withFileData =
    item &&
    item.niin === (niinTraced(followUp) ?? item.niin) &&
    condition(original) &&
    !WITHOUT_FILE_DATA.includes(originalDic);
  const result = compact({
    ...reply,
    nsn: reply.nsn ?? original?.nsn,
    originalDcn: body.originalDcn,
    originalDic,
    condition: condition(original),
    suspenseStatus: original?.status,
    answerDic: original?.answerDic,
    originalErrors: original?.errors,
    ...(withFileData ? recordIn(item, header) : {}),
  });
  return withWarnings([KNA.of(reply), KFU.of(result)], warnings(RULES, followUp));
}

/** App. E-424 P gives a follow-up's errors return codes of their own. */
function read(reader: FieldReader, { traitsOf }: Reading): FollowUp {
  for (const field of Object.keys(BODY).filter((each) => !reader.has(each)))
    reader.refuse(incomplete, field, `Give ${field}, from the transaction that you ask about.`);
  const originalDcn = reader.optional('originalDcn', BODY.originalDcn.parse, invalidDcn);
  const inputDic = reader.optional('inputDic', inputDicParser(traitsOf), invalidDic);
  const { asksOnly, untraceable = asksOnly } = traitsOf(inputDic ?? '') ?? {};
  return { originalDcn, inputDic, untraceable };
}

const originalNeeded = ({ originalDcn }: FollowUp): string[] =>
  originalDcn ? [tracedTransaction.key(originalDcn)] : [];

const inputs = {
  LFU: input({
    title: 'Follow up a transaction',
    topic: 'Questions',
    rank: 1,
    body: BODY,
    followsUp: true,
    untraceable: true,
    read,
    needs: originalNeeded,
    passesLock: () => true,
  }),
};

export const followUpFamily = family({
  inputs,
  outputs: [KFU, KNE, KNU],
  rules: [incomplete, invalidDcn, invalidDic, ...RULES],
  decide: (followUp: Case<FollowUp>) => answer(followUp, followUp.item),
});

/** Whoever lost the answer to an assignment has no NIIN to give, and learns it from the KFU. */
export const followUpWithoutItem = requestFamily({
  inputs,
  outputs: [],
  rules: [],
  needs(followUp: FollowUpCase) {
    const niin = niinTraced(followUp);
    return [...originalNeeded(followUp.body), ...(niin ? [citedItem.key(niin)] : [])];
  },
  decide(followUp) {
    const niin = niinTraced(followUp);
    return answer(followUp, niin && itemIn(followUp, niin));
  },
});
