// DLA's callers change prices and sources, while an operator moves the clock.
import { dcnOf, nsnOf, range } from '../../support/large-catalog';
import type { Random } from '../seeds';
import type { Cluster, Step } from './cluster';
import { type Change, plusDays } from './model';

export const ITEMS = 5;

export class Repricing {
  today = '2027-01-05';
  readonly sent: Change[] = [];
  /** Each answer that reached its caller. */
  readonly heard: { change: Change; result: any }[] = [];
  private readonly unanswered = new Set<Change>();

  constructor(
    private readonly cluster: Cluster,
    private readonly random: Random,
  ) {}

  async run(rounds: number) {
    const { cluster, random } = this;
    for (let round = 0; round < rounds; round += 1) {
      await cluster.race(range(1 + random.below(8)).map(() => this.nextStep()));
      this.today = await cluster.today();
    }
    // Callers ask again for what they never heard.
    for (const change of this.unanswered) await this.submit(change);
    await cluster.calmDown();
  }

  private nextStep(): Step {
    const { random, sent } = this;
    const kind = sent.length > 0 ? random.below(100) : 0;
    if (kind < 50) return () => this.submit(this.newChange(dcnOf(sent.length)));
    const earlier = random.pick(sent.slice(-10));
    if (kind < 72) return () => this.submit(random.pick([earlier, ...this.unanswered]));
    // Other content under a used DCN: a correction or a clash.
    if (kind < 80) return () => this.submit(this.newChange(earlier.dcn));
    if (kind < 90) return () => this.cluster.any().cycle();
    return () =>
      this.cluster.any().advance(plusDays(this.today, random.pick([1, 2, 3, 9, 20, 50])));
  }

  private newChange(dcn: string): Change {
    const { random, sent } = this;
    // Most often the month that is in the window, or one beside it.
    const effectiveDate = `${plusDays(this.today, random.pick([50, 70, 78, 78, 78, 80, 110])).slice(0, 8)}01`;
    const source = random.chance(0.3) && { sos: random.pick(['SMS', 'S9I']) };
    const cmd = { unitPrice: `${20 + sent.length}.00`, ...source };
    const change = { dcn, nsn: nsnOf(random.below(ITEMS)), effectiveDate, cmd };
    sent.push(change);
    return change;
  }

  private async submit(change: Change) {
    this.unanswered.add(change);
    this.heard.push({ change, result: await this.cluster.any().submit({ dic: 'LCD', ...change }) });
    this.unanswered.delete(change);
  }
}
