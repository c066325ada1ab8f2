// The statistics of DoD 4100.39-M vol. 14, app. D that count outputs.
import { CLASSIFIED } from '../../../domain/catalog/codes/niin-status';
import { KMR, KMS, KNR } from '../../../domain/catalog/families/screening/outputs';
import { errorsOf, isAnswer } from '../../../domain/catalog/model/outputs/answers';
import type { OutputEvent } from '../../../domain/catalog/model/outputs/output';
import { during, type OutputStatistic } from './statistic';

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
