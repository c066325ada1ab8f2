// The XML of a workbook (ECMA-376, part 1, section 18), as far as one plain table needs it.
import { FlisError } from '../../platform/errors';
import type { TableCells, TableColumn } from './table';

const XML = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `${SCHEMAS}/spreadsheetml/2006/main`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const TYPES = 'application/vnd.openxmlformats-officedocument.spreadsheetml';

/** Places in the list of cell formats in `STYLES`. */
const STYLE = { figure: 0, text: 1, price: 2, heading: 3 };

const format = (numberFormat: number, font = 0): string =>
  `<xf numFmtId="${numberFormat}" fontId="${font}" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"/>`;
const font = (weight: string): string =>
  `<font>${weight}<sz val="11"/><name val="Calibri"/></font>`;

/** The built-in number formats 0, 49 and 2 are General, text and two decimals. */
const STYLES = `${XML}<styleSheet xmlns="${MAIN}"><fonts count="2">${font('')}${font('<b/>')}</fonts>
<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
<cellXfs count="4">${format(0)}${format(49)}${format(2)}${format(49, 1)}</cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`;

const ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\t': '\t',
  '\n': '\n',
};

/** XML has no control characters, so a workbook writes them as `_x0007_` (section 22.9.2.19). */
const escaped = (text: string): string =>
  text.replace(
    /[&<>"\p{Cc}\ufffe\uffff]|_(?=x[\da-fA-F]{4}_)/gu,
    (character) =>
      ENTITIES[character] ??
      `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
  );

/** The letters of a column, counting from 0: A to Z, then AA. */
export const columnLetters = (index: number): string =>
  (index < 26 ? '' : columnLetters(Math.floor(index / 26) - 1)) +
  String.fromCharCode(65 + (index % 26));

const LONGEST_CELL = 32_767;
const PRICE = /^(0|[1-9]\d{0,11})\.\d\d$/;
/** Seven digits or more may well be an identifier, such as a NIIN without its zeros. */
const FIGURE = /^(?!-0$)-?(0|[1-9]\d{0,5})(\.\d{0,3}[1-9])?$/;

function cellXml(text: string, place: string, type: keyof typeof STYLE): string {
  if (text === '') return '';
  const isNumeric = type === 'price' || type === 'figure';
  if (isNumeric && PRICE.test(text)) return `<c r="${place}" s="${STYLE.price}"><v>${text}</v></c>`;
  if (isNumeric && FIGURE.test(text))
    return `<c r="${place}" s="${STYLE[type]}"><v>${text}</v></c>`;
  if (text.length > LONGEST_CELL) {
    throw new FlisError(
      'too-large',
      `Cell ${place} has ${text.length} characters, and a workbook's cell holds ${LONGEST_CELL}. Write CSV instead.`,
    );
  }
  const style = isNumeric ? STYLE.text : STYLE[type];
  return `<c r="${place}" s="${style}" t="inlineStr"><is><t xml:space="preserve">${escaped(text)}</t></is></c>`;
}

const WIDTH = { least: 12, most: 50 };

/** One sheet. Its first row has the headings, and stays in view. */
export class SheetXml {
  static readonly end = '</sheetData></worksheet>';
  private readonly letters: readonly string[];
  rowCount = 1;

  constructor(private readonly columns: readonly TableColumn[]) {
    this.letters = columns.map((_, index) => columnLetters(index));
  }

  /** The columns are made wide enough for the `sample`. Rows that a user adds get their format. */
  start(sample: readonly TableCells[]): string {
    const widths = this.columns.map(({ heading, type = 'text' }, index) => {
      const longest = sample.reduce(
        (most, cells) => Math.max(most, cells[index]?.length ?? 0),
        heading.length,
      );
      const width = Math.min(Math.max(longest + 3, sample[0] ? WIDTH.least : 20), WIDTH.most);
      return `<col min="${index + 1}" max="${index + 1}" width="${width}" style="${STYLE[type]}" customWidth="1"/>`;
    });
    const headings = this.columns.map(({ heading }, index) =>
      cellXml(heading, `${columnLetters(index)}1`, 'heading'),
    );
    const view = '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>';
    return `${XML}<worksheet xmlns="${MAIN}"><sheetViews><sheetView workbookViewId="0">${view}</sheetView></sheetViews><cols>${widths.join('')}</cols><sheetData><row r="1">${headings.join('')}</row>`;
  }

  row(cells: TableCells): string {
    const number = (this.rowCount += 1);
    const xml = cells.map((text, index) => {
      const place = `${this.letters[index] ?? columnLetters(index)}${number}`;
      return cellXml(text, place, this.columns[index]?.type ?? 'text');
    });
    return `<row r="${number}">${xml.join('')}</row>`;
  }
}

export const sheetPath = (number: number): string => `xl/worksheets/sheet${number}.xml`;

const relationships = (targets: readonly (readonly [type: string, target: string])[]): string =>
  `${XML}<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${targets
    .map(
      ([type, target], index) =>
        `<Relationship Id="rId${index + 1}" Type="${RELATIONS}/${type}" Target="${target}"/>`,
    )
    .join('')}</Relationships>`;

/** The parts of a workbook other than its sheets, by their paths. */
export function workbookParts(title: string, sheetCount: number): Record<string, string> {
  const numbers = Array.from({ length: sheetCount }, (_, index) => index + 1);
  const name = escaped(title.replace(/[\\/?*[\]:']/g, ' ').slice(0, 27));
  const sheets = numbers.map(
    (n) => `<sheet name="${n > 1 ? `${name} ${n}` : name}" sheetId="${n}" r:id="rId${n}"/>`,
  );
  const typed = (path: string, type: string): string =>
    `<Override PartName="/${path}" ContentType="${TYPES}.${type}+xml"/>`;
  return {
    '[Content_Types].xml': `${XML}<Types xmlns="${SCHEMAS}/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="xml" ContentType="application/xml"/>
${typed('xl/workbook.xml', 'sheet.main')}${typed('xl/styles.xml', 'styles')}
${numbers.map((n) => typed(sheetPath(n), 'worksheet')).join('')}</Types>`,
    '_rels/.rels': relationships([['officeDocument', 'xl/workbook.xml']]),
    'xl/workbook.xml': `${XML}<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><bookViews><workbookView/></bookViews><sheets>${sheets.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': relationships([
      ...numbers.map((n) => ['worksheet', `worksheets/sheet${n}.xml`] as const),
      ['styles', 'styles.xml'],
    ]),
    'xl/styles.xml': STYLES,
  };
}
