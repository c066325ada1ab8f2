// An address, and what a global change makes of one. A global change is stored as its instruction
// and not as its many results, so what these functions do is part of the event format.
import { whole } from '../../kernel/element';
import { described, group, list, required, type ValueOf, type ValuesOf } from '../../kernel/shape';
import { compareText } from '../../kernel/values/objects';
import {
  ANY_CODE,
  COPIES,
  DLN,
  LINE_LENGTH,
  LINES,
  priorityCode,
  STATES,
  zipCode,
} from '../elements/elements';

const DISTRIBUTION = group({ dln: required(DLN), copies: required(COPIES) });

export const ADDRESS = {
  code: required(ANY_CODE),
  priority: priorityCode(),
  lines: required(LINES),
  zip: zipCode(),
  distribution: required(list(DISTRIBUTION)),
  version: required(described(whole('version', 1), 'It rises when the address itself changes.')),
};

/** An associated address (AA) has a code of 7 characters, and a master address (MA) one of 6. */
export type Address = ValuesOf<typeof ADDRESS>;

export type Distribution = ValueOf<typeof DISTRIBUTION>;

export const MASTER_LENGTH = 6;

export const isMaster = ({ code }: Pick<Address, 'code'>): boolean => code.length === MASTER_LENGTH;

export const masterOf = (code: string): string => code.slice(0, MASTER_LENGTH);

/** Every code that an address under this master could have. */
export const codesUnder = (master: string): string[] =>
  Array.from('*0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ', (last) => master + last);

export const byCode = (a: Address, b: Address): number => compareText(a.code, b.code);

/** Only at the end, or RIO DE JANEIRO would be in Delaware. A ZIP code and USA may follow. */
const STATE_AT_END =
  /(?<![\p{L}\p{N}])[A-Z]{2}(?![\p{L}])(?=[\s,.]*(\d{5}([- ]?\d{4})?[\s,.]*)?(USA?\.?)?$)(?<!US)/u;

export function stateOf({ lines }: Pick<Address, 'lines'>): string | undefined {
  const found = STATE_AT_END.exec(lines.at(-1) ?? '')?.[0];
  return found && STATES.includes(found) ? found : undefined;
}

const ZIP_AT_END = /(?<![\p{L}\p{N}])\d{5}([- ]?\d{4})?(?=[\s,.]*(USA?\.?)?$)/u;

/** Where the last line ends in the address's own ZIP code, as a format with no row for that needs. */
export function zipInLastLine({
  lines,
  zip,
}: Pick<Address, 'lines' | 'zip'>): { readonly at: number; readonly text: string } | undefined {
  if (!zip) return undefined;
  const last = lines.at(-1) ?? '';
  const found = ZIP_AT_END.exec(last);
  if (found?.[0].startsWith(zip.slice(0, 5)) && /^\d{5}(-\d{4})?$/.test(zip))
    return { at: found.index, text: found[0] };
  return ` ${last}`.endsWith(` ${zip}`) ? { at: last.length - zip.length, text: zip } : undefined;
}

/** With a new start to its ZIP code, in the last line too. */
function rezipped(address: Address, start: string): Address {
  const { lines, zip: old = '' } = address;
  const zip = start + old.slice(start.length);
  const written = zipInLastLine(address);
  if (!written) return { ...address, zip };
  // The line may have more or fewer digits than the ZIP code, or part them in another way.
  const digits = Array.from(start.replace('-', ''));
  const { at, text } = written;
  const renewed = text === old ? zip : text.replace(/\d/g, (digit) => digits.shift() ?? digit);
  const last = lines.at(-1) ?? '';
  const line = last.slice(0, at) + renewed + last.slice(at + text.length);
  return { ...address, zip, lines: lines.with(-1, line) };
}

export function zipFault(
  address: Pick<Address, 'lines' | 'zip'>,
): 'address.zip-missing' | 'address.zip-format' | undefined {
  if (!stateOf(address)) return undefined;
  if (!address.zip) return 'address.zip-missing';
  return /^(?!00000)\d{5}(-\d{4})?$/.test(address.zip) ? undefined : 'address.zip-format';
}

export const copiesOf = ({ distribution }: Address, dln: string): number | undefined =>
  distribution.find((each) => each.dln === dln)?.copies;

/** The address without some products, and with others. */
export function redistributed(
  address: Address,
  dropped: readonly string[],
  added: readonly Distribution[] = [],
): Address {
  const kept = address.distribution.filter(({ dln }) => !dropped.includes(dln));
  return { ...address, distribution: kept.concat(added).sort((a, b) => compareText(a.dln, b.dln)) };
}

export const REPLACEABLE = ['priority', 'state', 'zip', 'text'] as const;

/** A global change of addresses (B.20). */
export interface Replacement {
  readonly field: (typeof REPLACEABLE)[number];
  readonly from: string;
  readonly to: string;
}

/** The address with the replacement made and no line cut yet, or nothing if it has no match. */
export function matched(address: Address, { field, from, to }: Replacement): Address | undefined {
  const { priority, lines, zip } = address;
  switch (field) {
    case 'priority':
      return priority === from ? { ...address, priority: to } : undefined;
    case 'state':
      return stateOf(address) === from
        ? { ...address, lines: lines.with(-1, (lines.at(-1) ?? '').replace(STATE_AT_END, to)) }
        : undefined;
    case 'zip':
      return zip?.startsWith(from) ? rezipped(address, to) : undefined;
    case 'text':
      return lines.some((line) => line.includes(from))
        ? { ...address, lines: lines.map((line) => line.split(from).join(to).trimEnd()) }
        : undefined;
  }
}

/** By characters, so that none is cut in half. */
export const cut = (line: string, length: number): string =>
  line.length <= length ? line : Array.from(line).slice(0, length).join('').trimEnd();

/** What a global change stores for an address. It passes over one that would be left with a wrong ZIP code. */
export function replaced(address: Address, replacement: Replacement): Address | undefined {
  const match = matched(address, replacement);
  if (!match) return undefined;
  const lines = match.lines.map((line) => cut(line, LINE_LENGTH));
  const result = { ...match, lines, version: address.version + 1 };
  return zipFault(result) ? undefined : result;
}

/** A global change of distribution (B.22). With neither new value, it is a deletion. */
export interface Transfer {
  readonly dln: string;
  /** Only where so many copies are received. */
  readonly copies?: number;
  readonly newDln?: string;
  readonly newCopies?: number;
}

/** Nothing if the address has no match. One that receives the new product already keeps that as it is. */
export function transferred(
  address: Address,
  { dln, copies, newDln, newCopies }: Transfer,
): Address | undefined {
  const received = copiesOf(address, dln);
  if (received === undefined || (copies !== undefined && copies !== received)) return undefined;
  const others = redistributed(address, [dln]);
  const isDeletion = newDln === undefined && newCopies === undefined;
  if (isDeletion || copiesOf(others, newDln ?? dln) !== undefined) return others;
  return redistributed(others, [], [{ dln: newDln ?? dln, copies: newCopies ?? received }]);
}
