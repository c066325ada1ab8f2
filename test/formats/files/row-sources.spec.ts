import { encode } from 'iconv-lite';
import { readWorkbook } from '../../../src/formats/files/read-workbook';
import { stretchesOf } from '../../../src/formats/files/sheet-stretches';
import { zipMembers } from '../../../src/formats/files/zip';
import { rowSourcesIn } from '../../../src/formats/files/row-sources';
import { all, fileOf, transactionsOf, workbook, zip } from '../../support/files';
import { lcd, SCREW } from '../../support/sandbox';

async function sheetsOf(content: string | Buffer) {
  const sources = await rowSourcesIn(fileOf(content));
  return Promise.all(sources.map((source) => all(source.rows())));
}

const cellsOf = async (content: string | Buffer) =>
  (await sheetsOf(content))[0].map(({ cells, problem }) => problem ?? cells);

const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
const TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml';

/** An xlsx with the sheet's rows written by hand, as programs other than SheetJS write them. */
const handMade = (rows: string) =>
  zip({
    '[Content_Types].xml': `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types"><Override PartName="/xl/workbook.xml" ContentType="${TYPE}.sheet.main+xml"/></Types>`,
    'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${RELATIONS}"><sheets><sheet name="A" sheetId="1" r:id="rId1"/></sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships><Relationship Id="rId1" Type="${RELATIONS}/worksheet" Target="worksheets/sheet1.xml"/></Relationships>`,
    'xl/worksheets/sheet1.xml': `<worksheet ${MAIN}><sheetData>${rows}</sheetData></worksheet>`,
  });

describe('a workbook', () => {
  it.each(['xlsx', 'xlsb', 'biff8', 'ods', 'xlml'] as const)('may be %s', async (type) => {
    const row = ['Café, "A"', 5305019000001, 0.1 + 0.2, new Date('2027-03-01')];
    expect(await sheetsOf(workbook(type, [['Title'], [], row], [['Other']]))).toEqual([
      [
        { line: 1, cells: ['Title', '', '', ''] },
        { line: 3, cells: ['Café, "A"', '5305019000001', '0.3', '2027-03-01'] },
      ],
      [{ line: 1, cells: ['Other'] }],
    ]);
  });

  it('keeps the zeros that its format shows', async () => {
    const cells = [
      { t: 'n', v: 2134, z: '00000' },
      { t: 'n', v: 1.005, z: '0.00' },
    ];
    expect(await cellsOf(workbook('xlsx', [cells]))).toEqual([['02134', '1.005']]);
  });

  it('gives each kind of cell as it is shown', async () => {
    const cells = {
      '2027-03-01': '<c t="d"><v>2027-03-01T00:00:00</v></c>',
      '': '<c t="str"><f>""</f><v></v></c>',
      '0': '<c><f>1-1</f><v>0</v></c>',
      '=B1*2': '<c><f>B1*2</f><v/></c>',
      '#N/A': '<c t="e"><f>NA()</f><v>#N/A</v></c>',
      LCD: '<c t="inlineStr"><is><r><t>LC</t></r><r><t>D</t></r></is></c>',
    };
    const file = await handMade(`<row r="1">${Object.values(cells).join('')}</row>`);
    expect(await cellsOf(file)).toEqual([Object.keys(cells)]);
  });

  it('is the same when it is read in stretches', async () => {
    const rows = Array.from({ length: 900 }, (_, n) => [
      `Café & ${n % 7}`,
      '',
      n,
      new Date('2027-03-01'),
    ]);
    const unnumbered =
      '<row><c t="inlineStr"><is><t>x</t></is></c></row><row><c><v>1</v></c></row>';
    for (const bytes of [
      workbook('xlsx', rows, [], [['Last']]),
      await handMade(unnumbered.repeat(900)),
    ]) {
      const stretches = await all(stretchesOf(await zipMembers(bytes, 'a'), 1));
      const read = (each: Buffer[]) => readWorkbook(each, 'a', { isOpenXml: true });
      expect(stretches.length).toBeGreaterThan(3);
      expect(await read(stretches)).toEqual(await read([bytes]));
    }
  });

  it.each<[string, () => Promise<Buffer>, RegExp]>([
    ['a far column', () => handMade('<row r="1"><c r="ALM1"><v>1</v></c></row>'), /1,000 columns/],
    ['a lost string', () => handMade('<row r="1"><c r="A1" t="s"><v>7</v></c></row>'), /damaged/],
    [
      'a cell that is repeated without end',
      () =>
        zip({
          'META-INF/manifest.xml': '',
          'content.xml':
            '<table:table-row table:number-rows-repeated="1000000"><table:table-cell table:number-columns-repeated="900" office:value-type="float" office:value="1"/></table:table-row>',
        }),
      /2,000,000 cells/,
    ],
  ])('is refused for %s', async (_, content, message) => {
    await expect(sheetsOf(await content())).rejects.toThrow(message);
  });
});

