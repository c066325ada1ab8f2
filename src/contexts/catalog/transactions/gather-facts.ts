import { managerOfItem } from '../../../../domain/catalog/decisions/decide-yba';
import {
  type Traced,
  tracedTransaction,
} from '../../../../domain/catalog/families/follow-up/family';
import { type Citation, citedItem, niinsCitedIn } from '../../../../domain/catalog/intake/cited';
import { requestStream } from '../../../../domain/catalog/intake/request';
import { type Attempt, suspenseEntry } from '../../../../domain/catalog/intake/suspense-entry';
import { isOpenTo, WITHHELD, type Withheld } from '../../../../domain/catalog/model/classified';
import { catalogItem } from '../../../../domain/catalog/model/fold';
import { isAssigned, type Item } from '../../../../domain/catalog/model/item';
import { referenceTable, tableEntry } from '../../../../domain/catalog/model/reference-table';
import { managerOf } from '../../../../domain/catalog/model/standing';
import type { Facts } from '../../../../domain/kernel/facts';
import { basisOf, type LoggedEvent, streamName } from '../../../../domain/kernel/log';
import { type Dcn, submitterOf } from '../../../../domain/kernel/values/dcn';
import { compact, sortedSet } from '../../../../domain/kernel/values/objects';
import { niinOf } from '../../../../domain/kernel/values/stock-number';
import type { Streams } from '../../../platform/store/streams';

/**
 * Finds one kind of fact, as the submitter may know it. Those in this file read a stream, and those
 * in look-ups.ts need an index. A cited item is found whole, and `itemIn` withholds it.
 */
export type Finder = (id: string, streams: Streams, submitter: string) => Promise<unknown>;

/** The item of an attempt, and the others that its decision read. */
async function itemsBehind(
  dcn: string,
  { nsn, decidedIn, verdict }: Attempt,
  streams: Streams,
): Promise<Item[]> {
  const niin = nsn ? niinOf(nsn) : undefined;
  const range =
    verdict && ([verdict.firstRevision, verdict.lastRevision - verdict.firstRevision + 1] as const);
  const decision: LoggedEvent[] = !range
    ? []
    : await (niin && decidedIn !== streamName(requestStream, dcn)
        ? streams.read(catalogItem, niin, ...range)
        : streams.read(requestStream, dcn, ...range));
  const niins = sortedSet([niin, ...niinsCitedIn(basisOf(decision)?.facts ?? {})]);
  return Promise.all(niins.map(async (each) => (await streams.load(catalogItem, each)).state));
}

const FINDERS: Readonly<Record<string, Finder>> = {
  async [tableEntry.name](id, streams) {
    const [table = '', code = ''] = id.split('/');
    const { state, nextRevision } = await streams.load(referenceTable, table);
    if (nextRevision === 0) return undefined;
    return Object.hasOwn(state, code) ? state[code] : null;
  },

  async [tracedTransaction.name](dcn, streams, submitter): Promise<Traced | Withheld | undefined> {
    const { status, inputDic = '', attempts } = (await streams.load(suspenseEntry, dcn)).state;
    const last = attempts.at(-1);
    // An answer was made for its own submitter, who may see more than its originator does.
    if (last && submitter !== submitterOf(dcn as Dcn)) {
      const items = await itemsBehind(dcn, last, streams);
      if (!items.every((item) => isOpenTo(item, submitter))) return WITHHELD;
    }
    const { answerDic, changed, errors } = last?.verdict ?? {};
    return status && compact({ status, inputDic, answerDic, changed, errors });
  },

  async [citedItem.name](niin, streams): Promise<Citation | undefined> {
    const { state, nextRevision } = await streams.load(catalogItem, niin);
    return isAssigned(state) ? { revision: nextRevision - 1, item: state } : undefined;
  },

  async [managerOfItem.name](niin, streams, submitter) {
    const { state } = await streams.load(catalogItem, niin);
    return isOpenTo(state, submitter) ? managerOf(state)?.activity : WITHHELD;
  },
};

export async function gatherFacts(
  keys: readonly string[],
  submitter: string,
  streams: Streams,
  more: Readonly<Record<string, Finder>> = {},
): Promise<Facts> {
  const facts: Record<string, unknown> = {};
  for (const key of keys) {
    const colon = key.indexOf(':');
    const find = FINDERS[key.slice(0, colon)] ?? more[key.slice(0, colon)];
    if (!find) throw new Error(`Nothing can find the fact ${key}.`);
    facts[key] = await find(key.slice(colon + 1), streams, submitter);
  }
  return compact(facts);
}
