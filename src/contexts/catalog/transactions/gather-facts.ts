import { managerOfItem } from '../../../../domain/catalog/decisions/decide-yba';
import {
  awaitedAsReplacement,
  type Replaced,
  replacedBy,
} from '../../../../domain/catalog/families/cancellation/replacement';
import {
  type Traced,
  tracedTransaction,
} from '../../../../domain/catalog/families/follow-up/family';
import { type Citation, citedItem } from '../../../../domain/catalog/intake/cited';
import { cancellationClaim, claim } from '../../../../domain/catalog/intake/claim';
import { suspenseEntry } from '../../../../domain/catalog/intake/suspense-entry';
import { isOpenTo, WITHHELD, type Withheld } from '../../../../domain/catalog/model/classified';
import { catalogItem } from '../../../../domain/catalog/model/fold';
import { isAssigned } from '../../../../domain/catalog/model/item';
import { referenceTable, tableEntry } from '../../../../domain/catalog/model/reference-table';
import { managerOf } from '../../../../domain/catalog/model/standing';
import type { Facts } from '../../../../domain/kernel/facts';
import { type Dcn, submitterOf } from '../../../../domain/kernel/values/dcn';
import { compact, sortedSet } from '../../../../domain/kernel/values/objects';
import type { Niin } from '../../../../domain/kernel/values/stock-number';
import type { Streams } from '../../../platform/store/streams';
import { isAnswerOpenTo } from './answer-access';

/**
 * Finds one kind of fact, as the submitter may know it. Those in this file read a stream, and those
 * in look-ups.ts need an index. A cited item is found whole, and `itemIn` withholds it.
 */
export type Finder = (
  id: string,
  streams: Streams,
  submitter: string,
  gather: (keys: readonly string[]) => Promise<Facts>,
) => Promise<unknown>;

const FINDERS: Readonly<Record<string, Finder>> = {
  async [tableEntry.name](id, streams) {
    const [table = '', code = ''] = id.split('/');
    const { state, nextRevision } = await streams.load(referenceTable, table);
    if (nextRevision === 0) return undefined;
    return Object.hasOwn(state, code) ? state[code] : null;
  },

  async [tracedTransaction.name](
    dcn,
    streams,
    submitter,
    gather,
  ): Promise<Traced | Withheld | undefined> {
    const { status, inputDic = '', nsn, attempts } = (await streams.load(suspenseEntry, dcn)).state;
    const last = attempts.at(-1);
    // An answer was made for its own submitter, who may see more than its originator does.
    const isOthers = last && submitter !== submitterOf(dcn as Dcn);
    if (isOthers && !(await isAnswerOpenTo(submitter, last, streams, gather))) return WITHHELD;
    const { answerDic, changed, errors } = last?.verdict ?? {};
    return status && compact({ status, inputDic, nsn, answerDic, changed, errors });
  },

  async [citedItem.name](niin, streams): Promise<Citation | undefined> {
    const { state, nextRevision } = await streams.load(catalogItem, niin);
    return isAssigned(state) ? { revision: nextRevision - 1, item: state } : undefined;
  },

  // Every cancellation takes the claim of its replacement, so that claim's stream lists them all.
  async [awaitedAsReplacement.name](niin, streams, submitter): Promise<Replaced[] | undefined> {
    const turns = await streams.read(claim, cancellationClaim(niin as Niin));
    const changed = turns.map(({ type, data }) =>
      type === 'ClaimReleased' ? data.niin : undefined,
    );
    const found: Replaced[] = [];
    for (const each of sortedSet(changed))
      found.push(...replacedBy(niin, (await streams.load(catalogItem, each)).state, submitter));
    return found.length > 0 ? found : undefined;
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
  const gather = (others: readonly string[]): Promise<Facts> =>
    gatherFacts(others, submitter, streams, more);
  for (const key of keys) {
    const colon = key.indexOf(':');
    const find = FINDERS[key.slice(0, colon)] ?? more[key.slice(0, colon)];
    if (!find) throw new Error(`Nothing can find the fact ${key}.`);
    facts[key] = await find(key.slice(colon + 1), streams, submitter, gather);
  }
  return compact(facts);
}
