// Two instances on one store that is slow and fails, and a subscriber that reads from both.
import { setImmediate } from 'node:timers/promises';
import type { EventStore } from '../../../src/platform/store/event-store';
import { open, type Sandbox } from '../../support/sandbox';
import type { Random } from '../seeds';

const FAULT = 'injected fault';
/** Far more than any race needs. Work that goes round in circles then fails, and does not hang. */
const MOST_CALLS = 20_000;

export type Step = () => Promise<unknown>;

export class Cluster {
  readonly instances: Sandbox[] = [];
  readonly faults = { read: 0, beforeWriting: 0, afterWriting: 0 };
  /** The ids that the subscriber got, reading on from its cursor at either instance. */
  readonly received: string[] = [];
  private cursor = '';
  private faultOdds = 0;
  private calls = 0;

  private constructor(
    private readonly dir: string,
    private readonly random: Random,
  ) {}

  static async on(dir: string, random: Random) {
    const cluster = new Cluster(dir, random);
    for (const index of [0, 1]) await cluster.restart(index);
    return cluster;
  }

  any() {
    return this.random.pick(this.instances);
  }

  async today(): Promise<string> {
    const moves: any[] = await this.instances[0].store.readStream('calendar-clock');
    return moves.at(-1).data.date;
  }

  /** Takes the steps side by side. The store fails only meanwhile. */
  async race(steps: Step[]) {
    const { random } = this;
    this.calls = 0;
    this.faultOdds = random.pick([0, 0.02, 0.1]);
    await Promise.all([() => this.read(), ...steps].map((step) => this.despiteFaults(step)));
    this.faultOdds = 0;
    if (random.chance(steps.length / 50)) await this.restart(random.below(2));
  }

  /** The store has recovered. Due work is done, and the subscriber reads to the end. */
  async calmDown() {
    await this.any().cycle();
    while (await this.read());
  }

  private async read() {
    const outputs = await this.any().outputs({ after: this.cursor, limit: 20 });
    this.received.push(...outputs.map(({ id }) => id));
    this.cursor = outputs.at(-1)?.cursor ?? this.cursor;
    return outputs.length > 0;
  }

  private async despiteFaults(step: Step) {
    try {
      await this.dawdle();
      await step();
    } catch (error: any) {
      // The slower of two moves of the clock may find it past its date.
      if (error.message !== FAULT && !/cannot go back/.test(error.message)) throw error;
    }
  }

  private async restart(index: number) {
    await this.instances[index]?.app.close();
    this.instances[index] = await open(this.dir, { wrap: (store) => this.unreliable(store) });
  }

  /** Now and then a call is so slow that whole days pass it by. */
  private async dawdle() {
    const turns = this.random.chance(0.02) ? 200 : this.random.below(3);
    for (let turn = 0; turn < turns; turn += 1) await setImmediate();
  }

  private async mayFail(kind: keyof Cluster['faults'], odds = this.faultOdds) {
    if ((this.calls += 1) > MOST_CALLS)
      throw new Error('The instances call the store without end.');
    await this.dawdle();
    if (!this.random.chance(odds)) return;
    this.faults[kind] += 1;
    throw new Error(FAULT);
  }

  private unreliable(store: EventStore): EventStore {
    const late = async <T>(reading: Promise<T>) => {
      const events = await reading;
      await this.mayFail('read', this.faultOdds / 5);
      return events;
    };
    return {
      readAll: (...args) => late(store.readAll(...args)),
      readStream: (...args) => late(store.readStream(...args)),
      close: () => store.close(),
      append: async (events, premises) => {
        await this.mayFail('beforeWriting');
        const logged = await store.append(events, premises);
        await this.mayFail('afterWriting');
        return logged;
      },
    };
  }
}
