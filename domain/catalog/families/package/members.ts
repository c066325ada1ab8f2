// The members of a package, and how they are read. An LMD and an LMX share this.
import { choice } from '../../../kernel/element';
import { FieldReader } from '../../../kernel/field-reader';
import { readField } from '../../../kernel/read-shape';
import type { RuleInfo, Violation } from '../../../kernel/rule';
import {
  type Group,
  group,
  type List,
  list,
  type Mandatory,
  required,
  tagged,
  unused,
  type Variants,
} from '../../../kernel/shape';
import type { CalendarDate } from '../../../kernel/values/calendar-date';
import { parseDcn } from '../../../kernel/values/dcn';
import { compact, sortedSet } from '../../../kernel/values/objects';
import { parseStockNumber, type StockNumber } from '../../../kernel/values/stock-number';
import { DCN, DIC, PRIORITY, REQUESTED_DATE, STOCK_NUMBER } from '../../elements/header';
import { MAC } from '../../elements/management-data';
import { inputDicParser } from '../../intake/dic';
import { chooseType, type Family, type TransactionType, typesOf } from '../../intake/family';
import { HEADER, namesItem } from '../../intake/header';
import type { InputType, Reading } from '../../intake/input-type';
import type { ItemHeader } from '../../model/header';
import { e413 } from '../../sources';

interface Member {
  /** Its place in the package, from 1. */
  readonly place: number;
  readonly dic: string;
  readonly number: StockNumber;
  readonly type: TransactionType;
  readonly effectiveDate?: CalendarDate;
  readonly body: unknown;
}

export type Package = readonly Member[];

const MOST_MEMBERS = 50;

export const memberRule: RuleInfo = {
  id: 'package.member',
  source: e413('I.5.d'),
  code: 'UV',
  summary:
    'A package holds up to 50 transactions under its DCN. An LMD has at least 2, all for its own item.',
};

export const errorOfMember = (
  place: number,
  dic: string | undefined,
  error: Violation,
): Violation => ({
  ...error,
  message: `Transaction ${place}${dic ? ` (${dic})` : ''}: ${error.message}`,
});

function readNumber(reader: FieldReader, header: ItemHeader): StockNumber {
  const dcn = reader.optional('dcn', parseDcn);
  const given = reader.optional('nsn', parseStockNumber);
  if (dcn && dcn !== header.dcn)
    reader.refuse(memberRule, 'dcn', "It has the package's DCN. Leave dcn out.");
  if (given && header.dic === 'LMX') return given;
  const { niin = header.niin, fsc = header.fsc } = given ?? {};
  if (niin !== header.niin || (header.fsc && fsc !== header.fsc))
    reader.refuse(memberRule, 'nsn', 'An LMD is for one item. Leave nsn out.');
  return compact({ fsc: header.fsc, niin: header.niin });
}

/** What a member takes from its package, unless it gives its own or takes effect at once. */
const INHERITED = { effectiveDate: REQUESTED_DATE, mac: MAC };

/** The body of a package that may hold these families' transactions, for one item or for several. */
export function packageBody(
  packageDic: string,
  families: readonly Family[],
  items: 'one item' | 'several items',
): typeof INHERITED & { transactions: Mandatory<List<Variants<Group>>> } {
  const members = typesOf(families).map(({ dic, title, body }) =>
    group(
      {
        dic: required(choice(DIC.name, [dic])),
        dcn: unused(DCN),
        nsn: items === 'one item' ? unused(STOCK_NUMBER) : STOCK_NUMBER,
        priority: unused(PRIORITY),
        ...body,
      },
      { title: `${dic}In${packageDic}`, description: title },
    ),
  );
  const description = "Each has the package's DCN, and inherits nsn, effectiveDate and mac.";
  return {
    ...INHERITED,
    transactions: required(list(tagged('dic', members), { most: MOST_MEMBERS, description })),
  };
}

/** Makes the reader of such a package. It gives the members in the order of `families`, in which they are decided. */
export function membersReader(families: readonly Family[]): InputType<Package>['read'] {
  const types = typesOf(families);
  const rank = ({ type }: Member): number => families.indexOf(type.family);
  return (outer, reading) => {
    const { header } = reading;
    if (!namesItem(header)) return [];
    return membersIn(outer, header.dic)
      .flatMap(
        (given, index) => readMember(given, index + 1, outer, types, { ...reading, header }) ?? [],
      )
      .sort((a, b) => rank(a) - rank(b));
  };
}

function membersIn(outer: FieldReader, dic: string): FieldReader[] {
  const given = outer.objects('transactions');
  const least = dic === 'LMX' ? 1 : 2;
  if (!outer.has('transactions')) outer.missing('transactions', 'Give transactions, as a list.');
  else if (
    !outer.unreadable.has('transactions') &&
    (given.length < least || given.length > MOST_MEMBERS)
  ) {
    const message = `An ${dic} holds ${least} to ${MOST_MEMBERS} transactions, not ${given.length}.`;
    outer.report(memberRule, { field: 'transactions', message });
  }
  return given.slice(0, MOST_MEMBERS);
}

function readMember(
  given: FieldReader,
  place: number,
  outer: FieldReader,
  types: readonly TransactionType[],
  { header, traitsOf }: Reading & { readonly header: ItemHeader },
): Member | undefined {
  const own = given.apart();
  const dic = own.required('dic', inputDicParser(traitsOf));
  const type = chooseType(types, dic, (field) => own.names(field));
  if (dic && !type) {
    const dics = sortedSet(types.map((each) => each.dic)).join(', ');
    own.refuse(memberRule, 'dic', `An ${header.dic} holds only ${dics}.`);
  }
  const number = readNumber(own, header);

  let member: Member | undefined;
  if (type) {
    const inherited = Object.keys(INHERITED).filter(
      (field) => type.body[field] && !type.body[field].unused,
    );
    const reader = own.inheriting(outer, inherited).under(type.dic);
    reader.allowOnly(Object.keys({ ...HEADER, ...type.body }));
    const effectiveDate = readField(reader.apart(), 'effectiveDate', REQUESTED_DATE);
    const body = type.read(reader, {
      header: { dcn: header.dcn, dic: type.dic, ...number },
      traitsOf,
    });
    member = compact({ place, dic: type.dic, number, type, effectiveDate, body });
  }
  outer.errors.push(...own.errors.map((error) => errorOfMember(place, dic, error)));
  return member;
}
