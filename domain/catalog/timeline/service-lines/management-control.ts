// Management control data is a string in which each position is a code of its own.
import type { CmdData } from '../../model/line';

/** The code at some positions, which count from 1. Extracts print a blank as a dash. */
export const controlAt = (line: CmdData, from: number, length = 1): string =>
  (line.managementControl ?? '')
    .slice(from - 1, from - 1 + length)
    .replaceAll('-', ' ')
    .trim();

export function withControl(control: string | undefined, from: number, value: string): string {
  const old = (control ?? '').padEnd(from - 1);
  return (old.slice(0, from - 1) + value + old.slice(from - 1 + value.length)).trimEnd();
}
