/**
 * What a decision knew from outside its own stream. The facts are recorded with the decision,
 * so a replay can reach the same one. A key is `<source>:<id>`; what was not found is left out.
 */
export type Facts = Readonly<Record<string, unknown>>;

/** A question for the world outside the stream, with the type of its answer. */
export interface FactSource<Answer> {
  readonly name: string;
  readonly key: (id: string) => string;
  readonly read: (facts: Facts, id: string) => Answer | undefined;
}

export function factSource<Answer>(name: string): FactSource<Answer> {
  const key = (id: string): string => `${name}:${id}`;
  return { name, key, read: (facts, id) => facts[key(id)] as Answer | undefined };
}
