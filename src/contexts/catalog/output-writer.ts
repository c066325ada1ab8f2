import type { Output } from '../../../domain/catalog/registry';
import type { OutputWriter } from '../../platform/context/context';
import { outputLines } from './cards/output-lines';
import { outputText } from './cli/output-text';

export const outputWriter: OutputWriter = {
  text: (output: Output) => outputText(output),
  records: outputLines,
};
