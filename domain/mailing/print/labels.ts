// What goes on each label, and in which order (B.39 and 18.9.4.n).
import { compareText } from '../../kernel/values/objects';
import type { World } from '../intake/questions';
import { cut } from '../model/address';
import {
  LABEL_FIELDS,
  type LabelField,
  type LabelFormat,
  LINE_FIELDS,
  rowsOnLabel,
} from '../model/label-format';
import type { Register } from '../model/register';
import type { LabelOrder } from '../model/request';
import { select, type Shipment, shipmentsOf, valueOf } from './selection';

export interface Label {
  /** One for each row of the format, blank ones too. */
  readonly rows: readonly string[];
  /** Whether some of the address is not on it. */
  readonly isIncomplete: boolean;
}

type Products = Pick<Register, 'products'>;

const lengthOf = (text: string): number => Array.from(text).length;

/** On a row that is too long the longest value gives way, so that a ZIP code or a count stays whole. */
function fitted(values: readonly string[], width: number): string {
  const excess = lengthOf(values.join(' ')) - width;
  if (excess <= 0) return values.join(' ');
  const lengths = values.map(lengthOf);
  const longest = Math.max(...lengths);
  const at = lengths.indexOf(longest);
  return cut(
    values.with(at, cut(values[at] ?? '', Math.max(0, longest - excess))).join(' '),
    width,
  );
}

export function labelOf(shipment: Shipment, format: LabelFormat, register: Products): Label {
  const width = Math.floor(format.printWidth * format.charactersPerInch + 1e-9);
  const byRow = Array.from({ length: rowsOnLabel(format) }, (): string[] => []);
  let isIncomplete = false;
  for (const field of LABEL_FIELDS) {
    const value = valueOf(field, shipment, register);
    if (!value) continue;
    const isLine = (LINE_FIELDS as readonly LabelField[]).includes(field);
    const row = byRow[(format.rows[field] ?? 0) - 1];
    const shown = isLine ? cut(value, format.characters) : value;
    row?.push(shown);
    if ((isLine || field === 'zip') && (!row || shown !== value)) isIncomplete = true;
  }
  const rows = byRow.map((values) => (values.length > 0 ? fitted(values, width) : ''));
  return {
    rows,
    isIncomplete: isIncomplete || rows.some((row, at) => row !== byRow[at]?.join(' ')),
  };
}

/** The labels of one set. Each is made when it is asked for, since a list may be long. */
export interface LabelRun {
  readonly order: LabelOrder;
  readonly count: number;
  /** The codes of the addresses that do not fit the format. */
  readonly incomplete: readonly string[];
  labels(from: number, count: number): Label[];
}

export function labelRun(order: LabelOrder, { lists, register }: World): LabelRun {
  const { format, criteria } = order;
  // No value has a control character, so keys that are joined by one sort field by field.
  const keyOf = (shipment: Shipment): string =>
    (format.sort ?? [])
      .map((field) => valueOf(field, shipment, register).padStart(field === 'copies' ? 6 : 0))
      .join('\0');
  const shipments = select(lists, criteria)
    .flatMap(shipmentsOf)
    .map((shipment) => ({ shipment, key: keyOf(shipment) }))
    .sort((a, b) => compareText(a.key, b.key))
    .map(({ shipment }) => shipment);
  const label = (shipment: Shipment): Label => labelOf(shipment, format, register);
  return {
    order,
    count: shipments.length,
    incomplete: [
      ...new Set(
        shipments.filter((each) => label(each).isIncomplete).map(({ address }) => address.code),
      ),
    ],
    labels: (from, count) => shipments.slice(from, from + count).map(label),
  };
}
