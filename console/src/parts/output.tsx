import type { ReactNode } from 'react';
import type { DryRunOutput, Output } from '../../../src/client/answers';
import { Dic, Fields } from './value';
import { day, without } from './words';

export const recipients = (to: readonly string[]): string => to.join(', ') || 'nobody';

/** One line, which opens to all of the output's fields. */
export function OutputRow({
  output,
  open,
}: {
  output: Output | DryRunOutput;
  open?: boolean;
}): ReactNode {
  return (
    <details className="output" open={open}>
      <summary>
        <time dateTime={output.date}>{day(output.date)}</time>
        <Dic dic={output.dic} named />
        <span className="code">{output.nsn}</span>
        <span>to {recipients(output.to)}</span>
      </summary>
      <Fields of={without<unknown>(output, 'id', 'cursor', 'dic', 'to', 'date')} />
    </details>
  );
}
