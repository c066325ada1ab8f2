import { token } from '../../../domain/kernel/access/token';
import { calendar } from '../../../domain/kernel/calendar';
import { SUBSCRIPTIONS } from '../../../domain/kernel/delivery/subscription';
import type { OutputType } from '../../../domain/kernel/output';
import type { Context, ContextModel } from './context';

/** The name under which the platform keeps its own streams and read models. */
export const PLATFORM = 'platform';

const PLATFORM_AGGREGATES = [calendar, token, ...Object.values(SUBSCRIPTIONS)];

/** A manifest with its model loaded. */
export interface LoadedContext extends Omit<Context, 'model'>, ContextModel {}

const refused = (problem: string): Error => new Error(`The list of contexts is wrong: ${problem}`);

/** Gives each key its one owner. */
function ownersOf(
  what: string,
  claims: readonly (readonly [key: string, owner: string])[],
): Map<string, string> {
  const owners = new Map<string, string>();
  for (const [key, owner] of claims) {
    const earlier = owners.get(key);
    if (earlier) throw refused(`${earlier} and ${owner} both claim the ${what} ${key}.`);
    owners.set(key, owner);
  }
  return owners;
}

/** The contexts that a host was given, held against each other. Any provider can inject it. */
export class Contexts {
  /** Every output that any context sends. */
  readonly outputs: readonly OutputType[];

  private constructor(readonly all: readonly LoadedContext[]) {
    const claimants = [{ name: PLATFORM, aggregates: PLATFORM_AGGREGATES }, ...all];
    const claims = (keysOf: (claimant: ContextModel) => readonly string[]): [string, string][] =>
      claimants.flatMap((each) => keysOf(each).map((key): [string, string] => [key, each.name]));
    ownersOf(
      'name',
      claimants.map(({ name }) => [name, name]),
    );
    ownersOf(
      'category',
      claims(({ aggregates }) => aggregates.map(({ category }) => category)),
    );
    ownersOf(
      'output',
      claims(({ outputs = [] }) => outputs.map(({ dic }) => dic)),
    );
    this.outputs = all.flatMap(({ outputs = [] }) => outputs);
  }

  static async load(list: readonly Context[]): Promise<Contexts> {
    const loaded = list.map(async ({ model, ...manifest }) => ({
      ...manifest,
      ...(await model()),
    }));
    return new Contexts(await Promise.all(loaded));
  }
}
