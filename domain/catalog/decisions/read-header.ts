// A transaction's header must be usable before it can enter suspense.
import type { FieldReader } from '../../kernel/field-reader';
import type { RuleInfo, Violation } from '../../kernel/rule';
import { parseActivity, parseDcn } from '../../kernel/values/dcn';
import type { JsonObject } from '../../kernel/values/objects';
import { readStockNumber } from '../intake/header';
import { readerFor } from '../intake/reading';
import type { Header, ItemHeader } from '../model/header';
import { parseInputDic, SUPPORTED_DICS, traitsOf } from '../registry';
import { e424 } from '../sources';

const headerRule = (id: string, code: string, field: string, summary: string): RuleInfo => ({
  id: `header.${id}`,
  source: e424('II.2'),
  code,
  field,
  summary,
});

const invalidDic = headerRule('dic', 'AA', 'dic', 'The DIC is one that this service processes.');

const invalidDcn = headerRule(
  'dcn',
  'AI',
  'dcn',
  'The DCN has 16 letters and digits, with a date.',
);

const invalidNiin = headerRule(
  'niin',
  'O7',
  'nsn',
  'The NIIN has a country code and seven digits.',
);

const invalidClass: RuleInfo = {
  ...headerRule('class', 'I6', 'nsn', 'The supply class is in a supply group.'),
  drn: '3990',
};

const invalidActivity: RuleInfo = {
  ...headerRule('activity', 'JO', 'dcn', 'The DCN starts with two activity codes.'),
  drn: '3720',
};

export const HEADER_RULES = [invalidDic, invalidDcn, invalidActivity, invalidClass, invalidNiin];

type ParsedHeader =
  | { readonly usable: true; readonly header: Header }
  | { readonly usable: false; readonly header: Partial<ItemHeader>; readonly errors: Violation[] };

function leavesItemOut(dic: string, reader: FieldReader): boolean {
  const { namesNoItem = false, followsUp } = traitsOf(dic) ?? {};
  if (!followsUp || reader.has('nsn')) return namesNoItem;
  // An original DIC that cannot be read has its own error, and is no reason to ask for an item.
  const original = reader.apart().optional('inputDic', parseInputDic);
  return !original || traitsOf(original)?.namesNoItem === true;
}

export function readHeader(input: JsonObject): ParsedHeader {
  const reader = readerFor(input);
  const dic = reader.required('dic', parseInputDic, invalidDic);
  if (dic && !SUPPORTED_DICS.includes(dic)) {
    const advice = traitsOf(dic)?.unsupported ?? `It takes ${SUPPORTED_DICS.join(', ')} and YBA.`;
    const message = `This service does not process ${dic}. ${advice}`;
    reader.refuse(invalidDic, 'dic', message);
  }
  const dcn = reader.required('dcn', parseDcn, dcnRuleFor(input));
  const item =
    dic && leavesItemOut(dic, reader)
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
