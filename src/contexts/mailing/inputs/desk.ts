// The one writer of the mailing streams. It gathers what a decision needs, and appends what it gives.
import type { Caller } from '../../../../domain/kernel/access/caller';
import type { DomainEvent } from '../../../../domain/kernel/event';
import type { Facts } from '../../../../domain/kernel/facts';
import type { Provenance } from '../../../../domain/kernel/log';
import type { Violation } from '../../../../domain/kernel/rule';
import { compact, type JsonObject } from '../../../../domain/kernel/values/objects';
import { load, type LoadRow } from '../../../../domain/mailing/actions/load';
import {
  decide,
  type Destination,
  earlierApproval,
  received,
  returned,
  route,
  routeRows,
} from '../../../../domain/mailing/decide';
import { askingWorld, type World } from '../../../../domain/mailing/intake/questions';
import {
  type AnswerEvent,
  type Answering,
  type Approval,
  strayInputs,
} from '../../../../domain/mailing/model/answering';
import {
  caughtUp,
  follow,
  isEmpty,
  type List,
  type ListEvent,
  mailingList,
  type RowOutcome,
} from '../../../../domain/mailing/model/list';
import { register, type Register, REGISTER_ID } from '../../../../domain/mailing/model/register';
import { mailingRequest } from '../../../../domain/mailing/model/request';
import { RULE_SET_VERSION } from '../../../../domain/mailing/rules';
import type { Clock } from '../../../platform/clock/clock';
import { type Draft, drafts } from '../../../platform/store/hash-chain';
import type { Streams } from '../../../platform/store/streams';
import { worldAt } from '../world';
import type { InputResult } from './results';

type Answer = Omit<InputResult, 'line' | 'action' | 'dryRun'>;

const approved = (approval: Approval): Answer => ({ status: 'approved', errors: [], ...approval });

/** An input with all that follows from it. The last event is its answer, and carries the facts. */
function decision<Event extends DomainEvent>(
  input: JsonObject,
  events: readonly Event[],
  facts: Facts,
  provenance: Provenance,
): Draft<Event | AnswerEvent>[] {
  const basis = { ruleSet: RULE_SET_VERSION, facts };
  return [
    ...drafts([received(input, provenance.date), ...events.slice(0, -1)], provenance),
    ...drafts(events.slice(-1), { ...provenance, basis }),
  ];
}

export class Desk {
  constructor(
    private readonly streams: Streams,
    private readonly clock: Clock,
    private readonly isDryRun = false,
  ) {}

  async submit(input: JsonObject, caller: Caller): Promise<Answer> {
    const destination = route(input, caller);
    if ('errors' in destination) {
      await this.keepStray(input, destination.errors, { caller }, caller);
      return { status: 'returned', ...destination };
    }
    const { action, id } = destination;
    const before = await this.register();
    const answer = await this.decideAt(destination, input, caller);
    if (action.aggregate.category === register.category)
      await this.driveTransfersSince(before, caller);
    const isRequest = action.aggregate.category === mailingRequest.category;
    return isRequest && answer.status === 'approved' ? { ...answer, request: id } : answer;
  }

  /** Takes some rows of one entity in one append, and gives what became of each. */
  async load(
    entity: string | undefined,
    rows: readonly LoadRow[],
    caller: Caller,
  ): Promise<readonly RowOutcome[]> {
    const given = compact({ action: 'load' as const, entity, rows });
    const destination = routeRows(given, caller);
    if ('errors' in destination) {
      await this.keepStray(given, destination.errors, { caller, rows: rows.length }, caller);
      return rows.map(() => destination);
    }
    const input = { ...given, ...destination };
    const { appended } = await this.streams.update(mailingList, input.entity, async ({ state }) => {
      const provenance = await this.provenance(caller);
      const world = await this.world([]);
      const { ask, facts } = askingWorld(world);
      const { transfers } = world.register;
      const loaded = load(input, caughtUp(state.current, transfers), {
        today: provenance.date,
        ask,
      });
      return [
        ...drafts(follow(state.current, transfers), provenance),
        ...decision(input, [loaded], facts, provenance),
      ];
    });
    return appended.flatMap((event) => (event.type === 'RowsLoaded' ? event.data.rows : []));
  }

  /** Has a list take in the products that were replaced or deleted. Says whether there were any. */
  async bringUpToDate(entity: string, provenance: Provenance): Promise<boolean> {
    const { appended } = await this.streams.update(
      mailingList,
      entity,
      async ({ state: { current } }) =>
        isEmpty(current)
          ? []
          : drafts(follow(current, (await this.register()).transfers), provenance),
    );
    return appended.length > 0;
  }

  private async decideAt(
    { action, id, entity }: Destination,
    input: JsonObject,
    caller: Caller,
  ): Promise<Answer> {
    const { appended, state } = await this.streams.update(action.aggregate, id, async (loaded) => {
      if (earlierApproval(input, loaded.state)) return [];
      const provenance = await this.provenance(caller);
      // Read after the stream itself, so that a product's change which comes between is a conflict.
      const world = await this.world(
        action.reads === 'lists' ? 'all' : action.reads && entity ? [entity] : [],
      );
      const { ask, facts } = askingWorld(world);
      const overdue: ListEvent[] =
        action.aggregate.category === mailingList.category
          ? follow(loaded.state.current as List, world.register.transfers)
          : [];
      const upToDate = overdue.reduce<Answering<unknown>>(action.aggregate.evolve, loaded.state);
      const events = decide(action, input, upToDate, {
        today: provenance.date,
        ask,
        isDryRun: this.isDryRun,
      });
      return [...drafts(overdue, provenance), ...decision(input, events, facts, provenance)];
    });
    const last = appended.at(-1) as AnswerEvent | undefined;
    if (last?.type === 'MailingInputReturned') return { status: 'returned', ...last.data };
    const approval = earlierApproval(input, state);
    if (!approval) throw new Error('An input has no answer.');
    return last ? approved(approval) : { ...approved(approval), duplicate: true };
  }

  /** If this is cut short, the daily cycle finishes it, or else each list does before its next input. */
  private async driveTransfersSince(before: Register, caller: Caller): Promise<void> {
    const { entities, transfers } = await this.register();
    if (transfers.length === before.transfers.length) return;
    for (const entity of Object.keys(entities))
      await this.bringUpToDate(entity, await this.provenance(caller));
  }

  private async keepStray(
    input: JsonObject,
    errors: readonly Violation[],
    facts: Facts,
    caller: Caller,
  ): Promise<void> {
    const provenance = await this.provenance(caller);
    await this.streams.update(strayInputs, provenance.date, () =>
      decision(input, [returned(errors)], facts, provenance),
    );
  }

  private provenance(caller: Caller): Promise<Provenance> {
    return this.clock.provenance(caller.id, { kind: 'transaction' });
  }

  private async register(): Promise<Register> {
    return (await this.streams.stateAt(register, REGISTER_ID)).current;
  }

  private world(entities: readonly string[] | 'all'): Promise<World> {
    return worldAt(this.streams, entities);
  }
}
