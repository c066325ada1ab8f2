// The transaction statistics of DoD 4100.39-M vol. 14, app. D. A transaction counts once, in the
// month of its answer. A correction is another transaction; a repeat is none.
import { errorsOf, statusOf } from '../../../domain/catalog/model/outputs/answers';
import { isKnownDic } from '../../../domain/catalog/registry';
import { originatorOf } from '../../../domain/kernel/values/dcn';
import {
  type AnsweredTransaction,
  during,
  percent,
  ratio,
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
