// What is turned away before it is a transaction. Nothing is stored for it.
import { type Caller, maySubmitAs } from '../../kernel/access/caller';
import type { RuleInfo, Violation } from '../../kernel/rule';
import { isObject, type JsonObject } from '../../kernel/values/objects';
import { bad, ok, type Parsed, quote } from '../../kernel/values/parsed';
import { violation } from '../model/violations';
import { e424, vol6 } from '../sources';
import { claimedSubmitter } from './header';

export const notATransaction: RuleInfo = {
  id: 'gate.readable',
  source: vol6('6.2.11.n'),
  code: 'IV',
  summary: 'A transaction is one JSON object, within the limits of size and depth.',
};

const notOwnActivity: RuleInfo = {
  id: 'gate.own-activity',
  source: e424('II.2'),
  code: 'JO',
  field: 'dcn',
  drn: '3720',
  summary: 'A caller submits only as an activity that its token names.',
};

export const metDamage: RuleInfo = {
  id: 'gate.damaged',
  source: vol6('6.2.11.n'),
  code: 'IV',
  summary:
    'A transaction of a file gets no decision while an event that it needs is damaged. The others go on.',
};

export const GATE_RULES = [notATransaction, notOwnActivity, metDamage];

export const TRANSACTION_LIMITS = { bytes: 262_144, values: 2_000, depth: 8 };

export function asTransaction(value: unknown): Parsed<JsonObject> {
  if (!isObject(value)) {
    const found = Array.isArray(value) ? 'a list' : quote(value);
    return bad(`A transaction is a JSON object with dic, dcn and nsn, not ${found}.`);
  }
  const { bytes, values, depth } = TRANSACTION_LIMITS;
  let level: unknown[] = [value];
  for (let reached = 0, count = 0; level.length > 0; reached += 1) {
    count += level.length;
    if (reached > depth) return bad(`A transaction is nested at most ${depth} deep.`);
    if (count > values) return bad(`A transaction has at most ${values} values.`);
    level = level.flatMap((each): unknown[] =>
      typeof each === 'object' && each ? Object.values(each) : [],
    );
  }
  return JSON.stringify(value).length > bytes
    ? bad(`A transaction has at most ${bytes} characters.`)
    : ok(value);
}

export function barToCaller(transaction: JsonObject, caller: Caller): Violation | undefined {
  const value = claimedSubmitter(transaction);
  if (!value || maySubmitAs(caller, value)) return undefined;
  const message = `This token submits as ${caller.activities.join(', ')}, but the DCN names ${value} as the submitter.`;
  return violation(notOwnActivity, { value, message });
}
