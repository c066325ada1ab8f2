import type { DomainEvent } from '../../domain/event';
import type { Facts } from '../../domain/facts';
import type { Provenance } from '../../domain/log';
import { isAnswer } from '../../domain/outputs';
import { RULE_SET_VERSION } from '../../domain/rules/registry';
import { factsToRecord } from '../../domain/transaction/limits';
import type { Draft } from '../store/hash-chain';

export const withBasis = (provenance: Provenance, facts: Facts): Provenance => ({
  ...provenance,
  basis: { ruleSet: RULE_SET_VERSION, facts },
});

/** A decision's events. Its answer records the rule set and the facts that it rests on. */
export const decided = <Event extends DomainEvent>(
  events: readonly Event[],
  provenance: Provenance,
  facts: Facts = {},
): Draft<Event>[] =>
  events.map((event) => ({
    event,
    provenance: isAnswer(event) ? withBasis(provenance, factsToRecord(event, facts)) : provenance,
  }));
