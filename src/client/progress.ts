/** How many ids are kept, which takes about 10 MB. */
const MOST_IDS = 100_000;

/** The ids of the outputs that a caller was given last. */
export class GivenIds {
  private newer = new Set<string>();
  private older = new Set<string>();

  has(id: string): boolean {
    return this.newer.has(id) || this.older.has(id);
  }

  add(id: string): void {
    if (this.newer.add(id).size === MOST_IDS / 2)
      [this.older, this.newer] = [this.newer, new Set()];
  }
}

interface Rung {
  readonly cursor: string;
  /** How many cursors came before it. */
  readonly height: number;
}

/**
 * The cursors that a reader has passed, thinning out with age. After a restore it climbs down to
 * one that the service still has, and so reads again only a few times as much as was lost.
 */
export class Ladder {
  private rungs: Rung[] = [];

  constructor(first?: string) {
    if (first !== undefined) this.climb(first);
  }

  get top(): string | undefined {
    return this.rungs.at(-1)?.cursor;
  }

  climb(cursor: string): void {
    const top = (this.rungs.at(-1)?.height ?? -1) + 1;
    // A rung lasts in proportion to the greatest power of two that divides its height.
    const lasts = ({ height }: Rung): boolean =>
      height === 0 || top - height <= 4 * (height & -height);
    this.rungs = [...this.rungs.filter(lasts), { cursor, height: top }];
  }

  /** Leaves a cursor that was lost. Below the last rung is the place that the service named. */
  stepDown(safe: string): void {
    this.rungs.pop();
    if (this.rungs.length === 0) this.climb(safe);
  }
}
