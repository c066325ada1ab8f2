import type { Row } from '../../../../projections/catalog/statistics/report';
import { delimitedLine } from '../../../formats/tables/delimited';

/** A number needs no guard against formulas, and a negative one must stay a number. */
const csvCell = (value: string | number = ''): string =>
  typeof value === 'number' || value === '' ? String(value) : delimitedLine([value], ',');

export const csvOf = (fields: readonly string[], rows: readonly Row[]): string =>
  [fields, ...rows.map((row) => fields.map((field) => csvCell(row[field])))]
    .map((cells) => cells.join(','))
    .join('\n');
