// What goes on each label, and in which order (B.39 and 18.9.4.n).
import { compareText } from '../../kernel/values/objects';
import type { World } from '../intake/questions';
import { cut, zipInLastLine } from '../model/address';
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
  /** Whether some of the address, or of a field that the format has a row for, is not on it. */
  readonly isIncomplete: boolean;
}

type Products = Pick<Register, 'products'>;

const lengthOf = (text: string): number => Array.from(text).length;

interface Value {
  readonly text: string;
  /** Words still say something without their end. A code or a count would say something else. */
  readonly mayBeCut: boolean;
}

const joined = (values: readonly Value[]): string =>
  values
    .map(({ text }) => text)
    .filter(Boolean)
    .join(' ');

/** On a row that is too long the words give way first, and then whole values, the longest first. */
function fitted(values: readonly Value[], width: number): string {
  const excess = lengthOf(joined(values)) - width;
  if (excess <= 0) return joined(values);
  const loser = values.reduce((a, b) =>
    (Number(b.mayBeCut) - Number(a.mayBeCut) || lengthOf(b.text) - lengthOf(a.text)) > 0 ? b : a,
  );
  const room = loser.mayBeCut ? lengthOf(loser.text) - excess : 0;
  const rest = room > 0 ? [{ ...loser, text: cut(loser.text, room) }] : [];
  return fitted(
    values.flatMap((each) => (each === loser ? rest : [each])),
    width,
  );
}

export function labelOf(shipment: Shipment, format: LabelFormat, register: Products): Label {
  const width = Math.floor(format.printWidth * format.charactersPerInch + 1e-9);
  const byRow = Array.from({ length: rowsOnLabel(format) }, (): Value[] => []);
  let isIncomplete = false;
  for (const field of LABEL_FIELDS) {
    const value = valueOf(field, shipment, register);
    if (!value) continue;
    const isLine = (LINE_FIELDS as readonly LabelField[]).includes(field);
    const row = byRow[(format.rows[field] ?? 0) - 1];
    const text = isLine ? cut(value, format.characters) : value;
    row?.push({ text, mayBeCut: isLine || field === 'title' });
    if (isLine && (!row || text !== value)) isIncomplete = true;
    if (field === 'zip' && !row && !zipInLastLine(shipment.address)) isIncomplete = true;
  }
  const rows = byRow.map((values) => (values.length > 0 ? fitted(values, width) : ''));
  return {
    rows,
    isIncomplete:
      isIncomplete || byRow.some((values, at) => values.length > 0 && rows[at] !== joined(values)),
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
