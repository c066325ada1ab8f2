// One short life of a store: work, readers and mishaps, in a seeded order.
import { ConfirmClock } from '../../../../src/platform/cycle/confirm-clock';
import { ReadClock } from '../../../../src/platform/cycle/read-clock';
import { nsnOf } from '../../../support/large-catalog';
import { expectSound } from '../../../support/operation';
import { operator, type Sandbox } from '../../../support/sandbox';
import type { Random } from '../../seeds';
import { DAY, HOUR, YEAR } from './machine';
import { type Reader, readersOn } from './readers';
import { type Log, Site } from './site';
import type { Tally } from './tally';

export const ITEMS = 3;
const ROUNDS = 4;
/** The default of FLIS_MAX_DOWNTIME_DAYS. */
const MOST_DOWNTIME = 62 * DAY;
/** Appends in one instant are recorded a millisecond apart. */
const SLACK_MS = 1_000;

/** A change of price that DLA may send on a date. */
export function repricingOn(date: string, serial: number, item: number) {
  const day = (Date.parse(date) - Date.UTC(Number(date.slice(0, 4)), 0, 0)) / DAY;
  const effective = new Date(Date.parse(date) + 47 * DAY);
  effective.setUTCMonth(effective.getUTCMonth() + 1, 1);
  return {
    dic: 'LCD',
    dcn: `KZKZ${date.slice(2, 4)}${String(day).padStart(3, '0')}${String(serial).padStart(7, '0')}`,
    nsn: nsnOf(item),
    effectiveDate: effective.toISOString().slice(0, 10),
    cmd: { unitPrice: `${20 + serial}.00` },
  };
}

const clockOf = ({ app }: Sandbox) => app.queries.execute(new ReadClock());

export class History {
  private readonly site: Site;
  private readonly readers: Reader[];
  private readonly backups: Log[] = [];
  private readonly sent: { dcn: string }[] = [];
  private isReplaced = false;

  constructor(
    private readonly random: Random,
    private readonly tally: Tally,
    /** The files of two stores that share no event. */
    private readonly files: readonly Buffer[],
  ) {
    this.site = new Site(random, files[0]);
    this.readers = readersOn(this.site, tally);
  }

  async run() {
    const { random, site } = this;
    await this.start();
    for (let round = 0; round < ROUNDS; round += 1) {
      this.backups.push(site.log);
      await this.work();
      await random.pick(this.mishaps())();
    }
    await this.work();
    await this.putClockRight();
    await this.expectRecovery();
  }

  private mishaps() {
    const beneath = () => this.restoreBeneath();
    const during = () => this.restoreDuringWork();
    const clock = () => this.disturbClock();
    const withRestart = [() => this.restoreStopped(), () => this.replaceLog()];
    return [beneath, beneath, during, during, clock, clock, clock, clock, ...withRestart];
  }

  private async work() {
    const { random, site } = this;
    for (let count = 1 + random.below(2); count > 0; count -= 1)
      await this.step(() => this.submit());
    if (random.chance(0.3)) {
      site.machine.pass(random.pick([HOUR, 13 * HOUR, 20 * DAY, 50 * DAY]));
      await this.step(() => site.any().cycle());
    }
    for (const reader of this.readers)
      if (random.chance(0.7)) await this.step(() => reader.read(random.pick([1, 3, 50, 50])));
  }

  /** A submitter sends again what a restore has lost, or else something new. */
  private async submit() {
    const { random, site, sent } = this;
    const flis = site.any();
    const lost = sent.filter(({ dcn }) => !site.log.some(({ stream }) => stream.endsWith(dcn)));
    const { date } = await clockOf(flis);
    const fresh = repricingOn(date, sent.length, random.below(ITEMS));
    const transaction = lost.length > 0 && random.chance(0.4) ? lost[0] : fresh;
    if (transaction === fresh) sent.push(fresh);
    const { status, outputs, errors } = await flis.submit(transaction);
    this.tally.add(
      'transaction',
      errors[0] ? `was returned by ${errors[0].rule}` : `was ${status}`,
    );
    expect(this.isReplaced).toBe(false);
    await site.look();
    if (!site.hasStruck) expect(site.log.map(({ id }) => id)).toContain(outputs[0].id);
  }

  /** Work may fail only with the error of a mishap that is under way. Time must hold all the same. */
  private async step(work: () => Promise<unknown>) {
    const { site } = this;
    site.machine.pass(1_000);
    try {
      await work();
    } catch (error: any) {
      const refusal = this.explanationOf(error);
      if (!refusal) throw error;
      this.tally.add('refusal', refusal);
    }
    await site.look();
    const stamps = site.log.map(({ metadata }) => metadata);
    const latest = new Date(site.machine.explained + SLACK_MS).toISOString();
    const wrong = stamps.filter(({ recordedAt, date }, at) => {
      const before = stamps[Math.max(at - 1, 0)];
      const wentBack = recordedAt < before.recordedAt || date < before.date;
      return wentBack || recordedAt > latest || date > latest;
    });
    expect({ latest, wrong }).toEqual({ latest, wrong: [] });
  }

