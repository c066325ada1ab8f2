// The transaction statistics of DoD 4100.39-M vol. 14, app. D. A transaction counts once, in the
// month of its answer. A correction is another transaction; a repeat is none.
import { CLASSIFIED } from '../../../domain/catalog/codes/niin-status';
import { KMR, KMS, KNR } from '../../../domain/catalog/families/screening/outputs';
import { errorsOf, isAnswer, statusOf } from '../../../domain/catalog/model/outputs/answers';
import type { OutputEvent } from '../../../domain/catalog/model/outputs/output';
import { isKnownDic } from '../../../domain/catalog/registry';
import { originatorOf } from '../../../domain/kernel/values/dcn';
import {
  during,
  type OutputStatistic,
  percent,
  ratio,
  type AnsweredTransaction,
  type TransactionStatistic,
} from './statistic';

const HOUR = 3_600_000;

/**
 * The hours within which each priority is to be answered (DLAM 4140.2 app. E-413 P, I.5.c); see
 * docs/reference/statistics.md.
 */
const GOAL_HOURS: Readonly<Record<number, number>> = { 1: 4, 2: 12, 3: 48, 4: 72 };

const ANSWER_COUNTS = during('received', 'processed', 'approved', 'returned', 'unprocessable');

function answerCounts({ answer }: AnsweredTransaction): number[] {
  const status = statusOf(answer);
  const [returned, unprocessable] = [status === 'returned', status === 'unprocessable'];
  return [true, !unprocessable, !returned && !unprocessable, returned, unprocessable].map(Number);
}

const submitted = ({ answer: { data } }: AnsweredTransaction): (string | undefined)[] => [
  data.to[0],
  data.inputDic,
];

export const TRANSACTION_STATISTICS: readonly TransactionStatistic[] = [
  {
    name: 'dic',
    title: 'Transactions by submitter, input DIC, answer and first return code',
    dimensions: ['activity', 'inputDic', 'outputDic', 'returnCode'],
    withoutDepartment: true,
    counts: during('total'),
    tally: (each) => [
      [[...submitted(each), each.answer.type, errorsOf(each.answer)[0]?.code], [1]],
    ],
  },
  {
    name: 'invalid-dic',
    title: 'Inputs whose DIC is not of the L series',
    dimensions: ['activity', 'inputDic'],
    counts: during('total'),
    tally(each) {
      const { inputDic = '' } = each.answer.data;
      return isKnownDic(inputDic) ? [] : [[submitted(each), [1]]];
    },
  },
  {
    name: 'submitter',
    title: 'Transactions and their outcomes, by submitter',
    dimensions: ['activity', 'inputDic'],
    counts: ANSWER_COUNTS,
    tally: (each) => [[submitted(each), answerCounts(each)]],
  },
  {
    name: 'originator',
    title: 'Transactions and their outcomes, by originator',
    dimensions: ['activity', 'inputDic'],
    counts: ANSWER_COUNTS,
    tally(each) {
      const { dcns, inputDic } = each.answer.data;
      return [[[dcns[0] && originatorOf(dcns[0]), inputDic], answerCounts(each)]];
    },
  },
  {
    name: 'priority',
    title: 'Use of the priority indicator codes',
    dimensions: ['activity', 'inputDic'],
    counts: during('received', 'priority1', 'priority2', 'priority3', 'priority4'),
    derived: {
      percentPriority1: (received, first) => percent(first, received),
      percentPriority2: (received, _, second) => percent(second, received),
    },
    tally: (each) => [
      [submitted(each), [1, ...[1, 2, 3, 4].map((code) => Number(code === each.priority))]],
    ],
  },
  {
    name: 'timing',
    title: 'Time to answer, against the goal of each priority',
    dimensions: ['activity', 'inputDic', 'priority'],
    counts: during('processed', 'onTime', 'late', 'milliseconds'),
    derived: {
      percentOnTime: (processed, onTime) => percent(onTime, processed),
      averageMilliseconds: (processed, _, __, milliseconds) => ratio(milliseconds, processed),
    },
    tally(each) {
      const { answer, priority = 4, milliseconds } = each;
      if (answer.type === 'KRU') return [];
      const late = Number(milliseconds > (GOAL_HOURS[priority] ?? 0) * HOUR);
      return [
        [
          [...submitted(each), String(priority)],
          [1, 1 - late, late, milliseconds],
        ],
      ];
    },
  },
];

const SCREENING_COUNTS = [
  'requests',
  'rejects',
  'matched',
  'notMatched',
  'classified',
  'nsns',
] as const;

/** An LSF's answer says what it found. An LSR has an output for each of its numbers. */
function screened(output: OutputEvent): Partial<Record<(typeof SCREENING_COUNTS)[number], number>> {
  if (KMR.is(output)) return { matched: 1, nsns: output.data.matches };
  if (KNR.is(output)) return { notMatched: 1 };
  if (KMS.is(output)) return { classified: 1 };
  if (!isAnswer(output)) return {};
  const errors = errorsOf(output);
  if (errors.length > 0)
    return {
      requests: 1,
      [errors.every(({ code }) => code === 'FN') ? 'notMatched' : 'rejects']: 1,
    };
  if (output.data.inputDic === 'LSR') return { requests: 1 };
  return output.type === 'KFS' && output.data.status === CLASSIFIED
    ? { requests: 1, classified: 1 }
    : { requests: 1, matched: 1, nsns: 1 };
}

export const OUTPUT_STATISTICS: readonly OutputStatistic[] = [
  {
    name: 'dic-output',
    title: 'Outputs by recipient and DIC',
    dimensions: ['activity', 'outputDic'],
    counts: during('total'),
    tally: ({ type, data }) => data.to.map((recipient) => [[recipient, type], [1]]),
  },
  {
    name: 'screening',
    title: 'Screening by NIIN (LSF) and by reference number (LSR)',
    dimensions: ['activity', 'inputDic'],
    counts: during(...SCREENING_COUNTS),
    tally(output) {
      const { to, inputDic } = output.data;
      if (inputDic !== 'LSF' && inputDic !== 'LSR') return [];
      const found = screened(output);
      return [[[to[0], inputDic], SCREENING_COUNTS.map((count) => found[count] ?? 0)]];
    },
  },
];
