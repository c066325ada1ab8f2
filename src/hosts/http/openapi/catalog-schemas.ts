import { CMD_ELEMENTS, PHRASE_ELEMENTS } from '../../../../domain/catalog/elements/management-data';
import { RULE_ELEMENTS } from '../../../../domain/catalog/elements/moe-rules';
import type { Element } from '../../../../domain/kernel/element';
import { ROLL_UP_STATUSES } from '../../../../projections/catalog/roll-ups/roll-ups';
import {
  choice,
  cursor,
  date,
  flag,
  instant,
  list,
  object,
  type Properties,
  ref,
  type Schema,
  text,
  whole,
} from '../../../platform/http/schema';
import { identification, SEGMENT_SCHEMAS, segments } from './segment-schemas';

export const elementSchema = ({ name, drn, example, table }: Element): Schema =>
  text(
    example,
    `The ${name} (DRN ${drn ?? ''}).${table ? ` Built-in codes: ${[...table.keys()].join(' ')}.` : ''}`,
  );

const elementSchemas = (elements: Readonly<Record<string, Element>>): Properties =>
  Object.fromEntries(
    Object.entries(elements).map(([field, element]) => [field, elementSchema(element)]),
  );

export const nsn = text('5305-01-900-0001');
export const dcn = text(
  'KZKZ27005OKE0001',
  'Originator (2), submitter (2), date (YYDDD) and serial (7).',
);
export const effectiveDate = date('2027-03-01');
export const recipients = list(text('CT'), 'Activity codes, or DAAS.');
export const cmdData: Properties = {
  ...elementSchemas(CMD_ELEMENTS),
  phrases: list(ref('Phrase')),
};

const lineKey = {
  moe: text('DS', "The organization's MOE code."),
  usingService: text('I', 'I for a manager.'),
};
const futureLine = { effectiveDate, dcns: list(dcn) };
export const ruleChange = {
  moeRules: list(ref('MoeRule'), 'The rules that are added or changed.'),
  removedRules: list(ref('MoeRule'), 'The rules that are deleted or replaced.'),
};
export const generatedBy = text(
  'service-line.army.aligned',
  'The rule by which the system did this itself.',
);
export const ruleData: Properties = {
  ...elementSchemas(RULE_ELEMENTS),
  collaborators: list(text('AJ')),
  receivers: list(text('BF')),
};
const futureData = { cmd: ref('Line'), deleted: flag('The line ends on that date.') };
export const status = text('0', 'The NIIN status code.');
export const replacementNsn = text('5305-01-900-0004');
export const newNsn = text('5306-01-900-0001', 'The NSN in its new class.');
const identityChange = {
  newNsn,
  status: text('5', 'The NIIN status that a cancellation will set.'),
  replacementNsn,
};
const future = list(object(futureLine, { ...futureData, ...ruleChange, ...identityChange }));
export const successors = list(
  replacementNsn,
  "A cancelled item's replacement, that one's replacement, and so on.",
);

export const CATALOG_SCHEMAS: Properties = {
  ...SEGMENT_SCHEMAS,
  Phrase: object(
    { code: elementSchema(PHRASE_ELEMENTS.code) },
    { ...elementSchemas(PHRASE_ELEMENTS), quantityPerAssembly: whole(2) },
  ),
  Line: object(lineKey, { effectiveDate, ...cmdData, formerUnitOfIssue: text('HD'), generatedBy }),
  MoeRule: object(
    { rule: text('A901'), pica: text('KZ'), picaLoa: text('01') },
    {
      moe: text('DA'),
      sica: text('CT'),
      sicaLoa: text('5D'),
      submitters: list(text('AN')),
      miltMmc: text('T'),
      ...ruleData,
      assigned: date('2006-03-01'),
    },
  ),
  Record: object(
    {
      nsn,
      status,
      moeRules: list(ref('MoeRule')),
      cmd: list(ref('Line')),
      future,
    },
    {
      ...identification,
      ...segments,
      replacementNiin: text('019000004'),
      replacementNsn,
      successors,
      formerNsns: list(nsn, 'Its NSNs before a change of class.'),
      classified: flag('It is security classified.'),
    },
  ),
  FileData: object(
    { status },
    {
      replacementNsn,
      identification: ref('Identification'),
      ...segments,
      moreReferences: flag('The item has more than these 25 reference numbers. An LTI gives all.'),
      moeRules: list(ref('MoeRule')),
      cmd: list(ref('Line')),
      future,
    },
  ),
  Family: object({
    nsn,
    members: list(
      object(
        { nsn, relationship: choice(['master', 'interchangeable', 'substitutable', 'specific']) },
        { orderOfUse: text('AAA'), jumpTo: text('ABA') },
      ),
      'In order of use, the master last. Empty when the item is in no family.',
    ),
  }),
  FutureFileEntry: object(
    { nsn, ...futureLine },
    { ...lineKey, ...futureData, ...ruleChange, ...identityChange },
  ),
  Delinquency: object(
    {
      nsn,
      moe: text('DN'),
      activity: text('HD'),
      dcn,
      firstKim: date('2027-01-05'),
      secondKim: date('2027-03-06'),
    },
    { headquarters: text('NAVSUP Code 04511A') },
  ),
  RollUp: object(
    {
      nsn,
      ...lineKey,
      status: choice(ROLL_UP_STATUSES),
      date: date('2027-01-15'),
      to: recipients,
      ...futureLine,
    },
    futureData,
  ),
  HistoryEntry: object({
    id: { type: 'string', format: 'uuid' },
    cursor: cursor(),
    type: text('CmdScheduled'),
    date: date('2027-01-05'),
    recordedAt: instant,
    caller: text('token:5f2c0a9d41be'),
    cause: object(
      { kind: text('transaction') },
      { dcn, attempt: whole(1), files: list(text('V_MOE_RULE.CSV')) },
    ),
    data: object({}),
  }),
};
