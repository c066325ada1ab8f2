import { once } from 'node:events';
import http, { type IncomingMessage } from 'node:http';
import https from 'node:https';
import { isIP, type LookupFunction } from 'node:net';
import { setImmediate } from 'node:timers/promises';
import type { Refusal } from '../../../../domain/kernel/delivery/webhook';
import { codeOf, messageOf } from '../../errors';
import { retryAfterMs } from '../../http/retry-after';
import type { DeliverySettings } from '../delivery-settings';
import type { Message } from './message';
import { checkTarget, type Resolver, systemResolver } from '../target-guard';

const MOST_WAIT_MS = 3_600_000;

/** Under the five seconds after which many servers close an idle connection. */
const KEEP_ALIVE = { keepAlive: true, timeout: 4_000 };

/** The connection goes to what was checked, whatever the name would resolve to a moment later. */
const pinnedTo =
  (addresses: readonly string[]): LookupFunction =>
  (_host, { all }, done) => {
    const found = addresses.map((address) => ({ address, family: isIP(address) }));
    process.nextTick(done, null, all ? found : addresses[0], found[0]?.family);
  };

function refusalIn({ statusCode: status = 0, headers }: IncomingMessage): Refusal | undefined {
  if (status >= 200 && status < 300) return undefined;
  const remark = status >= 300 && status < 400 ? ', and redirects are not followed' : '';
  return {
    reason: `The receiver answered ${status}${remark}.`,
    final: status === 410,
    waitMs: Math.min(retryAfterMs(headers['retry-after']) ?? 0, MOST_WAIT_MS),
  };
}

/** Posts to one webhook's receiver, over connections that no other webhook shares. */
export class Sender {
  private readonly plain = new http.Agent(KEEP_ALIVE);
  private readonly secure = new https.Agent(KEEP_ALIVE);

  constructor(
    private readonly settings: Pick<DeliverySettings, 'allowed' | 'timeoutMs'>,
    private readonly resolve: Resolver = systemResolver,
  ) {}

  /** Undefined when the receiver took the message. */
  async send(url: string, message: Message, stop: AbortSignal): Promise<Refusal | undefined> {
    const attempt = new AbortController();
    const { signal } = attempt;
    const abort = (): void => {
      attempt.abort();
    };
    const timer = setTimeout(abort, this.settings.timeoutMs);
    stop.addEventListener('abort', abort);
    const late = { reason: `No answer came in ${this.settings.timeoutMs / 1_000} s.` };
    try {
      // A look-up cannot be aborted, so it is raced.
      const aborted = once(signal, 'abort').then(() => late);
      return await Promise.race([this.post(new URL(url), message, signal), aborted]);
    } catch (error) {
      return signal.aborted
        ? late
        : { reason: `The request failed: ${messageOf(error) || codeOf(error)}` };
    } finally {
      clearTimeout(timer);
      stop.removeEventListener('abort', abort);
    }
  }

  close(): void {
    this.plain.destroy();
    this.secure.destroy();
  }

  private async post(
    url: URL,
    { headers, body }: Message,
    signal: AbortSignal,
  ): Promise<Refusal | undefined> {
    const target = await checkTarget(url, this.settings.allowed, this.resolve);
    if (!target.ok) return { reason: target.problem };
    signal.throwIfAborted();
    const options = { method: 'POST', headers, signal, lookup: pinnedTo(target.value) };
    const request =
      url.protocol === 'https:'
        ? https.request(url, { ...options, agent: this.secure })
        : http.request(url, { ...options, agent: this.plain });
    const response = await new Promise<IncomingMessage>((resolve, reject) => {
      request.on('response', resolve).on('error', reject).end(body);
    });
    // Only the status counts. A body that is not here at once is not waited for.
    response.resume();
    await setImmediate();
    if (!response.complete) response.destroy();
    return refusalIn(response);
  }
}
