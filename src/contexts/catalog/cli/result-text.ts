// How a transaction's result reads for a person.
import { type Output, OUTPUT_NAMES, OUTPUTS, traitsOf } from '../../../../domain/catalog/registry';
import type { OutputType } from '../../../../domain/kernel/output';
import { errorText, warningText } from '../../../platform/cli/wording';
import type { DryRunOutput, TransactionResult } from '../transactions/result';
import { defaultText, outputText } from './output-text';

function remarks(output: Output | DryRunOutput, types: readonly OutputType[]): string[] {
  if (output.dic === 'KFU') return [`  ${outputText(output, types)}`];
  if (
    traitsOf(output.inputDic ?? '')?.asksOnly &&
    !['KNA', 'KRE', 'KRU', 'KSR'].includes(output.dic)
  ) {
    const { dic, nsn } = output;
    return [
      `  ${[dic, nsn, ['KTN', 'KMN'].includes(dic) ? OUTPUT_NAMES[dic] : outputText(output, types)].filter(Boolean).join(' ')}`,
    ];
  }
  const unworded = defaultText(output, types);
  if (unworded) return [`  ${output.dic} ${unworded}`];
  if (output.dic !== 'KNA' || !('effectiveDate' in output)) return [];
  const { indicator, adjustments = [] } = output as Output<'KNA'>;
  return [
    ...(indicator
      ? [`  Processed as ${indicator === 'A' ? 'an add' : 'a change'} (indicator ${indicator}).`]
      : []),
    ...adjustments.map(
      ({ field, submitted = '', recorded = '', source }) =>
        `  ${field} ${submitted} was changed to the ${source.endsWith('6.9.3.e') ? 'annual price' : "manager's"} ${recorded}.`,
    ),
  ];
}

export function resultText(result: TransactionResult, types = OUTPUTS): string {
  const { dcn, nsn, line, status, outputs, errors, duplicate, listing, entry } = result;
  const { warnings = [] } = result;
  const details = [
    nsn && `assigned ${nsn}`,
    ...new Set(outputs.map(({ dic, to }) => (to.length > 0 ? `${dic} to ${to.join(' ')}` : dic))),
    entry && `entry is ${entry.status}`,
    listing && `listed on ${listing}`,
    duplicate && 'a repeat',
    line && errors.length + warnings.length > 0 && `line ${line}`,
  ];
  const heading = `${(dcn ?? '(no DCN read)').padEnd(16)}  ${status}  ${details.filter(Boolean).join(', ')}`;
  return [
    heading.trimEnd(),
    ...outputs.flatMap((each) => remarks(each, types)),
    ...errors.map(errorText),
    ...warnings.map(warningText),
  ].join('\n');
}
