// How an output reads for a person.
import { TYPES_OF_CHANGE } from '../../../../domain/catalog/codes/types-of-change';
import type { FileData } from '../../../../domain/catalog/families/screening/outputs';
import type { SegmentNotice } from '../../../../domain/catalog/model/outputs/bodies';
import { referenceId } from '../../../../domain/catalog/model/segments';
import type { Output } from '../../../../domain/catalog/registry';
import type { Columns } from '../../../platform/cli/table';
import {
  count,
  errorSummary,
  identityChangeText,
  lineText,
  rulesText,
} from '../../../platform/cli/wording';
import type { Preview } from '../transactions/result';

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

export function outputText(output: Output | Preview): string {
  if ('errors' in output && output.errors.length > 0) return errorSummary(output.errors);
  if ('successors' in output && output.successors)
    return identityChangeText({ ...output, replacementNsn: output.successors.join(', then ') });
  if ('status' in output || 'newNsn' in output)
    return ['effectiveDate' in output ? output.effectiveDate : '', identityChangeText(output)]
      .join(' ')
      .trim();
  if ('typeOfChange' in output) {
    const { effectiveDate, typeOfChange, relatedNsn, revoked } = output;
    return [
      effectiveDate,
      typeOfChange,
      `(${TYPES_OF_CHANGE.get(typeOfChange) ?? ''})`,
      relatedNsn,
      revoked && 'revoked',
    ]
      .filter(Boolean)
      .join(' ');
  }
  if ('segments' in output) return segmentsText(output.segments);
  if ('fileData' in output && output.fileData) return fileDataText(output.fileData);
  if ('reference' in output && output.reference) return referenceId(output.reference);
  if ('action' in output)
    return `source ${output.action}: ${[output.formerSos, output.sos].filter(Boolean).join(' to ')}`;
  if ('cmd' in output) {
    const kind =
      output.indicator === 'I'
        ? ' (I: no response needed)'
        : 'reminder' in output
          ? ' (second KIM)'
          : '';
    return `${output.effectiveDate} ${lineText(output.cmd, output.deleted)}${kind}`;
  }
  if ('moeRules' in output) return [output.effectiveDate, rulesText(output)].join(' ').trim();
  if ('cards' in output) return `${output.effectiveDate} price ${output.unitPrice}`;
  if ('withdrawn' in output) return `withdrawn: ${output.withdrawn.join(' ')}`;
  if ('originalDcn' in output) {
    return `${output.originalDcn}: ${[output.condition, output.suspenseStatus ?? 'not on file'].filter(Boolean).join(', ')}`;
  }
  return output.dcns.join(' ');
}

export const OUTPUT_COLUMNS: Columns<Output> = {
  Date: (output) => output.date,
  DIC: (output) => output.dic,
  NSN: (output) => output.nsn,
  To: (output) => output.to,
  Content: outputText,
};
