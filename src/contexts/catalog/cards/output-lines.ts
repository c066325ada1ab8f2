import type { Output } from '../../../../domain/catalog/registry';
import type { RecordFormat } from '../../../../domain/kernel/output';
import { lossyLines } from '../../../formats/cards/lossy';
import { standInRecords } from '../../../platform/context/stand-in-records';
import { packageLines } from './write-package';

/**
 * One output as a package for each of its recipients, or for each that is also among `only`. It
 * never refuses, since that would stop a feed: what does not fit is marked as lossy.
 */
export function outputLines(
  output: Output,
  format: RecordFormat,
  only?: readonly string[],
): string[] {
  const to = output.to.filter((recipient) => only?.includes(recipient) ?? true);
  const exact = packageLines({ ...output, to }, format);
  if (exact.ok) return exact.value;
  const lossy = lossyLines({ ...output, to }, (part) => packageLines(part, format));
  return lossy.ok ? lossy.value : standInRecords(output, format, only);
}
