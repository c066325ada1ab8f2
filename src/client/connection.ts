import { setTimeout as sleep } from 'node:timers/promises';
import { retryAfterMs } from '../platform/http/retry-after';
import { errorIn, FlisApiError } from './api-error';
import type { ClientOptions, RequestOptions } from './types';

/** Three of a stream's heartbeats. A connection that is silent for so long is taken for dead. */
const SILENCE_MS = 45_000;
const DEFAULT_RETRIES = 8;
const MOST_BACK_OFF_MS = 10_000;
const MOST_RETRY_AFTER_MS = 60_000;

const mayPass = (error: unknown): boolean =>
  !(error instanceof FlisApiError) || error.status >= 500 || [408, 429].includes(error.status);

/** The service answers 429 before it does anything. After any other failure it may have acted. */
const didNothing = (error: unknown): boolean =>
  error instanceof FlisApiError && error.status === 429;

export interface Call extends RequestOptions {
  readonly method?: string;
  readonly path: string;
  readonly query?: object;
  readonly body?: object;
  /** A file's content, to send in place of JSON. */
  readonly file?: string | Uint8Array;
  readonly retries?: number;
  /** It would take effect again if it came twice. */
  readonly atMostOnce?: boolean;
}

/** Requests to one service, and the policy for trying them again. */
export class Connection {
  private readonly base: URL;
  private readonly headers: Headers;

  constructor(private readonly options: ClientOptions) {
    this.base = new URL(options.url.replace(/\/*$/, '/'));
    if (!/^https?:$/.test(this.base.protocol))
      throw new TypeError(`${options.url} is not an http or https URL.`);
    this.headers = new Headers({
      authorization: `Bearer ${options.token}`,
      'content-type': 'application/json',
    });
  }

  async json<T>(call: Call): Promise<T> {
    const { retries = this.options.retries ?? DEFAULT_RETRIES } = call;
    const body = call.file ?? JSON.stringify(call.body);
    for (let failures = 0; ; failures += 1) {
      try {
        let text = '';
        for await (const chunk of this.text(call, body)) text += chunk;
        return this.parse(text) as T;
      } catch (error) {
        if (failures >= retries || (call.atMostOnce && !didNothing(error))) throw error;
        await this.backOff(error, failures, call.signal);
      }
    }
  }

  /** One try. It gives the answer's text as it comes. */
  async *text(
    { method, path, query = {}, file, signal }: Call,
    body?: string | Uint8Array,
  ): AsyncIterable<string> {
    const url = new URL(path, this.base);
    for (const [name, value] of Object.entries(query))
      if (value !== undefined) url.searchParams.set(name, String(value));

    signal?.throwIfAborted();
    const request = new AbortController();
    const abort = (): void => {
      request.abort(signal?.reason);
    };
    signal?.addEventListener('abort', abort);
    const giveUp = (): void => {
      request.abort(new Error(`${url.origin} was silent for ${SILENCE_MS / 1_000} s.`));
    };
    let silence = setTimeout(giveUp, SILENCE_MS);
    try {
      const headers = new Headers(this.headers);
      if (file !== undefined) headers.set('content-type', 'application/octet-stream');
      const response = await fetch(url, { method, headers, body, signal: request.signal });
      // 422 is a transaction's result.
      if (!response.ok && response.status !== 422) {
        const asked = retryAfterMs(response.headers.get('retry-after') ?? undefined);
        throw errorIn(await response.text(), response.status, asked);
      }
      for await (const chunk of response.body?.pipeThrough(new TextDecoderStream()) ?? []) {
        clearTimeout(silence);
        yield chunk;
        silence = setTimeout(giveUp, SILENCE_MS);
      }
    } finally {
      clearTimeout(silence);
      signal?.removeEventListener('abort', abort);
      request.abort();
    }
  }

  /** Waits before another try, or throws an error that another try would not mend. */
  async backOff(error: unknown, earlierFailures: number, signal?: AbortSignal): Promise<void> {
    if (signal?.aborted || !mayPass(error)) throw error;
    const asked = error instanceof FlisApiError ? (error.retryAfterMs ?? 0) : 0;
    const most = Math.min(200 * 2 ** earlierFailures, MOST_BACK_OFF_MS);
    // The random part keeps callers that were refused together from returning together.
    const waitMs = Math.round(
      Math.max(Math.min(asked, MOST_RETRY_AFTER_MS), most / 2) + (Math.random() * most) / 2,
    );
    this.options.onRetry?.(error, waitMs);
    await sleep(waitMs, undefined, { signal });
  }

  private parse(text: string): unknown {
    try {
      return JSON.parse(text);
    } catch (cause) {
      throw new Error(`${this.base.href} answered with something other than JSON.`, { cause });
    }
  }
}
