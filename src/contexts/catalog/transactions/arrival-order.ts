import { isAssignment, ITEM_TYPES, REQUEST_TYPES } from '../../../../domain/catalog/registry';

/** Their answers can depend on items that they do not name. */
const FAR_REACHING = new Set(
  [...REQUEST_TYPES, ...ITEM_TYPES.filter((type) => 'claims' in type)].map(({ dic }) => dic),
);

/**
 * Within one instance, a far-reaching transaction waits for all that arrived before it, and all
 * wait for an assignment. So the lines of a file keep their meaning, and claims are seldom fought over.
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
