import { isAssignment, ITEM_TYPES, REQUEST_TYPES } from '../../../../domain/catalog/registry';

/** The DICs whose answers can depend on other items than the one in their header. */
const FAR_REACHING = new Set(
  [...REQUEST_TYPES, ...ITEM_TYPES.filter((type) => 'claims' in type)].map(({ dic }) => dic),
);

/**
 * Orders the transactions that run at the same time in one instance. A far-reaching one waits for
 * all that arrived before it, and every one waits for an earlier assignment, whose new NSN it may
 * name. A file thus gets the answers that it would get line by line, and claims seldom conflict.
 */
export class ArrivalOrder {
  private readonly running = new Set<Promise<unknown>>();
  private lastAssignment: Promise<unknown> = Promise.resolve();

  run<T>(dic: string, work: () => Promise<T>): Promise<T> {
    const result = (FAR_REACHING.has(dic) ? Promise.all(this.running) : this.lastAssignment).then(
      work,
    );
    const ended: Promise<unknown> = result
      .catch(() => undefined)
      .finally(() => this.running.delete(ended));
    this.running.add(ended);
    if (isAssignment(dic)) this.lastAssignment = ended;
    return result;
  }
}
