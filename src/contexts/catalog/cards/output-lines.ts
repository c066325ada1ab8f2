import type { Output } from '../../../../domain/catalog/registry';
import { FlisError } from '../../../platform/errors';
import type { RecordFormat } from '../../../formats/cards/package';
import { packageLines } from '../../../formats/cards/write-package';

export { type RecordFormat, RECORD_FORMATS } from '../../../formats/cards/package';

/** One output as a package for each of its recipients, or for each that is also among `only`. */
export function outputLines(
  output: Output,
  form: RecordFormat,
  only?: readonly string[],
): string[] {
  const to = output.to.filter((recipient) => only?.includes(recipient) ?? true);
  const lines = packageLines({ ...output, to }, form);
  if (lines.ok) return lines.value;
  throw new FlisError(
    'invalid',
    `Cannot write the ${output.dic} at cursor ${output.cursor} as ${form}. ${lines.problem}`,
  );
}
