// What must hold of any log once the cycle has run, whatever the rules say. Each gives its breaches.
import { isDeepStrictEqual } from 'node:util';
import { isAnswer } from '../../../domain/catalog/model/outputs/answers';
import { isOutput } from '../../../domain/catalog/model/outputs/output';
import { isInput } from '../../../domain/kernel/input';
import { niinOf, range } from '../../support/large-catalog';
import { IMPORTED, type Input } from './catalogers';

const repeated = (keys: string[]) => {
  const seen = new Set<string>();
  return keys.filter((key) => seen.has(key) || !seen.add(key));
};
function groupBy(values: any[], keyOf: (value: any) => unknown) {
  const groups = new Map<unknown, any[]>();
  for (const value of values)
    groups.set(keyOf(value), [...(groups.get(keyOf(value)) ?? []), value]);
  return groups;
}
const niinIn = (nsn: string) => nsn.replaceAll('-', '').slice(-9);
const attemptOf = ({ metadata: { cause } }: any) =>
  cause.attempt && `${cause.dcn} ${cause.attempt}`;

/** An input as the log has it, with all that it caused. */
export interface Arrival {
  readonly transaction: any;
  readonly date: string;
  readonly events: any[];
  readonly answers: any[];
}

export function arrivalsIn(log: any[]): Arrival[] {
  const caused = groupBy(log.filter(attemptOf), attemptOf);
  return log.flatMap((event, at) => {
    if (!isInput(event) || event.type === 'YBA') return [];
    // What opens no attempt is answered in the same append.
    const events = attemptOf(event) ? caused.get(attemptOf(event))! : [log[at + 1]];
    return { ...(event.data as any), events, answers: events.filter(isAnswer) };
  });
}

export const withoutOneAnswer = (arrivals: Arrival[]) =>
  arrivals.filter(({ answers }) => answers.length !== 1).map(({ transaction }) => transaction);

export const approvedTwice = (log: any[]) =>
  repeated(log.filter(({ type }) => type === 'KNA').map(({ data }) => data.dcns[0]));

/** A caller hears the log's answer to what it sent, as news at most once, and always the same. */
export function misheard(inputs: Input[], arrivals: Arrival[]) {
  return inputs.flatMap(({ transaction, heard }) => {
    if (!transaction || transaction.dic === 'YBA') return [];
    const logged = arrivals
      .filter((each) => isDeepStrictEqual(each.transaction, transaction))
      .map(({ answers }) => answers[0]?.id);
    const byAnswer = groupBy(heard, ({ outputs }) =>
      logged.find((id) => outputs.some((each: any) => each.id === id)),
    );
    const isRight = ([id, results]: [unknown, any[]]) =>
      id &&
      results.filter(({ duplicate }) => !duplicate).length <= 1 &&
      results.every((each) =>
        isDeepStrictEqual({ ...each, duplicate: 0 }, { ...results[0], duplicate: 0 }),
      );
    return heard.length > 0 && [...byAnswer].every(isRight) ? [] : { transaction, heard };
  });
}

/** A return is decided afresh only on a later day, or after a YBA has opened its entry again. */
export function decidedAgain(arrivals: Arrival[], log: any[]) {
  const reopened = log.filter(({ type }) => type === 'SuspenseAdded').map(({ stream }) => stream);
  return repeated(
    arrivals
      .filter(({ transaction }) => !reopened.includes(`suspense-${transaction.dcn}`))
      .map(({ transaction, date, events }) =>
        JSON.stringify([transaction, date, events.length > 1]),
      ),
  );
}

export const doubledOutputs = (log: any[]) =>
  repeated(
    log
      .filter((event) => isOutput(event) && !isAnswer(event))
      .map(({ type, data }) => JSON.stringify([type, data])),
  );

export const pricedTwice = (log: any[]) =>
  repeated(
    log
      .filter(({ type }) => type === 'SurchargeAccepted')
      .map(({ data }) => `${data.date} ${data.record}`),
  );

export const assignedTwice = (arrivals: Arrival[]) =>
  repeated([
    ...range(IMPORTED).map(niinOf),
    ...arrivals
      .filter(({ transaction, answers }) => !transaction.nsn && answers[0].type === 'KNA')
      .map(({ answers }) => niinIn(answers[0].data.nsn)),
  ]);

/** An approval changes every item that it names, and a return changes none. */
export function partlyDone(arrivals: Arrival[]) {
  return arrivals.flatMap(({ transaction, events, answers: [answer] }) => {
    const { dic, transactions = [], standardization } = transaction;
    const changed = events
      .filter((event) => event.stream.startsWith('item-') && !isOutput(event))
      .filter(({ type }) => type !== 'ItemHeld' && type !== 'ItemReleased')
      .map(({ stream }) => stream.slice(-9));
    const named = [answer.data, ...transactions, ...(standardization?.replaced ?? [])]
      .flatMap(({ nsn }) => nsn ?? [])
      .map(niinIn);
    // A reinstatement can leave a relationship on one side alone, for an LDS to end.
    if (dic === 'LDS' && answer.type === 'KNA' && changed.length > 0) return [];
    const due = answer.type === 'KNA' && dic !== 'LFU' ? named : [];
    return isDeepStrictEqual(new Set(changed), new Set(due)) ? [] : { transaction, changed };
  });
}

const TAKEN = ['Claimed', 'ItemHeld', 'SuspenseOpened'];
const GIVEN_BACK = ['ClaimReleased', 'ItemReleased', 'SuspenseCleared', 'SuspenseRejected'];

/** A claim, an item or a suspense entry has one holder at a time, and none in the end. */
export function badlyHeld(log: any[]) {
  const holders = new Map<string, string>();
  const breaches: string[] = [];
  for (const event of log) {
    const { type, stream, revision } = event;
    const [holder, isTaken] = [holders.get(stream), TAKEN.includes(type)];
    const isGivenBack = GIVEN_BACK.includes(type);
    const isChange = stream.startsWith('item-') && event.metadata.cause.kind === 'transaction';
    if (isTaken ? holder : (isGivenBack || (isChange && holder)) && holder !== attemptOf(event))
      breaches.push(`${type} at ${stream} ${revision}, held by ${holder}`);
    if (isTaken) holders.set(stream, attemptOf(event));
    if (isGivenBack) holders.delete(stream);
  }
  return [...breaches, ...[...holders].map(([stream, holder]) => `${holder} still has ${stream}`)];
}

/** No reference number identifies two items that are in use. */
export const sharedNumbers = (records: any[]) =>
  repeated(
    records
      .filter(({ status }) => status === '0')
      .flatMap(({ references = [] }) => references.map(({ partNumber }: any) => partNumber)),
  );
