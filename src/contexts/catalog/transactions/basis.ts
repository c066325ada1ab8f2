import { factsToRecord } from '../../../../domain/catalog/intake/limits';
import { isAnswer } from '../../../../domain/catalog/model/outputs/answers';
import { RULE_SET_VERSION } from '../../../../domain/catalog/rules';
import type { DomainEvent } from '../../../../domain/kernel/event';
import type { Facts } from '../../../../domain/kernel/facts';
import type { Provenance } from '../../../../domain/kernel/log';
import type { Draft } from '../../../platform/store/hash-chain';

export const withBasis = (provenance: Provenance, facts: Facts): Provenance => ({
  ...provenance,
  basis: { ruleSet: RULE_SET_VERSION, facts },
});

/** Drafts a decision's events. Its answer, if it has one, records the rule set and the facts. */
export const withBasisOnAnswer = <Event extends DomainEvent>(
  events: readonly Event[],
  provenance: Provenance,
  facts: Facts = {},
): Draft<Event>[] =>
  events.map((event) => ({
    event,
    provenance: isAnswer(event) ? withBasis(provenance, factsToRecord(event, facts)) : provenance,
  }));

/**
 * As `withBasisOnAnswer`, but where there is no answer, as in an import or in due work, the first
 * event records the rule set and the facts.
 */
export const withBasisOnAnswerOrFirst = <Event extends DomainEvent>(
  events: readonly Event[],
  provenance: Provenance,
  facts: Facts = {},
): Draft<Event>[] =>
  events.some(isAnswer)
    ? withBasisOnAnswer(events, provenance, facts)
    : events.map((event, index) => ({
        event,
        provenance: index === 0 ? withBasis(provenance, facts) : provenance,
      }));