it('reads a web page, whatever tags it leaves open', async () => {
  const page = `<!-- Export --><html><style>td { color: red }</style><table>
    <tr><th colspan=2>Stock<th>Name
    <tr><td rowspan=2>A<td>0012<td>Caf\xe9 &amp; <b>tea</b><br>&#189;&nbsp;
    <tr><td>1/2<td>1E5</table>`;
  expect(await cellsOf(encode(page, 'win1252'))).toEqual([
    ['Stock', '', 'Name'],
    ['A', '0012', 'Café & tea ½'],
    ['', '1/2', '1E5'],
  ]);
});

describe('a text', () => {
  it.each([';', '\t', '|'])('may have %j between cells that have commas', async (mark) => {
    const rows = [
      ['Name, long', 'Price'],
      ['SCREW,MACHINE', '1,50'],
    ];
    expect(await cellsOf(rows.map((cells) => cells.join(mark)).join('\r\n'))).toEqual(rows);
  });

  it.each(['|', '\t'])('has quotation marks as text between %j', async (mark) => {
    const rows = [
      ['NIIN', 'A', 'B'],
      ['019000001', 'x', '"BIG'],
      ['019000002', '"y', 'z"'],
      ['019000003', 'x', '5"'],
    ];
    expect(await cellsOf(rows.map((cells) => cells.join(mark)).join('\n'))).toEqual(rows);
  });

  it('loses no row between two stray quotation marks', async () => {
    expect(
      await cellsOf('NIIN,A\n019000001,"BIG\n019000002,x\n019000003,5"\n019000004,"a\nb, c"'),
    ).toEqual([
      ['NIIN', 'A'],
      expect.stringContaining('quotation mark'),
      ['019000002', 'x'],
      ['019000003', '5"'],
      ['019000004', 'a\nb, c'],
    ]);
  });
});

describe('notes around a table', () => {
  const header = ['dic', 'dcn', 'nsn', 'Effective\ndate', 'unitPrice', '', ''];
  const row = ['LCD', lcd(1).dcn, SCREW, '2027-03-01', '13.10', '', 'Ask about this'];
  const note = (text: string) => ['', '', '', '', '', '', text];
  const rows = [...Array.from({ length: 40 }, () => note('Above')), header, row, note('Beside')];
  const csv = rows.map((cells) => cells.map((cell) => `"${cell}"`).join()).join('\n');

  it.each([
    ['a sheet', workbook('xlsx', rows)],
    ['its CSV', csv],
  ])('cost no row of %s', async (_, content) => {
    expect(await transactionsOf(content)).toEqual([lcd(1)]);
  });

  it('do not hide a row that has gained a cell', async () => {
    const content = `dic,dcn,nsn,unitPrice\nLCD,${lcd(1).dcn},${SCREW},1,300.00`;
    expect(await transactionsOf(content)).toEqual([expect.stringContaining('5 cells')]);
  });
});
