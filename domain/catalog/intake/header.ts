import { L_SERIES, WITHOUT_NIIN } from '../codes/dics';
import type { OutputHeader } from '../model/outputs';
import type { RuleInfo, Violation } from '../../kernel/rule';
import { e424 } from '../sources';
import type { CalendarDate } from '../../kernel/values/calendar-date';
import { type Dcn, parseActivity, parseDcn, submitterOf } from '../../kernel/values/dcn';
import { compact, type JsonObject } from '../../kernel/values/objects';
import { bad, ok, type Parser, quote, wholeNumber } from '../../kernel/values/parsed';
import {
  formatStockNumber,
  parseFsc,
  parseNiin,
  splitStockNumber,
  type StockNumber,
} from '../../kernel/values/stock-number';
import { FieldReader } from '../../kernel/field-reader';

/** The control elements, without which a transaction cannot enter suspense. */
export interface Control extends Partial<StockNumber> {
  readonly dic: string;
  readonly dcn: Dcn;
}

/** Those of a transaction that names an item, as all do but an assignment and an LSR. */
export type Header = Control & StockNumber;

export const namesItem = (header: Control): header is Header => header.niin !== undefined;

export const stockNumberIn = (header: Control): string | undefined =>
  namesItem(header) ? formatStockNumber(header) : undefined;

const ROUTINE_PRIORITY = 4;

export const readPriority = (reader: FieldReader): number =>
  reader.optional('priority', wholeNumber(1, 4)) ?? ROUTINE_PRIORITY;

export const HEADER_FIELDS = ['dic', 'dcn', 'nsn', 'priority'];

const control = (id: string, code: string, field: string, summary: string): RuleInfo => ({
  id: `header.${id}`,
  source: e424('II.2'),
  code,
  field,
  summary,
});

const invalidDic = control('dic', 'AA', 'dic', 'The DIC is one that this service processes.');
const invalidDcn = control('dcn', 'AI', 'dcn', 'The DCN has 16 letters and digits, with a date.');
const invalidNiin = control('niin', 'O7', 'nsn', 'The NIIN has a country code and seven digits.');
const invalidClass: RuleInfo = {
  ...control('class', 'I6', 'nsn', 'The supply class is in a supply group.'),
  drn: '3990',
};
const invalidActivity: RuleInfo = {
  ...control('activity', 'JO', 'dcn', 'The DCN starts with two activity codes.'),
  drn: '3720',
};

export const HEADER_RULES = [invalidDic, invalidDcn, invalidActivity, invalidClass, invalidNiin];

export const parseInputDic: Parser<string> = (text) => {
  const dic = text.trim().toUpperCase();
  return L_SERIES.includes(dic) ? ok(dic) : bad(`${quote(text)} is not an L-series DIC.`);
};

/** The DIC as it was written, whatever it is. */
export const claimedDic = ({ dic }: JsonObject): string | undefined =>
  typeof dic === 'string' ? dic.trim().toUpperCase() : undefined;

/** The activity in the submitter's place, even when the rest of the DCN is unusable. */
export function claimedSubmitter({ dcn }: JsonObject): string | undefined {
  const text = typeof dcn === 'string' ? dcn.trim().toUpperCase() : '';
  return /^..([A-Z0-9]{2})\d/.exec(text)?.[1] ?? /^..([A-Z0-9]{2}).{12}$/.exec(text)?.[1];
}

/** Reads `nsn`, and tells a bad class from a bad NIIN. */
export function readStockNumber(
  reader: FieldReader,
  rules: { readonly niin: RuleInfo; readonly fsc: RuleInfo },
): StockNumber | undefined {
  const parts = reader.required('nsn', splitStockNumber, rules.niin);
  if (!parts) return undefined;
  const fsc = parts.fsc === undefined ? ok(undefined) : parseFsc(parts.fsc);
  const niin = parseNiin(parts.niin);
  if (!fsc.ok) reader.refuse(rules.fsc, 'nsn', fsc.problem);
  if (!niin.ok) reader.refuse(rules.niin, 'nsn', niin.problem);
  return fsc.ok && niin.ok ? compact({ fsc: fsc.value, niin: niin.value }) : undefined;
}

export type HeaderReading =
  | { readonly usable: true; readonly header: Control }
  | { readonly usable: false; readonly header: Partial<Header>; readonly errors: Violation[] };

export function readHeader(input: JsonObject, supported: readonly string[]): HeaderReading {
  const reader = new FieldReader(input);
  const dic = reader.required('dic', parseInputDic, invalidDic);
  if (dic && !supported.includes(dic)) {
    const message = `This service does not process ${dic}. It takes ${supported.join(', ')} and YBA.`;
    reader.refuse(invalidDic, 'dic', message);
  }
  const dcn = reader.required('dcn', parseDcn, dcnRuleFor(input));
  const item =
    dic && WITHOUT_NIIN.includes(dic)
      ? {}
      : readStockNumber(reader, { niin: invalidNiin, fsc: invalidClass });
  return dic && dcn && item && reader.errors.length === 0
    ? { usable: true, header: { dic, dcn, ...item } }
    : { usable: false, header: { dic, dcn, ...item }, errors: reader.errors };
}

function dcnRuleFor({ dcn }: JsonObject): RuleInfo {
  if (typeof dcn !== 'string' || dcn.length !== 16) return invalidDcn;
  const readable = parseActivity(dcn.slice(0, 2)).ok && parseActivity(dcn.slice(2, 4)).ok;
  return readable ? invalidDcn : invalidActivity;
}

/** The header of an output that answers the submitter. */
export const replyTo = (header: Control, date: CalendarDate): OutputHeader =>
  compact({
    to: [submitterOf(header.dcn)],
    nsn: stockNumberIn(header),
    date,
    inputDic: header.dic,
    dcns: [header.dcn],
  });
