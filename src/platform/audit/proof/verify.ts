import { type AuditFinding, findingAt, placeOf } from '../../../../domain/kernel/audit/finding';
import { calendar, CLOCK_ID } from '../../../../domain/kernel/calendar';
import type { DomainEvent } from '../../../../domain/kernel/event';
import { type LoggedEvent, streamName } from '../../../../domain/kernel/log';
import type { CalendarDate } from '../../../../domain/kernel/values/calendar-date';
import { compact } from '../../../../domain/kernel/values/objects';
import type { DueWorkType } from '../../../../projections/kernel/due-work';
import { dateIn } from '../../clock/clock';
import type { Checker, ContextAudit, UnfinishedWork } from '../../context/context-audit';
import { Contexts, type LoadedContext } from '../../context/contexts';
import { Damaged, messageOf } from '../../errors';
import { inPresentFormat } from '../../store/present-format';
import type { AuditedLog } from '../log/audited-log';
import { Chains } from '../log/chains';
import { Folded } from '../log/folded';
import { AnswerChecker } from './answers';
import { checkSeal, LogSum, type Seal } from './seal';
import type { Verification } from './verification';

export const MOST_FINDINGS = 100;

export interface SealCheck {
  readonly seal?: Seal;
  /** The key that must have signed it. */
  readonly publicKey?: string;
}

/** Reads the log once, and no read model at all. */
export async function verify(
  log: AuditedLog,
  contexts: Contexts,
  sealCheck: SealCheck = {},
): Promise<Verification> {
  const verifier = new Verifier(log, contexts, await contexts.audits(), sealCheck);
  try {
    return await verifier.run();
  } finally {
    verifier.close();
  }
}

/** What follows the events of one context. */
interface ContextWalk {
  readonly checkers: readonly Checker[];
  readonly dueWork: readonly {
    readonly work: DueWorkType;
    readonly states: Folded<unknown, DomainEvent>;
  }[];
}

class Verifier {
  private readonly chains = new Chains();
  private readonly answers = new AnswerChecker();
  private readonly walks = new Map<LoadedContext, ContextWalk>();
  private readonly clocks = new Folded(calendar);
  private readonly sum: LogSum;
  private readonly findings: AuditFinding[] = [];
  private problems = 0;
  private underWay = 0;

  constructor(
    private readonly log: AuditedLog,
    private readonly contexts: Contexts,
    private readonly audits: ReadonlyMap<LoadedContext, ContextAudit>,
    private readonly sealCheck: SealCheck,
  ) {
    this.sum = new LogSum(sealCheck.seal?.events ?? 0);
  }

  async run(): Promise<Verification> {
    const { seal, publicKey } = this.sealCheck;
    if (await this.walk()) {
      await this.checkUnfinished();
      await this.checkDueWork();
    }
    const sealFinding = seal && checkSeal(seal, this.sum, publicKey);
    if (sealFinding) {
      // However many other problems there are, the verdict on the seal is among those listed.
      this.findings.splice(MOST_FINDINGS - 1);
      this.report(sealFinding);
    }
    return compact<Verification>({
      ok: this.problems === 0,
      events: this.chains.events,
      streams: this.chains.streams,
      inputs: this.answers.inputs,
      underWay: this.underWay,
      seal:
        seal && !sealFinding
          ? { sealedAt: seal.sealedAt, events: seal.events, publicKey: seal.publicKey }
          : undefined,
      problems: this.problems,
      findings: this.findings,
    });
  }

  close(): void {
    this.chains.close();
    this.clocks.close();
    for (const { checkers, dueWork } of this.walks.values())
      for (const each of [...checkers, ...dueWork.map(({ states }) => states)]) each.close?.();
  }

  /** Says whether the log could be read to its end. */
  private async walk(): Promise<boolean> {
    try {
      for await (const event of this.log.events()) this.take(event);
      return true;
    } catch (error) {
      if (!(error instanceof Damaged)) throw error;
      this.report({ kind: 'file', message: error.message });
      return false;
    }
  }

  private take(stored: LoggedEvent): void {
    const broken = this.chains.check(stored);
    this.report(broken);
    if (broken?.kind === 'malformed') return;
    this.sum.add(stored.metadata.hash);
    try {
      const event = inPresentFormat(stored);
      for (const finding of this.answers.check(event)) this.report(finding);
      this.clocks.take(event);
      const owner = this.contexts.ownerOf(event);
      if (!owner) return;
      const { checkers, dueWork } = this.walkOf(owner);
      for (const checker of checkers)
        for (const finding of checker.check(event)) this.report(finding);
      for (const { states } of dueWork) states.take(event);
    } catch (error) {
      const problem = `is not a ${stored.type} that can be read: ${messageOf(error)}`;
      if (!broken) this.report(findingAt(placeOf(stored), 'malformed', problem));
    }
  }

  private walkOf(context: LoadedContext): ContextWalk {
    let walk = this.walks.get(context);
    if (!walk) {
      const checkers = this.audits.get(context)?.checkers?.() ?? [];
      const dueWork = (context.dueWork ?? []).map((work) => ({
        work,
        states: new Folded(work.aggregate),
      }));
      this.walks.set(context, (walk = { checkers, dueWork }));
    }
    return walk;
  }

  private async checkUnfinished(): Promise<void> {
    const declared = [...this.walks.values()].flatMap(({ checkers }) => checkers);
    for (const checker of [this.answers, ...declared])
      for (const work of checker.unfinished?.() ?? []) await this.reportUnlessUnderWay(work);
  }

  private async checkDueWork(): Promise<void> {
    const today = this.orReport('The clock', () => this.today());
    if (!today) return;
    for (const { work, states } of [...this.walks.values()].flatMap(({ dueWork }) => dueWork)) {
      for (const [id, state] of states.entries()) {
        const stream = streamName(work.aggregate, id);
        const due = this.orReport(stream, () => work.nextDue(state));
        if (!due || due > today) continue;
        const message = `${work.nameOf?.(state) ?? stream} had work due on ${due}, and nothing took effect. If no server was running, "flis cycle" does it.`;
        await this.reportUnlessUnderWay({
          finding: { kind: 'overdue', stream, message },
          awaiting: { stream },
        });
      }
    }
  }

  private today(): CalendarDate {
    const clock = this.clocks.get(CLOCK_ID);
    return clock?.mode === 'manual'
      ? clock.date
      : dateIn(clock?.timeZone ?? 'UTC', this.log.moment);
  }

  /** Altered events can fold into a state that no rule expects. */
  private orReport<T>(subject: string, read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      this.report({ kind: 'malformed', message: `${subject} cannot be read: ${messageOf(error)}` });
      return undefined;
    }
  }

  private async reportUnlessUnderWay({ finding, awaiting }: UnfinishedWork): Promise<void> {
    const end = awaiting && {
      ...awaiting,
      nextRevision: this.chains.nextRevision(awaiting.stream),
    };
    if (end && (await this.log.isUnderWay(end))) this.underWay += 1;
    else this.report(finding);
  }

  private report(finding: AuditFinding | undefined): void {
    if (!finding) return;
    this.problems += 1;
    if (this.findings.length < MOST_FINDINGS) this.findings.push(finding);
  }
}
