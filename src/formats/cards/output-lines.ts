import type { Output } from '../../../domain/catalog/registry';
import { FlisError } from '../../platform/errors';
import type { Form } from './package';
import { packageLines } from './write-package';

export { type Form, FORMS } from './package';

/** One output as a package for each of its recipients, or for each that is also among `only`. */
export function outputLines(output: Output, form: Form, only?: readonly string[]): string[] {
  const to = output.to.filter((recipient) => only?.includes(recipient) ?? true);
  const lines = packageLines({ ...output, to }, form);
  if (lines.ok) return lines.value;
  throw new FlisError(
    'invalid',
    `Cannot write the ${output.dic} at cursor ${output.cursor} as ${form}. ${lines.problem}`,
  );
}
