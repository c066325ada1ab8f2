// What a decision may ask about other streams. The answers are recorded with it as its facts, so a
// replay needs only the one stream.
import type { Facts } from '../../kernel/facts';
import { isLike } from '../elements/elements';
import { copiesOf } from '../model/address';
import { addressesOf, addressIn, type List } from '../model/list';
import type { Register } from '../model/register';

/** The register, and those lists that the action says it reads. */
export interface World {
  readonly register: Register;
  readonly lists: readonly List[];
}

const QUESTIONS = {
  entity: ({ register }: World, code: string) => register.entities[code],
  format: ({ register }: World, code: string) => register.formats[code],
  /** The DLNs that a pattern names. */
  products: ({ register }: World, pattern: string) =>
    pattern.endsWith('*')
      ? Object.keys(register.products)
          .filter((dln) => isLike(pattern, dln))
          .sort()
      : [pattern].filter((dln) => dln in register.products),
  isListed: ({ lists }: World, code: string) => lists.some((list) => addressIn(list, code)),
  /** How many addresses receive all of these products, whose DLNs have commas between them. */
  recipients: ({ lists }: World, dlns: string) =>
    lists
      .flatMap(addressesOf)
      .filter((address) => dlns.split(',').every((dln) => copiesOf(address, dln))).length,
  holdings({ lists }: World, entity: string) {
    const all = lists.filter((list) => list.entity === entity).flatMap(addressesOf);
    return {
      addresses: all.length,
      recipients: all.filter(({ distribution }) => distribution.length > 0).length,
    };
  },
};

type Questions = typeof QUESTIONS;

export type Ask = <Name extends keyof Questions>(
  question: Name,
  about: string,
) => ReturnType<Questions[Name]> | undefined;

export const askingFacts = (facts: Facts): Ask =>
  ((question, about) => facts[`${question}:${about}`]) as Ask;

/** Puts each question to the world once, and notes the answer in `facts`. */
export function askingWorld(world: World): { readonly ask: Ask; readonly facts: Facts } {
  const facts: Record<string, unknown> = {};
  const ask = (question: keyof Questions, about: string): unknown => {
    const key = `${question}:${about}`;
    const answer = facts[key] ?? QUESTIONS[question](world, about);
    if (answer !== undefined) facts[key] = answer;
    return answer;
  };
  return { ask: ask as Ask, facts };
}
