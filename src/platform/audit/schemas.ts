import { SUSPENSE_STATUSES } from '../../../domain/catalog/intake/suspense-entry';
import { FINDING_KINDS } from '../../../domain/kernel/audit/finding';
import { dcn, effectiveDate, nsn } from '../../hosts/http/openapi/catalog-schemas';
import {
  choice,
  date,
  flag,
  instant,
  list,
  object,
  ref,
  type Schema,
  text,
  whole,
} from '../http/schema';

const anyValue = (description: string): Schema => ({ description });
const cursor = text('00000000000000000042');
const caller = text('token:5f2c0a9d41be');
const field = text('unitPrice');
const owner = { line: text('DS/I'), moeRule: text('A901') };
const old = anyValue('Absent when the element was added.');
const changes = list(
  object({ field }, { ...owner, old, new: anyValue('Absent when the element was removed.') }),
);
const behind = { dcns: list(dcn), activities: list(text('KZ'), 'Their submitters.') };
const place = { stream: text('item-019000001'), revision: whole(4), cursor };
const events = list(object({ type: text('KNA'), data: object({}) }));

export const HISTORY_ENTRY: Schema = {
  allOf: [
    ref('HistoryEntry'),
    object(
      { ...behind, changes },
      { effectiveDate, pending: flag('The changes went into the future file.') },
    ),
  ],
};

export const TRACE = object(
  {
    dcn,
    inputs: list(
      object(
        {
          cursor,
          dic: text('LCD'),
          date: date('2027-01-05'),
          recordedAt: instant,
          caller,
          transaction: object({}),
          errors: list(ref('Error')),
        },
        { attempt: whole(1), answer: text('KNA', 'Absent while the input is in process.') },
      ),
    ),
    events: list(HISTORY_ENTRY),
    outputs: list(ref('Output')),
  },
  { status: choice(SUSPENSE_STATUSES) },
);

export const EXPLANATION = object(
  { nsn, field, value: anyValue("Today's value.") },
  {
    ...owner,
    old,
    effectiveDate,
    setBy: object({
      cursor,
      date: date('2027-01-05'),
      recordedAt: instant,
      caller,
      cause: object({ kind: text('transaction') }),
      ...behind,
    }),
    inputDic: text('LCD'),
    ruleSet: whole(1),
    rules: list(
      object({
        id: text('cmd.effective-date.window'),
        code: text('IV'),
        source: text('DoD 4100.39-M vol. 6, 6.2.12.e'),
        summary: { type: 'string' },
      }),
    ),
  },
);

export const COMPARISON = object({ nsn, from: date('2027-01-05'), to: effectiveDate, changes });

export const SEAL = object({
  format: choice(['flis-seal']),
  version: whole(1),
  sealedAt: instant,
  events: whole(42),
  sha256: { type: 'string' },
  publicKey: { type: 'string' },
  signature: { type: 'string' },
});

export const VERIFICATION = object(
  {
    ok: flag('Nothing was found.'),
    events: whole(42),
    streams: whole(7),
    inputs: whole(3),
    underWay: whole(0, 'Inputs and due work that were in hand when the log was read.'),
    problems: whole(0),
    findings: list(object({ kind: choice(FINDING_KINDS), message: { type: 'string' } }, place)),
  },
  { seal: object({ sealedAt: instant, events: whole(42), publicKey: { type: 'string' } }) },
);

export const REPLAY_LINE = object(
  { kind: choice(['difference', 'not-replayed', 'summary'], 'The summary is the last line.') },
  {
    ...place,
    date: date('2027-01-05'),
    dcn,
    attempt: whole(1),
    ruleSet: whole(1),
    recorded: events,
    replayed: events,
    reason: { type: 'string' },
    same: whole(3),
    differences: whole(0),
    notReplayed: whole(0),
    importedEvents: whole(10),
  },
);