  private explanationOf({ kind, message }: any) {
    const { log, machine, hasStruck } = this.site;
    const gap = machine.now().getTime() - Date.parse(log.at(-1)!.metadata.recordedAt);
    if (kind === 'held' && gap > MOST_DOWNTIME) return 'the clock is held';
    if (kind !== 'unavailable') return undefined;
    if (this.isReplaced && /deleted or replaced/.test(message)) return 'the log was replaced';
    return hasStruck && /restored/.test(message) ? 'the log was restored meanwhile' : undefined;
  }

  /** A process that starts takes a jump of hours for downtime, as the guide says. */
  private async start() {
    const { machine } = this.site;
    if (machine.offBy > 0 && machine.offBy < DAY) {
      machine.accept();
      this.tally.add('clock', 'a jump of hours was taken for downtime at a start');
    }
    await this.site.start(this.random.pick([1, 1, 2]));
    await this.tick();
  }

  /** A server looks at the clock each second. */
  private async tick() {
    for (const flis of this.site.instances) await clockOf(flis);
  }

  private async disturbClock() {
    const { random, site } = this;
    if (site.machine.offBy !== 0) return this.putClockRight();
    const [isAhead, isYears] = [random.chance(0.6), random.chance(0.5)];
    const size = isYears ? (1 + random.below(10)) * YEAR : (1 + random.below(20)) * HOUR;
    site.machine.offBy = isAhead ? size : -size;
    this.tally.add('clock', `jumped ${isYears ? 'years' : 'hours'} ${isAhead ? 'ahead' : 'back'}`);
    await this.tick();
    await this.step(() => site.any().cycle());
  }

  private async putClockRight() {
    const { machine } = this.site;
    if (machine.offBy === 0) return;
    if (machine.offBy > 0 && this.random.chance(0.5)) {
      machine.accept();
      this.tally.add('clock', 'was confirmed');
      await this.confirm(this.site.any());
    } else {
      machine.offBy = 0;
      this.tally.add('clock', 'came back');
    }
    await this.tick();
  }

  private confirm({ app }: Sandbox) {
    const today: any = this.site.machine.now().toISOString().slice(0, 10);
    return this.step(() => app.commands.execute(new ConfirmClock(today, operator)));
  }

  /** It may be from a history that an earlier restore left behind. */
  private backupOfThisStore() {
    const [first] = this.site.log;
    return this.random.pick(this.backups.filter(([{ id }]) => id === first.id));
  }

  private async restoreBeneath() {
    await this.site.restoreBeneath(this.backupOfThisStore());
    this.tally.add('log', 'was restored beneath running instances');
  }

  private async restoreDuringWork() {
    const { random, site } = this;
    const reader = random.pick(this.readers);
    const [what, work, calls] = random.pick([
      ['a transaction', () => this.submit(), 24],
      ['a read', () => reader.read(50), 10],
    ] as const);
    const backup = this.backupOfThisStore();
    if (await site.restoreDuring(() => this.step(work), backup, random.below(calls)))
      this.tally.add('log', `was restored in the middle of ${what}`);
    else await this.restoreBeneath();
  }

  private async restoreStopped() {
    const isInNewFolder = this.random.chance(0.3);
    await this.site.stop();
    await this.site.restore(this.random.pick(this.backups), isInNewFolder);
    this.tally.add('log', `was restored into ${isInNewFolder ? 'a new' : 'its'} folder, stopped`);
    await this.start();
  }

  private async replaceLog() {
    const { site } = this;
    await site.replaceFile(this.random.pick(this.files));
    this.tally.add('log', 'was replaced by another file');
    this.isReplaced = true;
    await this.step(() => this.submit());
    this.isReplaced = false;
    await site.stop();
    await this.start();
  }

  /** Once the mishaps are over, work goes on, and every reader gets all that survived. */
  private async expectRecovery() {
    const { site, tally } = this;
    for (const flis of site.instances) {
      if (!(await clockOf(flis)).hold) continue;
      tally.add('clock', 'was confirmed, since a restore had left a long gap');
      await this.confirm(flis);
    }
    await this.submit();
    await this.step(() => site.any().cycle());
    for (const reader of this.readers) {
      for (let tries = 0; tries < 50 && !reader.hasAll; tries += 1) {
        await reader.read(50);
        await site.look();
      }
      reader.expectToHaveAll();
      const how = reader.hasLostSome ? 'after it had lost its place' : 'and never lost its place';
      tally.add(reader.name, `ended with every output, ${how}`);
    }
    await expectSound(site.any());
  }
}
