import { token } from '../../../domain/kernel/access/token';
import { calendar } from '../../../domain/kernel/calendar';
import { itemList } from '../../../domain/kernel/delivery/item-list';
import { SUBSCRIPTIONS } from '../../../domain/kernel/delivery/subscription';
import { categoryOf } from '../../../domain/kernel/log';
import type { OutputType } from '../../../domain/kernel/output';
import { same, sortedSet } from '../../../domain/kernel/values/objects';
import type { Context, ContextModel } from './context';
import type { ContextAudit } from './context-audit';

/** The name under which the platform keeps its own streams and read models. */
export const PLATFORM = 'platform';

export const PLATFORM_AGGREGATES = [calendar, token, itemList, ...Object.values(SUBSCRIPTIONS)];

/** A manifest with its model loaded. */
export interface LoadedContext extends Omit<Context, 'model'>, ContextModel {}

export const categoriesOf = ({ aggregates }: ContextModel): string[] =>
  aggregates.map(({ category }) => category);

export const dicsOf = ({ outputs = [] }: ContextModel): string[] => outputs.map(({ dic }) => dic);

/** The contexts that a host was given, held against each other. Any provider can inject it. */
export class Contexts {
  /** Every output that any context sends. */
  readonly outputs: readonly OutputType[];

  private readonly owners: ReadonlyMap<string, LoadedContext>;

  private constructor(readonly all: readonly LoadedContext[]) {
    const claimants = [{ name: PLATFORM, aggregates: PLATFORM_AGGREGATES }, ...all];
    const problems = [
      ...clashes(claimants, 'name', ({ name }) => [name]),
      ...clashes(claimants, 'category', categoriesOf),
      ...clashes(claimants, 'output', dicsOf),
      ...all.flatMap(slipsIn),
      ...all.flatMap(slipsInManifest),
    ];
    if (problems.length > 0) throw new Error(`The contexts cannot start. ${problems.join(' ')}`);
    this.outputs = all.flatMap(({ outputs = [] }) => outputs);
    this.owners = new Map(
      all.flatMap((each) => categoriesOf(each).map((category) => [category, each])),
    );
  }

  static async load(list: readonly Context[]): Promise<Contexts> {
    const loaded = list.map(async ({ model, ...rest }) => ({ ...rest, ...(await model()) }));
    return new Contexts(await Promise.all(loaded));
  }

  /** Only those that may send outputs, for a command that must know their DICs. */
  static loadSenders(list: readonly Context[]): Promise<Contexts> {
    return Contexts.load(
      list.filter(({ categories, outputWriter }) => !categories || outputWriter),
    );
  }

  /** An event belongs to a context by the category of its stream, whatever its type. */
  ownerOf(event: { readonly stream: string }): LoadedContext | undefined {
    return this.owners.get(categoryOf(event));
  }

  async audits(): Promise<ReadonlyMap<LoadedContext, ContextAudit>> {
    const loaded = this.all.map(async (each) => [each, (await each.audit?.()) ?? {}] as const);
    return new Map(await Promise.all(loaded));
  }

  /** The one of this name, or all when no name is given. */
  select(name: string | undefined): readonly LoadedContext[] {
    return this.all.filter((each) => name === undefined || each.name === name);
  }
}

function clashes(
  claimants: readonly LoadedContext[],
  what: string,
  keysOf: (claimant: LoadedContext) => readonly string[],
): string[] {
  const owners = new Map<string, string>();
  return claimants.flatMap((claimant) =>
    keysOf(claimant).flatMap((key) => {
      const owner = owners.get(key);
      owners.set(key, claimant.name);
      return owner ? `Both ${owner} and ${claimant.name} claim the ${what} ${key}.` : [];
    }),
  );
}

/** Names become parts of file names and of SQL, and a stream's name is split at its first hyphen. */
function slipsIn(context: LoadedContext): string[] {
  const { name, projections, dueWork = [] } = context;
  const own = categoriesOf(context);
  const read = [
    ...(projections?.members ?? []).flatMap(({ handles }) => handles),
    ...dueWork.map(({ aggregate }) => aggregate),
  ].flatMap(({ category }) => category ?? []);
  return [
    ...(/^[a-z]+(-[a-z]+)*$/.test(name) ? [] : [`The name ${name} is not lower-case words.`]),
    ...own
      .filter((each) => !/^\w+$/.test(each))
      .map((each) => `The category ${each} is not one word.`),
    ...[...new Set(read)]
      .filter((each) => !own.includes(each))
      .map((each) => `The context ${name} reads the category ${each}, which it does not list.`),
  ];
}

/** A host relies on these parts of a manifest when it leaves a model unloaded. */
function slipsInManifest(context: LoadedContext): string[] {
  const { name, categories, outputWriter } = context;
  if (!categories) return [];
  const own = sortedSet(categoriesOf(context));
  return [
    ...(same(sortedSet(categories), own)
      ? []
      : [`The manifest of ${name} must list the categories ${own.join(', ')}.`]),
    ...(dicsOf(context).length > 0 && !outputWriter
      ? [`The manifest of ${name} needs an outputWriter.`]
      : []),
  ];
}
