import type { LoggerService } from '@nestjs/common';
import { isObject } from '../../../domain/kernel/values/objects';

export const LOG_LEVELS = ['error', 'warn', 'info'] as const;
export type LogLevel = (typeof LOG_LEVELS)[number];

/** A reader of the log that has stalled must not fill the memory. */
const MOST_WAITING_BYTES = 16 * 2 ** 20;

/** Nest's account of its own start. */
const NEST_CONTEXTS =
  /^(NestFactory|InstanceLoader|RoutesResolver|RouterExplorer|NestApplication)$/;

/** No field should ever hold one of these. This is for the caller who puts one in a URL. */
const SECRETS = /\b(flis_[0-9a-f]+_|whsec_)[\w+/=-]+/g;

/** A JSON object on each line of standard error. A message is text, or fields with a `message`. */
export class JsonLogger implements LoggerService {
  private lines = '';

  constructor(private readonly level: LogLevel) {}

  log(message: unknown, context?: unknown): void {
    if (!NEST_CONTEXTS.test(String(context))) this.write('info', message, context);
  }

  warn(message: unknown, context?: unknown): void {
    this.write('warn', message, context);
  }

  /** Nest puts a stack, or a gap for one, before the context. */
  error(message: unknown, ...rest: unknown[]): void {
    // It logs a failure to listen and throws it too, and the command says it more clearly.
    if (rest.at(-1) === 'NestApplication') return;
    this.write('error', message instanceof Error ? message.stack : message, rest.at(-1));
  }

  private write(level: LogLevel, message: unknown, context: unknown): void {
    if (LOG_LEVELS.indexOf(level) > LOG_LEVELS.indexOf(this.level)) return;
    const fields = isObject(message) ? message : { message };
    // The lines of one turn of the event loop share a write, as their events share a commit.
    if (!this.lines) setImmediate(this.flush);
    this.lines += `${JSON.stringify({ time: new Date().toISOString(), level, context, ...fields })}\n`;
    if (level === 'error') this.flush();
  }

  private readonly flush = (): void => {
    if (this.lines && process.stderr.writableLength < MOST_WAITING_BYTES)
      process.stderr.write(this.lines.replace(SECRETS, '[hidden]'));
    this.lines = '';
  };
}
