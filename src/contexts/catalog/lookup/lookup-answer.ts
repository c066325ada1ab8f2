// The client's types come from here, so this file imports nothing of the server.
import { ELEMENT_CHANGE } from '../../../../domain/catalog/audit/changes';
import {
  activity,
  EFFECTIVE_DATE,
  FSC,
  NSN,
  REPLACEMENT_NSN,
} from '../../../../domain/catalog/elements/header';
import {
  IDENTIFICATION,
  NIIN_STATUS,
  SUCCESSORS,
} from '../../../../domain/catalog/elements/identification';
import { CMD_ELEMENTS, LINE } from '../../../../domain/catalog/elements/management-data';
import { RULE_ELEMENTS } from '../../../../domain/catalog/elements/moe-rules';
import { CATALOG_RECORD } from '../../../../domain/catalog/model/record';
import { SEGMENTS } from '../../../../domain/catalog/model/segments';
import { choice, text, whole } from '../../../../domain/kernel/element';
import {
  described,
  group,
  keyed,
  list,
  optional,
  required,
  type ValueOf,
  type ValuesOf,
} from '../../../../domain/kernel/shape';
import { omit } from '../../../../domain/kernel/values/objects';

export const MATCHES = [
  'found',
  'cancelled',
  'several',
  'not-found',
  'unreadable',
  'withheld',
] as const;
export type Match = (typeof MATCHES)[number];

/** What a look-up always says of an item. The management data is that of the manager's line. */
export const SUMMARY = {
  nsn: NSN,
  itemName: IDENTIFICATION.fields.itemName,
  unitPrice: CMD_ELEMENTS.unitPrice,
  unitOfIssue: CMD_ELEMENTS.unitOfIssue,
  aac: CMD_ELEMENTS.aac,
  sos: CMD_ELEMENTS.sos,
  manager: activity('managing activity', 'KZ'),
  status: NIIN_STATUS,
};

export type Summary = ValuesOf<typeof SUMMARY>;

const texts = (
  name: string,
  example: string,
  description: string,
): ReturnType<typeof list<ReturnType<typeof text>>> => list(text(name, example), { description });

/** The elements that `columns` can add, by where they are found. */
export const FURTHER = {
  record: {
    ...omit(IDENTIFICATION.fields, 'itemName'),
    ...SEGMENTS,
    ...optional({ moeRules: CATALOG_RECORD.fields.moeRules, cmd: CATALOG_RECORD.fields.cmd }),
    formerNsns: CATALOG_RECORD.fields.formerNsns,
  },
  line: omit(
    LINE.fields,
    'moe',
    'usingService',
    'generatedBy',
    'unitPrice',
    'unitOfIssue',
    'aac',
    'sos',
  ),
  rule: RULE_ELEMENTS,
  derived: {
    fsc: FSC,
    niin: text('NIIN', '019000001'),
    partNumbers: texts('part number', 'MS-100-4', 'Those of all its reference numbers.'),
    cages: texts('CAGE code', '0ZZ01', 'One for each of `partNumbers`.'),
    makers: texts(
      'maker',
      'EXAMPLE FASTENERS',
      'One for each of `partNumbers`: the name, or else the CAGE code.',
    ),
  },
};

/** What the catalog says of one number or part. */
export const FINDING = {
  match: required(choice('kind of match', MATCHES)),
  asked: text('stock number', '01-900-0001', {
    description: "The row's number as it was read, where that led to no item that may be shown.",
  }),
  ...SUMMARY,
  cmdLine: text('CMD line', 'DS/I', { description: 'The line whose management data is given.' }),
  nextChange: group(
    { effectiveDate: required(EFFECTIVE_DATE), changes: required(list(ELEMENT_CHANGE)) },
    { description: 'All that changes on the next day on which anything does.' },
  ),
  replacementNsn: described(REPLACEMENT_NSN, 'The last of `successors`.'),
  successors: SUCCESSORS,
  replacement: group(SUMMARY, { description: 'The item that has `replacementNsn`.' }),
  candidates: list(NSN, {
    description: 'The items that bear the part number, where it is not one.',
  }),
  note: text('note', 'The catalog has this NIIN in class 5306, not 5305.'),
  ...FURTHER.record,
  ...FURTHER.line,
  ...FURTHER.rule,
  ...FURTHER.derived,
  details: described(
    keyed(list(text('value', '9B'))),
    "The columns of PUB LOG's further tables that were asked for, as in `V_MGMT_NAVY.COG`.",
  ),
};

export type Finding = ValuesOf<typeof FINDING>;

export const LOOKUP_ROW = group(
  {
    sheet: text('sheet', 'Bay 4', { description: 'Only where the file has several.' }),
    line: required(whole('line', 4)),
    row: required(described(keyed(text('cell', '19000001')), "The row's own cells, by heading.")),
    ...FINDING,
  },
  { title: 'LookupRow' },
);

export type LookupRow = ValueOf<typeof LOOKUP_ROW>;

/** A row of a list that led to no item. */
export const MISS = group(
  {
    sheet: LOOKUP_ROW.fields.sheet,
    line: whole('line', 4),
    match: FINDING.match,
    asked: text('stock number or part number', '5305-01-900-0077'),
    note: FINDING.note,
  },
  { title: 'Miss' },
);

export type Miss = ValueOf<typeof MISS>;
