import { managerOfItem } from '../../../../domain/catalog/decisions/decide-yba';
import {
  type Traced,
  tracedTransaction,
} from '../../../../domain/catalog/families/follow-up/family';
import { type Citation, citedItem } from '../../../../domain/catalog/intake/cited';
import { suspenseEntry } from '../../../../domain/catalog/intake/suspense-entry';
import { catalogItem } from '../../../../domain/catalog/model/fold';
import { isAssigned } from '../../../../domain/catalog/model/item';
import { referenceTable, tableEntry } from '../../../../domain/catalog/model/reference-table';
import { managerOf } from '../../../../domain/catalog/model/standing';
import type { Facts } from '../../../../domain/kernel/facts';
import { compact } from '../../../../domain/kernel/values/objects';
import type { Streams } from '../../../platform/store/streams';

/**
 * Finds one kind of fact. Those in this file read a stream, and those in look-ups.ts need an index.
 */
export type Finder = (id: string, streams: Streams) => Promise<unknown>;

const FINDERS: Readonly<Record<string, Finder>> = {
  async [tableEntry.name](id, streams) {
    const [table = '', code = ''] = id.split('/');
    const { state, nextRevision } = await streams.load(referenceTable, table);
    if (nextRevision === 0) return undefined;
    return Object.hasOwn(state, code) ? state[code] : null;
  },

  async [tracedTransaction.name](dcn, streams): Promise<Traced | undefined> {
    const { status, inputDic = '', attempts } = (await streams.load(suspenseEntry, dcn)).state;
    const { answerDic, changed, errors } = attempts.at(-1)?.verdict ?? {};
    return status && compact({ status, inputDic, answerDic, changed, errors });
  },

  async [citedItem.name](niin, streams): Promise<Citation | undefined> {
    const { state, nextRevision } = await streams.load(catalogItem, niin);
    return isAssigned(state) ? { revision: nextRevision - 1, item: state } : undefined;
  },

  async [managerOfItem.name](niin, streams) {
    return managerOf((await streams.load(catalogItem, niin)).state)?.activity;
  },
};

export async function gatherFacts(
  keys: readonly string[],
  streams: Streams,
  more: Readonly<Record<string, Finder>> = {},
): Promise<Facts> {
  const facts: Record<string, unknown> = {};
  for (const key of keys) {
    const colon = key.indexOf(':');
    const find = FINDERS[key.slice(0, colon)] ?? more[key.slice(0, colon)];
    if (!find) throw new Error(`Nothing can find the fact ${key}.`);
    facts[key] = await find(key.slice(colon + 1), streams);
  }
  return compact(facts);
}
