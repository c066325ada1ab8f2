// How an output reads for a person.
import { TYPES_OF_CHANGE } from '../../../../domain/catalog/codes/types-of-change';
import {
  FILE_DATA_ANSWER,
  type FileData,
  MATCH_ANSWER,
  REFERENCE_ANSWER,
  SUCCESSOR_ANSWER,
} from '../../../../domain/catalog/families/screening/outputs';
import {
  CANCELLATION_NOTICE,
  CLASS_NOTICE,
  LINE_NOTICE,
  type LineNotice,
  RULE_NOTICE,
  SEGMENT_NOTICE,
  type SegmentNotice,
} from '../../../../domain/catalog/model/outputs/bodies';
import type { OutputHeader } from '../../../../domain/catalog/model/outputs/output';
import { referenceId } from '../../../../domain/catalog/model/segments';
import { type Output, type OutputDic, OUTPUTS } from '../../../../domain/catalog/registry';
import type { OutputType } from '../../../../domain/kernel/output';
import type { Fields, ValuesOf } from '../../../../domain/kernel/shape';
import { fieldsText } from '../../../formats/text/fields-text';
import { outputColumns } from '../../../platform/cli/output-columns';
import { count, errorSummary } from '../../../platform/cli/wording';
import type { DryRunOutput } from '../transactions/result';
import { identityChangeText, lineText, rulesText } from './change-text';

function segmentsText({
  identification,
  references,
  standardization,
  characteristics,
  freight,
  status,
}: SegmentNotice['segments']): string {
  return [
    status && `status ${status}`,
    ...Object.entries(identification ?? {}).map(([field, value]) => `${field} ${String(value)}`),
    ...(references ?? []).map(referenceId),
    standardization &&
      ['ISC', standardization.isc, ...(standardization.relatedNsns ?? [])].join(' '),
    characteristics && count(characteristics.length, 'characteristic'),
    freight && `NMFC ${freight.nmfc}`,
  ]
    .filter(Boolean)
    .join(', ');
}

function fileDataText({ cmd = [], moeRules, future = [], ...rest }: FileData): string {
  const parts = [
    segmentsText(rest),
    rulesText({ moeRules }),
    ...cmd.map((line) => lineText(line)),
    future.length > 0 && count(future.length, 'pending change'),
  ];
  return parts.filter(Boolean).join(', ');
}

const words = (...parts: (string | false | undefined)[]): string => parts.filter(Boolean).join(' ');

const dcnsText = ({ dcns }: OutputHeader): string => dcns.join(' ');

const identityText = (
  notice: Parameters<typeof identityChangeText>[0] & { effectiveDate?: string },
): string => words(notice.effectiveDate, identityChangeText(notice));

const lineNoticeText = ({ effectiveDate, cmd, deleted }: Omit<LineNotice, 'indicator'>): string =>
  `${effectiveDate} ${lineText(cmd, deleted)}`;

type Wording = (output: never) => string;

/** For a body that several outputs share. A new output that has it is worded in the same way. */
const shared = <Body extends Fields>(
  body: Body,
  wording: (notice: ValuesOf<Body>) => string,
): [Fields, Wording] => [body, wording];

const BY_BODY = new Map([
  shared(LINE_NOTICE, lineNoticeText),
  shared(RULE_NOTICE, (notice) => words(notice.effectiveDate, rulesText(notice))),
  shared(SEGMENT_NOTICE, ({ segments }) => segmentsText(segments)),
  shared(CLASS_NOTICE, identityText),
  shared(CANCELLATION_NOTICE, identityText),
  shared(FILE_DATA_ANSWER, ({ fileData }) => fileDataText(fileData)),
  shared(SUCCESSOR_ANSWER, ({ fileData }) => fileDataText(fileData)),
  shared(REFERENCE_ANSWER, ({ reference }) => referenceId(reference)),
  shared(MATCH_ANSWER, ({ fileData, reference }) =>
    fileData ? fileDataText(fileData) : referenceId(reference),
  ),
]);

/** For the body that a DIC has to itself. */
const BY_DIC: { readonly [Dic in OutputDic]?: (output: DryRunOutput<Output<Dic>>) => string } = {
  KNA: dcnsText,
  KSR: dcnsText,
  KRE: ({ errors }) => errorSummary(errors),
  KRU: ({ errors }) => errorSummary(errors),
  KFS: ({ errors, status, successors, replacementNsn }) =>
    errorSummary(errors) ||
    identityChangeText({ status, replacementNsn: successors?.join(', then ') ?? replacementNsn }),
  KIF: (notice) => ('cmd' in notice ? lineNoticeText(notice) : ''),
  KIM: (notice) =>
    words(
      lineNoticeText(notice),
      notice.indicator === 'I' ? '(I: no response needed)' : notice.reminder && '(second KIM)',
    ),
  KSS: ({ action, formerSos, sos }) =>
    `source ${action}: ${[formerSos, sos].filter(Boolean).join(' to ')}`,
  KCD: (notice) =>
    'unitPrice' in notice ? `${notice.effectiveDate} price ${notice.unitPrice}` : '',
  KDZ: ({ withdrawn }) => `withdrawn: ${withdrawn.join(' ')}`,
  KFU: ({ originalDcn, condition, suspenseStatus = 'not on file' }) =>
    `${originalDcn}: ${[condition, suspenseStatus].filter(Boolean).join(', ')}`,
  KMR: ({ reference }) => referenceId(reference),
  KMN: (output) => (output.reference ? referenceId(output.reference) : dcnsText(output)),
  ZRY: ({ effectiveDate, typeOfChange, relatedNsn, revoked }) =>
    words(
      effectiveDate,
      typeOfChange,
      `(${TYPES_OF_CHANGE.get(typeOfChange) ?? ''})`,
      relatedNsn,
      revoked && 'revoked',
    ),
};

/** Of its DIC's bodies, the one that has the most of an output's fields. */
function bodyOf(output: Output | DryRunOutput, types: readonly OutputType[]): Fields {
  const { bodies = [] } = types.find(({ dic }) => dic === output.dic) ?? {};
  const present = (body: Fields): number =>
    Object.keys(body).filter((field) => field in output).length;
  return bodies.toSorted((a, b) => present(b) - present(a))[0] ?? {};
}

const wordingOf = ({ dic }: Output | DryRunOutput, body: Fields): Wording | undefined =>
  BY_BODY.get(body) ?? BY_DIC[dic];

/** What an output that has no wording says, by its shape. It is empty for any other. */
export function defaultText(output: Output | DryRunOutput, types = OUTPUTS): string {
  const body = bodyOf(output, types);
  return wordingOf(output, body) ? '' : fieldsText(output, body);
}

export function outputText(output: Output | DryRunOutput, types = OUTPUTS): string {
  // The wording was chosen by this output's DIC and body, which the compiler cannot follow.
  const worded = wordingOf(output, bodyOf(output, types))?.(output as never);
  return worded ?? (defaultText(output, types) || dcnsText(output));
}

export const OUTPUT_COLUMNS = outputColumns<Output>(outputText);
