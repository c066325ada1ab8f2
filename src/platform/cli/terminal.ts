import { once } from 'node:events';
import { codeOf, FlisError, messageOf } from '../errors';

/** Users' text stays text: a control character in it must not drive the terminal. */
const inert = (text: string): string =>
  text.replace(
    /(?!\n)\p{Cc}/gu,
    (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );

/** Results go to standard output, for a person or as JSON Lines. All else goes to standard error. */
export class Terminal {
  /** Set when the reader has gone, as `head` does. Work goes on; only printing stops. */
  isClosed = false;
  private failure?: unknown;

  constructor(readonly json: boolean) {
    process.stdout.on('error', (error) => {
      this.isClosed = true;
      if (!['EPIPE', 'ECONNRESET'].includes(codeOf(error))) this.failure ??= error;
    });
  }

  /** A reader may leave, but results that were lost to a full disk must not pass for complete. */
  failIfIncomplete(): void {
    if (this.failure)
      throw new FlisError('unavailable', `The output is incomplete: ${messageOf(this.failure)}.`);
  }

  async print<T>(value: T, forPerson: (value: T) => string): Promise<void> {
    await this.write(this.json ? JSON.stringify(value) : inert(forPerson(value)));
  }

  /** Prints text that is meant for a person, and nothing with `--json`. */
  async say(text: string): Promise<void> {
    if (!this.json) await this.write(inert(text));
  }

  /** Waits for a slow reader, so that memory does not grow. */
  async write(line: string): Promise<void> {
    if (this.isClosed || process.stdout.write(`${line}\n`)) return;
    await once(process.stdout, 'drain').catch(() => undefined);
  }
}

export function note(text: string): void {
  process.stderr.write(`${inert(text)}\n`);
}
