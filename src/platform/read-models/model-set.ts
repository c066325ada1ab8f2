import { dueDatesProjection } from '../../../projections/kernel/due-work';
import { itemLists } from '../../../projections/kernel/item-lists';
import { LANDMARKS_SCHEMA, noteLandmark } from '../../../projections/kernel/landmarks';
import { outputs } from '../../../projections/kernel/outputs';
import { among } from '../../../projections/kernel/paging';
import {
  type ProjectionSet,
  projectionSet,
  type Sql,
} from '../../../projections/kernel/projection';
import { subscriptions } from '../../../projections/kernel/subscriptions';
import { tokens } from '../../../projections/kernel/tokens';
import type { ContextModel } from '../context/context';
import { categoriesOf, PLATFORM, PLATFORM_AGGREGATES } from '../context/contexts';
import type { Excerpt } from '../store/event-store';
import { inPresentFormat } from '../store/present-format';

/** All that one file of read models holds: a context's, or the platform's own. */
export interface ModelSet {
  readonly owner: string;
  /** Only the events of these reach its projections. */
  readonly categories: readonly string[];
  readonly names: readonly string[];
  /** A file that was made under other versions is made again. */
  readonly versions: string;
  readonly schema: string;
  readonly project: (excerpt: Excerpt, sql: Sql) => void;
}

function modelSet(owner: string, model: ContextModel, sets: readonly ProjectionSet[]): ModelSet {
  const members = sets.flatMap((set) => set.members);
  const versions = [
    ...members.map(({ name, version }) => `${name}@${version}`),
    ...model.aggregates.map(
      ({ category, snapshotVersion = 0 }) => `${category}-@${snapshotVersion}`,
    ),
  ];
  return {
    owner,
    categories: categoriesOf(model),
    names: members.map(({ name }) => name),
    versions: versions.join(' '),
    schema: members.map(({ schema }) => schema).join(';'),
    project({ events: stored }, sql) {
      const events = stored.map(inPresentFormat);
      if (events.length > 0) for (const set of sets) set.project(events, sql);
    },
  };
}

/** A context's own projections, and those that the kernel keeps of its outputs and due dates. */
export function modelSetOf(name: string, model: ContextModel): ModelSet {
  const { projections = projectionSet(), dueWork = [] } = model;
  const dueDates = dueWork.flatMap((work) => dueDatesProjection(work) ?? []);
  return modelSet(name, model, [projections, projectionSet(outputs, ...dueDates)]);
}

const own = modelSet(PLATFORM, { aggregates: PLATFORM_AGGREGATES }, [
  projectionSet(tokens, subscriptions, itemLists),
]);

/**
 * The platform also notes every category in the log, which tells it the contexts that are in use,
 * and a landmark for each page, from which the event of a cursor can be found.
 */
export const PLATFORM_MODELS: ModelSet = {
  ...own,
  versions: `${own.versions} landmarks@1`,
  schema: `${own.schema}; ${LANDMARKS_SCHEMA}; CREATE TABLE categories (category TEXT PRIMARY KEY) WITHOUT ROWID`,
  project(excerpt, sql) {
    own.project(excerpt, sql);
    if (excerpt.last) noteLandmark(sql, excerpt.last.position);
    for (const category of excerpt.categories)
      sql.run('INSERT OR IGNORE INTO categories VALUES (?)', category);
  },
};

/** Asks the platform's read models whether the log has an event of any of these categories. */
export function logHasAny(platform: Sql, categories: readonly string[]): boolean {
  const [isAmong, values] = among('category', categories);
  return platform.all(`SELECT 1 FROM categories WHERE ${isAmong} LIMIT 1`, values).length > 0;
}
