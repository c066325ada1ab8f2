// YBA: a person adds, deletes or asks about a suspense entry (DLAM 4140.2 app. E-430 P, 3.b).
import { INTERROGATIONS, WITHOUT_NIIN } from '../../codes/dics';
import { type Facts, factSource } from '../../../kernel/facts';
import { lookUp, tableFact } from '../../model/reference-table';
import { type Violation, violation } from '../../../kernel/rule';
import { FieldReader } from '../../../kernel/field-reader';
import { claimedSubmitter, parseInputDic, readStockNumber } from '../../intake/header';
import { listed } from '../../intake/limits';
import type { CalendarDate } from '../../../kernel/values/calendar-date';
import { type Dcn, parseDcn, submitterOf } from '../../../kernel/values/dcn';
import { compact, type JsonObject } from '../../../kernel/values/objects';
import { bad, code, oneOf, type Parser, wholeNumber } from '../../../kernel/values/parsed';
import { formatStockNumber, type Fsc, type Niin, parseFsc } from '../../../kernel/values/stock-number';
import { YBA } from './rules';
import type { SuspenseEntry, SuspenseStep } from '../../intake/suspense-entry';

const ACTIONS = ['A', 'C', 'D', '*'] as const;

/** The activity that manages a NIIN. */
export const managerOfItem = factSource<string>('manager');

/** A YBA, read as far as it can be. */
export interface Control {
  readonly action?: (typeof ACTIONS)[number];
  readonly dcn?: Dcn;
  readonly inputDic?: string;
  readonly fsc?: Fsc;
  readonly niin?: Niin;
  readonly requester?: string;
  readonly submitter?: string;
  readonly errors: readonly Violation[];
}

/** A request for a new NSN has a class but no NIIN yet, and a search has neither. */
function readSubject(reader: FieldReader, inputDic = ''): { fsc?: Fsc; niin?: Niin } | undefined {
  if (!WITHOUT_NIIN.includes(inputDic)) return readStockNumber(reader, YBA);
  const isSearch = INTERROGATIONS.includes(inputDic);
  const classOnly: Parser<string> = isSearch
    ? () => bad(`An ${inputDic} names no item. Leave nsn out.`)
    : code(/^.{4}$/, `a class alone, as an ${inputDic} has no NIIN yet`);
  if (reader.has('nsn') && !reader.optional('nsn', classOnly, YBA.niin)) return undefined;
  return isSearch ? undefined : { fsc: reader.required('nsn', parseFsc, YBA.fsc) };
}

export function readControl(input: JsonObject): Control {
  const reader = new FieldReader(input);
  reader.allowOnly(['dic', 'action', 'dcn', 'inputDic', 'nsn', 'requester', 'priority']);
  reader.optional('priority', wholeNumber(1, 4));
  const action = reader.required('action', oneOf(ACTIONS), YBA.action);
  const dcn = reader.required('dcn', parseDcn, action === 'A' ? YBA.dcn : YBA.unmatched);
  const inputDic = reader.required('inputDic', parseInputDic, YBA.inputDic);
  const subject = readSubject(reader, inputDic);
  const requester = reader.required(
    'requester',
    code(/^[A-Z0-9]{3,5}$/, 'an output routing code of three to five letters or digits'),
    YBA.requester,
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

export const factsForControl = ({ fsc, niin }: Control): string[] => [
  ...(fsc ? [tableFact('fsc', fsc)] : []),
  ...(niin ? [managerOfItem.key(niin)] : []),
];

/** An imported list of classes can be incomplete, so a managed item's class always passes. */
function classErrors({ dcn, inputDic, fsc, niin }: Control, facts: Facts): Violation[] {
  const manager = niin && managerOfItem.read(facts, niin);
  if (fsc && !manager && lookUp(facts, 'fsc', fsc) === null) {
    return [
      violation(YBA.fsc, {
        value: fsc,
        message: `Class ${fsc} is not in the imported list of classes. Check it.`,
      }),
    ];
  }
  return inputDic === 'LCG' && dcn && manager && manager !== submitterOf(dcn)
    ? [
        violation(YBA.manager, {
          value: fsc,
          message: 'Only the activity that manages the item changes its class.',
        }),
      ]
    : [];
}

function statusErrors({ action, dcn }: Control, entry: SuspenseEntry | undefined): Violation[] {
  if (!action || !dcn) return [];
  const status = entry?.status;
  const refuse = (message: string): Violation[] => [
    violation(action === 'A' ? YBA.duplicate : YBA.unmatched, { value: dcn, message }),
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
      return status === 'in-process' && INTERROGATIONS.includes(entry.inputDic ?? '')
        ? []
        : refuse(`${state} Action C deletes only an LSC, LSF, LSR or LTI that is in process.`);
    case '*':
      return [];
  }
}

/** `entry` is absent when the YBA's DCN is unusable. */
export function decideControl(
  control: Control,
  entry: SuspenseEntry | undefined,
  date: CalendarDate,
  facts: Facts,
): SuspenseStep {
  const { action, inputDic, fsc, niin, requester } = control;
  const errors = [
    ...control.errors,
    ...classErrors(control, facts),
    ...statusErrors(control, entry),
  ];
  if (errors.length > 0 || !inputDic || !requester) {
    const onlyUnmatched = errors.every((error) => error.rule === YBA.unmatched.id);
    const listing = action === '*' && onlyUnmatched ? 'F-322' : 'F-302';
    return {
      type: 'SuspenseControlRejected',
      data: compact({ date, listing, submitter: control.submitter, errors: listed(errors) }),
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
