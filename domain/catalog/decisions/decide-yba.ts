// YBA: a person adds, deletes or asks about a suspense entry (DLAM 4140.2 app. E-430 P, 3.b).
import { type Facts, factSource } from '../../kernel/facts';
import { FieldReader } from '../../kernel/field-reader';
import { readField } from '../../kernel/read-shape';
import type { Violation } from '../../kernel/rule';
import type { CalendarDate } from '../../kernel/values/calendar-date';
import { type Dcn, parseDcn, submitterOf } from '../../kernel/values/dcn';
import { compact, type JsonObject } from '../../kernel/values/objects';
import { bad, code, type Parser } from '../../kernel/values/parsed';
import { formatStockNumber, type Fsc, type Niin, parseFsc } from '../../kernel/values/stock-number';
import { claimedSubmitter, HEADER, readStockNumber } from '../intake/header';
import { abridgeErrors } from '../intake/limits';
import { readerFor } from '../intake/reading';
import type { SuspenseEntry, SuspenseChange } from '../intake/suspense-entry';
import { YBA_ACTIONS, YBA_INPUT } from '../intake/yba';
import type { Withheld } from '../model/classified';
import { lookUp, tableFact } from '../model/reference-table';
import { violation } from '../model/violations';
import { parseInputDic, traitsOf } from '../registry';
import { YBA_EDITS } from './yba-rules';

/** The activity that manages a NIIN. A withheld item counts as one that another activity manages. */
export const managerOfItem = factSource<string | Withheld>('manager');

/** A YBA, read as far as it can be. */
interface Yba {
  readonly action?: (typeof YBA_ACTIONS)[number];
  readonly dcn?: Dcn;
  readonly inputDic?: string;
  readonly fsc?: Fsc;
  readonly niin?: Niin;
  readonly requester?: string;
  readonly submitter?: string;
  readonly errors: readonly Violation[];
}

/**
 * Reads `nsn`. An entry for an assignment has a class but no NIIN yet, and one for a search has
 * neither.
 */
function readSubject(reader: FieldReader, inputDic = ''): { fsc?: Fsc; niin?: Niin } | undefined {
  if (!traitsOf(inputDic)?.namesNoItem) return readStockNumber(reader, YBA_EDITS);
  const isSearch = traitsOf(inputDic)?.asksOnly;
  const classOnly: Parser<string> = isSearch
    ? () => bad(`An ${inputDic} names no item. Leave nsn out.`)
    : code(/^.{4}$/, `a class alone, as an ${inputDic} has no NIIN yet`);
  if (reader.has('nsn') && !reader.optional('nsn', classOnly, YBA_EDITS.niin)) return undefined;
  return isSearch ? undefined : { fsc: reader.required('nsn', parseFsc, YBA_EDITS.fsc) };
}

export function readYba(input: JsonObject): Yba {
  const reader = readerFor(input);
  reader.allowOnly(['dic', 'action', 'dcn', 'inputDic', 'nsn', 'requester', 'priority']);
  readField(reader, 'priority', HEADER.priority);
  const action = reader.required('action', YBA_INPUT.body.action.parse, YBA_EDITS.action);
  const dcn = reader.required(
    'dcn',
    parseDcn,
    action === 'A' ? YBA_EDITS.dcn : YBA_EDITS.unmatched,
  );
  const inputDic = reader.required('inputDic', parseInputDic, YBA_EDITS.inputDic);
  const subject = readSubject(reader, inputDic);
  const requester = reader.required(
    'requester',
    YBA_INPUT.body.requester.parse,
    YBA_EDITS.requester,
  );
  return {
    action,
    dcn,
    inputDic,
    ...subject,
    requester,
    submitter: claimedSubmitter(input),
    errors: reader.errors,
  };
}

export const factsForYba = ({ fsc, niin }: Yba): string[] => [
  ...(fsc ? [tableFact('fsc', fsc)] : []),
  ...(niin ? [managerOfItem.key(niin)] : []),
];

/**
 * An imported list of classes can be incomplete, so the class of a managed item is not held against
 * it.
 */
function classErrors({ dcn, inputDic, fsc, niin }: Yba, facts: Facts): Violation[] {
  const manager = niin && managerOfItem.read(facts, niin);
  if (fsc && !manager && lookUp(facts, 'fsc', fsc) === null) {
    return [
      violation(YBA_EDITS.fsc, {
        value: fsc,
        message: `Class ${fsc} is not in the imported list of classes. Check it.`,
      }),
    ];
  }
  return inputDic === 'LCG' && dcn && manager && manager !== submitterOf(dcn)
    ? [
        violation(YBA_EDITS.manager, {
          value: fsc,
          message: 'Only the activity that manages the item changes its class.',
        }),
      ]
    : [];
}

function statusErrors({ action, dcn }: Yba, entry: SuspenseEntry | undefined): Violation[] {
  if (!action || !dcn) return [];
  const status = entry?.status;
  const refuse = (message: string): Violation[] => [
    violation(action === 'A' ? YBA_EDITS.duplicate : YBA_EDITS.unmatched, { value: dcn, message }),
  ];
  if (!status)
    return action === 'A' ? [] : refuse(`There is no suspense entry ${dcn}. Check the DCN.`);
  const state = `Entry ${dcn} is ${status}.`;
  switch (action) {
    case 'A':
      return status === 'reject' ? [] : refuse(`${state} Action A needs a new DCN or a reject.`);
    case 'D':
      return status === 'reject' ? [] : refuse(`${state} Action D deletes only a reject.`);
    case 'C':
      return status === 'in-process' && traitsOf(entry.inputDic ?? '')?.asksOnly
        ? []
        : refuse(`${state} Action C deletes only an LSC, LSF, LSR or LTI that is in process.`);
    case '*':
      return [];
  }
}

/** `entry` is absent when the YBA's DCN is unusable. */
export function decideYba(
  yba: Yba,
  entry: SuspenseEntry | undefined,
  date: CalendarDate,
  facts: Facts,
): SuspenseChange {
  const { action, inputDic, fsc, niin, requester } = yba;
  const errors = [...yba.errors, ...classErrors(yba, facts), ...statusErrors(yba, entry)];
  if (errors.length > 0 || !inputDic || !requester) {
    const onlyUnmatched = errors.every((error) => error.rule === YBA_EDITS.unmatched.id);
    const listing = action === '*' && onlyUnmatched ? 'F-322' : 'F-302';
    return {
      type: 'SuspenseControlRejected',
      data: compact({ date, listing, submitter: yba.submitter, errors: abridgeErrors(errors) }),
    };
  }
  if (action === 'A') {
    const nsn = niin ? formatStockNumber({ fsc, niin }) : undefined;
    return { type: 'SuspenseAdded', data: compact({ date, inputDic, nsn, requester }) };
  }
  return action === '*' && entry?.status
    ? {
        type: 'SuspenseInterrogated',
        data: compact({
          date,
          inputDic: entry.inputDic,
          nsn: entry.nsn,
          requester,
          status: entry.status,
        }),
      }
    : { type: 'SuspenseDeleted', data: { date, requester } };
}
