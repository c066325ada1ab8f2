// What `flis audit` needs: a way to make each decision again, and a check that lists follow the register.
import type { Caller } from '../../../domain/kernel/access/caller';
import { type Append, subjectOf } from '../../../domain/kernel/audit/append';
import type { Aggregate, DomainEvent } from '../../../domain/kernel/event';
import { isInput } from '../../../domain/kernel/input';
import {
  basisOf,
  categoryOf,
  type LoggedEvent,
  streamId,
  streamName,
} from '../../../domain/kernel/log';
import { bad, ok, type Parsed } from '../../../domain/kernel/values/parsed';
import { isLoad, load } from '../../../domain/mailing/actions/load';
import { decide, returned, route, routeRows } from '../../../domain/mailing/decide';
import { askingFacts } from '../../../domain/mailing/intake/questions';
import { strayInputs } from '../../../domain/mailing/model/answering';
import { follow, isEmpty, mailingList } from '../../../domain/mailing/model/list';
import { register, REGISTER_ID } from '../../../domain/mailing/model/register';
import { mailingRequest, processDue } from '../../../domain/mailing/model/request';
import { actionNamed } from '../../../domain/mailing/registry';
import { RULE_SET_VERSION } from '../../../domain/mailing/rules';
import { judgeAgainst } from '../../platform/audit/proof/judge';
import type {
  Checker,
  ContextAudit,
  Replayer,
  UnfinishedWork,
} from '../../platform/context/context-audit';

const AGGREGATES = [mailingList, register, mailingRequest] as unknown as Aggregate<
  unknown,
  DomainEvent
>[];

/** Every stream's state, at the point that a walk through the log has reached. */
class States {
  private readonly states = new Map<string, unknown>();

  of<State, Event extends DomainEvent>(aggregate: Aggregate<State, Event>, id: string): State {
    return (
      (this.states.get(streamName(aggregate, id)) as State | undefined) ?? aggregate.initial(id)
    );
  }

  take(event: LoggedEvent): void {
    const aggregate = AGGREGATES.find(({ category }) => category === categoryOf(event));
    if (aggregate)
      this.states.set(event.stream, aggregate.evolve(this.of(aggregate, streamId(event)), event));
  }
}

function decideAgain(append: Append, states: States): Parsed<readonly DomainEvent[]> {
  const [first] = append;
  const id = streamId(first);
  if (!isInput(first)) {
    if (categoryOf(first) === mailingRequest.category)
      return ok(processDue(states.of(mailingRequest, id).current, first.metadata.date));
    // The register may have gone on between the list's look at it and this append.
    const { through } = first.data as { through: number };
    return ok(
      follow(
        states.of(mailingList, id).current,
        states.of(register, REGISTER_ID).current.transfers.slice(0, through),
      ),
    );
  }
  const { transaction: input, date: today } = first.data;
  const { facts = {} } = basisOf(append) ?? {};
  if (categoryOf(first) === strayInputs.category) {
    const destination = ('rows' in facts ? routeRows : route)(input, facts.caller as Caller);
    return ok('errors' in destination ? [returned(destination.errors)] : []);
  }
  const circumstances = { today, ask: askingFacts(facts) };
  if (isLoad(input)) return ok([load(input, states.of(mailingList, id).current, circumstances)]);
  const action = actionNamed(input.action);
  return action
    ? ok(decide(action, input, states.of(action.aggregate, id), circumstances))
    : bad('Its action is not known.');
}

function replayer(): Replayer {
  const states = new States();
  return {
    judge(append) {
      const recorded = append.filter((event) => !isInput(event));
      const outcome = judgeAgainst(subjectOf(append), recorded, () => decideAgain(append, states));
      for (const event of append) states.take(event);
      return outcome;
    },
  };
}

function listsFollowRegister(): Checker {
  const states = new States();
  return {
    check(event) {
      states.take(event);
      return [];
    },
    *unfinished(): Iterable<UnfinishedWork> {
      const { entities, transfers } = states.of(register, REGISTER_ID).current;
      for (const entity of Object.keys(entities)) {
        const list = states.of(mailingList, entity).current;
        if (isEmpty(list) || list.followed >= transfers.length) continue;
        const stream = streamName(mailingList, entity);
        const message = `A product's change has not reached the list of ${entity}. "flis cycle" finishes it.`;
        yield { finding: { kind: 'unclosed', stream, message }, awaiting: { stream } };
      }
    },
  };
}

export const audit: ContextAudit = {
  checkers: () => [listsFollowRegister()],
  replayer,
  ruleSet: RULE_SET_VERSION,
};
