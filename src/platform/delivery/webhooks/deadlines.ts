import {
  type Subscription,
  type SubscriptionEvent,
  SUBSCRIPTIONS,
} from '../../../../domain/kernel/delivery/subscription';
import type { Streams } from '../../store/streams';

const PAGE = 100;

type Kind = 'WebhookLeased' | 'WebhookFailed' | 'WebhookSecretIssued';

function deadlineIn({ type, data }: SubscriptionEvent): string | undefined {
  if (type === 'WebhookLeased') return data.until;
  if (type === 'WebhookFailed') return data.retryAt;
  return type === 'WebhookSecretIssued' ? data.formerUntil : undefined;
}

/**
 * Keeps a webhook's lease, backoff and former secret to their own lengths, which are measured on the
 * monotonic clock from when they are first seen. So they end although they were written in a wrong
 * year, or although recorded time stands still.
 */
export class Deadlines {
  private readonly seen = new Map<Kind, { readonly until: string; readonly endsAt: number }>();

  constructor(
    private readonly name: string,
    private readonly streams: Streams,
    private readonly elapsedMs: () => number,
  ) {}

  /** The webhook, with each deadline no further from now than what is left of its length. */
  async applyTo(webhook: Subscription, now: number): Promise<Subscription> {
    const { lease, failure, formerSecret } = webhook;
    const capped = async (kind: Kind, until: string): Promise<string> => {
      if (Date.parse(until) <= now) return until;
      const left = (await this.endOf(kind, until)) - this.elapsedMs();
      return new Date(Math.min(Date.parse(until), now + left)).toISOString();
    };
    return {
      ...webhook,
      lease: lease && { ...lease, until: await capped('WebhookLeased', lease.until) },
      failure: failure?.retryAt
        ? { ...failure, retryAt: await capped('WebhookFailed', failure.retryAt) }
        : failure,
      formerSecret: formerSecret && {
        ...formerSecret,
        until: await capped('WebhookSecretIssued', formerSecret.until),
      },
    };
  }

  private async endOf(kind: Kind, until: string): Promise<number> {
    const known = this.seen.get(kind);
    if (known?.until === until) return known.endsAt;
    const endsAt = this.elapsedMs() + (await this.lengthOf(kind, until));
    this.seen.set(kind, { until, endsAt });
    return endsAt;
  }

  /** From the writing of the event that set a deadline, to that deadline. */
  private async lengthOf(kind: Kind, until: string): Promise<number> {
    const { nextRevision } = await this.streams.load(SUBSCRIPTIONS.webhook, this.name);
    for (let end = nextRevision; end > 0; end -= PAGE) {
      const from = Math.max(end - PAGE, 0);
      const page = await this.streams.read(SUBSCRIPTIONS.webhook, this.name, from, PAGE);
      const found = page.findLast((event) => event.type === kind && deadlineIn(event) === until);
      if (found) return Date.parse(until) - Date.parse(found.metadata.recordedAt);
    }
    return 0;
  }
}
