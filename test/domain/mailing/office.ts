// The real deciders over streams in memory, with no store and no clock.
import type { Caller } from '../../../domain/kernel/access/caller';
import type { Aggregate, DomainEvent } from '../../../domain/kernel/event';
import type { Violation } from '../../../domain/kernel/rule';
import type { CalendarDate } from '../../../domain/kernel/values/calendar-date';
import { decide, route } from '../../../domain/mailing/decide';
import { askingWorld } from '../../../domain/mailing/intake/questions';
import type { Approval } from '../../../domain/mailing/model/answering';
import { addressIn, caughtUp, mailingList } from '../../../domain/mailing/model/list';
import { register, REGISTER_ID } from '../../../domain/mailing/model/register';

export const [DISC, NUTS, BOLTS] = ['FEDLOG0001', 'FIIG000001', 'FIIG000002'];
export const TEXT = { lines: ['MADE-UP DEPOT', '100 MAIN ST', 'BALTIMORE MD'], zip: '21201' };
export const depot = { entity: 'DL', code: 'D000001' };
export const station = { entity: 'NV', code: 'N00001' };

const operator: Caller = { id: 'test', role: 'operator', activities: [] };
const today = '2027-01-05' as CalendarDate;

/** An approval has no errors, and a return has nothing else. */
type Answer = Approval & { readonly errors: readonly Violation[] };

export class Office {
  private readonly states = new Map<string, unknown>();
  private serial = 0;

  private state<State, Event extends DomainEvent>(aggregate: Aggregate<State, Event>, id: string) {
    return (this.states.get(aggregate.category + id) as State | undefined) ?? aggregate.initial(id);
  }

  get world() {
    const { current } = this.state(register, REGISTER_ID);
    const listOf = (entity: string) =>
      caughtUp(this.state(mailingList, entity).current, current.transfers);
    return { register: current, lists: Object.keys(current.entities).map(listOf) };
  }

  address(entity: string, code: string) {
    return addressIn(
      this.world.lists.find((list) => list.entity === entity)!,
      code,
    );
  }

  /** Gives the answer. */
  send(action: string, fields: object, caller = operator): Answer {
    const input = { action, id: `input-${(this.serial += 1)}`, ...fields };
    const to = route(input, caller);
    if ('errors' in to) return to as Answer;
    const { register: kept, lists } = this.world;
    const { ask } = askingWorld({
      register: kept,
      lists: lists.filter(({ entity }) => to.action.reads === 'lists' || entity === to.entity),
    });
    const state = this.state(to.action.aggregate, to.id);
    const events = decide(to.action, input, state, { today, ask });
    this.states.set(
      to.action.aggregate.category + to.id,
      events.reduce(to.action.aggregate.evolve, state),
    );
    return events.at(-1)!.data as Answer;
  }

  does(action: string, fields: object) {
    expect(this.send(action, fields).errors).toBeUndefined();
    return this;
  }
}

export const office = () =>
  new Office()
    .does('addProduct', { dln: DISC, title: 'FED LOG DISC' })
    .does('addProduct', { dln: NUTS, title: 'NUTS' })
    .does('addProduct', { dln: BOLTS, title: 'BOLTS' })
    .does('addAddress', { ...depot, ...TEXT, priority: '1', id: 'first' })
    .does('addDistribution', { ...depot, dln: DISC, copies: 2 })
    .does('addDistribution', { ...depot, dln: NUTS, copies: 5 })
    .does('addMaster', { ...station, ...TEXT })
    .does('addMaster', { ...station, ...TEXT, code: 'N00002' })
    .does('addAddress', { ...station, ...TEXT, code: 'N00001A', priority: '0' })
    .does('addDistribution', { ...station, code: 'N00001A', dln: DISC, copies: '1,000' });
