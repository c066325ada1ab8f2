import type { Output } from '../../../../domain/catalog/registry';
import type { RecordFormat } from '../../../../domain/kernel/output';
import { FlisError } from '../../../platform/errors';
import { packageLines } from './write-package';

/** One output as a package for each of its recipients, or for each that is also among `only`. */
export function outputLines(
  output: Output,
  format: RecordFormat,
  only?: readonly string[],
): string[] {
  const to = output.to.filter((recipient) => only?.includes(recipient) ?? true);
  const lines = packageLines({ ...output, to }, format);
  if (lines.ok) return lines.value;
  throw new FlisError(
    'invalid',
    `Cannot write the ${output.dic} at cursor ${output.cursor} as ${format}. ${lines.problem}`,
  );
}
