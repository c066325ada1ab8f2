import { bad, ok, type Parser, quote } from '../../domain/kernel/values/parsed';
import { FlisError } from './errors';

const MOST_SECONDS = 604_800;

export const parseSecondsAsMs: Parser<number> = (text) =>
  /^\d+(\.\d{1,3})?$/.test(text.trim()) && Number(text) > 0 && Number(text) <= MOST_SECONDS
    ? ok(Math.round(Number(text) * 1_000))
    : bad(`${quote(text)} is not a number of seconds above 0 and up to ${MOST_SECONDS}.`);

/** Reads variables, and keeps what is wrong with them, so that one start reports it all. */
export class Environment {
  private readonly problems: string[] = [];

  constructor(private readonly variables: NodeJS.ProcessEnv) {}

  /** An empty variable is absent. */
  has(name: string): boolean {
    return Boolean(this.variables[name]?.trim());
  }

  read<T>(name: string, parse: Parser<T>): T | undefined {
    const text = this.variables[name]?.trim();
    if (!text) return undefined;
    const parsed = parse(text);
    if (parsed.ok) return parsed.value;
    this.refuse(name, parsed.problem);
    return undefined;
  }

  refuse(name: string, problem: string): void {
    this.problems.push(`${name}: ${problem}`);
  }

  failIfWrong(): void {
    if (this.problems.length > 0) throw new FlisError('invalid', this.problems.join('\n'));
  }
}
