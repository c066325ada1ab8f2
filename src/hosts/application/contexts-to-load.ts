// A command loads no more contexts than it needs, so that one which is not used costs nothing.
import { note } from '../../platform/cli/terminal';
import type { Context } from '../../platform/context/context';
import { PLATFORM } from '../../platform/context/contexts';
import { ModelDatabase } from '../../platform/read-models/model-database';
import { ModelFiles } from '../../platform/read-models/model-files';
import { logHasAny, PLATFORM_MODELS } from '../../platform/read-models/model-set';
import type { EventStore } from '../../platform/store/event-store';
import type { Settings } from '../../platform/store/settings';

/** These contexts, and all that they need, in the order of the list. */
export function withNeeded(list: readonly Context[], names: readonly string[]): Context[] {
  const wanted = new Set(names);
  for (const name of wanted)
    for (const needed of list.find((each) => each.name === name)?.needs ?? []) wanted.add(needed);
  return list.filter(({ name }) => wanted.has(name));
}

/** Those of which the log has events. Where that cannot be told it gives all, and the command meets the fault. */
export async function contextsInUse(
  list: readonly Context[],
  store: EventStore,
  { dataDir }: Settings,
): Promise<readonly Context[]> {
  let platform: ModelDatabase | undefined;
  try {
    const path = new ModelFiles(dataDir, PLATFORM).current();
    platform = await ModelDatabase.open(path, PLATFORM_MODELS, store, note);
    await platform.catchUp();
    const { sql } = platform;
    const used = list.filter(({ categories }) => !categories || logHasAny(sql, categories));
    return withNeeded(
      list,
      used.map(({ name }) => name),
    );
  } catch {
    return list;
  } finally {
    platform?.close();
  }
}
