import { setImmediate } from 'node:timers/promises';

interface Waiting<Request, Answer> {
  readonly request: Request;
  readonly resolve: (answer: Answer) => void;
  readonly reject: (error: unknown) => void;
}

/**
 * Sends requests in the order of their arrival, one batch at a time. Those that arrive in one turn of
 * the event loop, or while a batch is away, share the next.
 */
export class Batches<Request, Answer> {
  private readonly queue: Waiting<Request, Answer>[] = [];
  private sending?: Promise<void>;

  constructor(
    /** Gives an answer for each request, in their order. */
    private readonly send: (requests: readonly Request[]) => Promise<readonly Answer[]>,
    /** The share of a full batch that a request takes. */
    private readonly shareOf: (request: Request) => number,
  ) {}

  add(request: Request): Promise<Answer> {
    return new Promise((resolve, reject) => {
      this.queue.push({ request, resolve, reject });
      this.sending ??= this.sendAll();
    });
  }

  async finished(): Promise<void> {
    await this.sending;
  }

  private async sendAll(): Promise<void> {
    do {
      await setImmediate();
      let taken = 0;
      const last = this.queue.findIndex(({ request }) => (taken += this.shareOf(request)) >= 1);
      const batch = this.queue.splice(0, last < 0 ? this.queue.length : last + 1);
      try {
        const answers = await this.send(batch.map(({ request }) => request));
        answers.forEach((answer, index) => batch[index]?.resolve(answer));
      } catch (error) {
        // Those behind fail too, so that no append overtakes one that was not written.
        for (const { reject } of [...batch, ...this.queue.splice(0)]) reject(error);
      }
    } while (this.queue.length > 0);
    this.sending = undefined;
  }
}
