import { read, write } from '@e965/xlsx';
import { encode } from 'iconv-lite';
import { rowsAfter } from '../../../../domain/catalog/import/detail-rows';
import { GetCage } from '../../../../src/contexts/catalog/search/get-cage';
import { isMisread } from '../../../../src/formats/files/code-page';
import { rowSourcesIn } from '../../../../src/formats/files/row-sources';
import { all, entriesOf, fileOf, importWith, workbook } from '../../../support/files';
import { sandbox } from '../../../support/sandbox';

const HEADER = 'FSC,NIIN,ITEM_NAME,END_ITEM_NAME';

const reportsOf = async (content: string | Buffer) =>
  (await importWith(await sandbox(), {}, content)).reported;

const saying = (words: string) => ({ message: expect.stringContaining(words) });

const cellsIn = async (content: string | Buffer) =>
  (await all((await rowSourcesIn(fileOf(content)))[0].rows())).map(({ cells }) => cells);

it('skips the rows that it would misread, and names them', async () => {
  const lines = [
    '5305,019000070,ABOVE,',
    HEADER,
    '5305,019000071,#N/A,',
    '5305,019000072,NUT,nan',
    '5305,019000073,SCREW,MACHINE,',
    '5305,019000074,NAN,',
  ];
  expect(await importWith(await sandbox(), {}, lines.join('\n'))).toMatchObject({
    rows: 5,
    skipped: 4,
    items: { added: 1 },
    reported: [
      { line: 1, ...saying('above the header') },
      { line: 3, column: 'ITEM_NAME', ...saying('missing value') },
      { line: 4, column: 'END_ITEM_NAME' },
      { line: 5, ...saying('5 cells, and the header has 4') },
    ],
  });
});

it('skips shifted rows even where they are the most', async () => {
  const rows = ['5305,019000071,NUT,PLAIN,', '5305,019000072,PIN,', '5305,019000073,BOLT,EYE,'];
  expect(await reportsOf([HEADER, ...rows].join('\n'))).toMatchObject([{ line: 2 }, { line: 4 }]);
});

it('takes a delimiter at the end of every row', async () => {
  expect(await reportsOf(`${HEADER}\n5305,019000073,NUT,TANK,\n5305,019000074,PIN,TANK,`)).toEqual(
    [],
  );
});

it('reads inch marks that were not doubled', async () => {
  expect(await cellsIn('"A","B"\n"1","1/2" X 3""\n"2","5"" X"')).toEqual([
    ['A', 'B'],
    ['1', '1/2" X 3"'],
    ['2', '5" X'],
  ]);
});

it('tells of a hidden sheet, and of a formula with no result', async () => {
  const rows = [HEADER.split(','), [5305, '019000071', '=B2&"x"']];
  const book = read(workbook('xlsx', rows, rows));
  book.Workbook!.Sheets![1].Hidden = 1;
  const bytes = write(book, { type: 'buffer', bookType: 'xlsx' });
  expect(await reportsOf(bytes)).toMatchObject([saying('is hidden'), saying('never calculated')]);
});

describe('another code page', () => {
  it.each([
    ['win1251', 'Гайка'],
    ['koi8-r', 'ВИНТ'],
    ['shift_jis', 'ボルト'],
    ['gbk', '六角螺母'],
  ])('such as %s gets one warning', async (page, name) => {
    const text = `${HEADER}\n5305,019000071,${name},\n5305,019000072,${name},`;
    expect(await reportsOf(encode(text, page))).toMatchObject([
      { kind: 'warning', ...saying('Line 2 ') },
    ]);
    expect(isMisread(name)).toBe(false);
  });

  it('is not seen in Western text', () => {
    const texts = ['Größe ½×¾', 'CRÉÉE', '“A”–“B”', 'ŠKODA ŽĎÁR', '°°°°'];
    expect(texts.filter(isMisread)).toEqual([]);
  });

  it('is noted in a file of transactions', async () => {
    const notes: string[] = [];
    const text = 'dic,dcn,nsn,identification.itemName\nLTI,KZKZ27005OKE0001,5305019000001,Гайка';
    await entriesOf(encode(text, 'win1251'), (note) => notes.push(note));
    expect(notes).toEqual([expect.stringContaining('another code page')]);
  });

  it('is read where a web page declares it', async () => {
    const page = '<html><meta charset="windows-1251"><table><tr><td>Гайка<td>1</table>';
    for (const bytes of [encode(page, 'win1251'), page])
      expect(await cellsIn(bytes)).toEqual([['Гайка', '1']]);
  });
});

it("gives a company's name whole", async () => {
  const flis = await sandbox();
  await importWith(
    flis,
    {},
    'CAGE_CODE,COMPANY_NAME,COMPANY_NAME_2\n0ZZ09,MADE-UP BOLT,AND NUT INC',
  );
  expect(await flis.app.queries.execute(new GetCage('0ZZ09'))).toMatchObject({
    company: 'MADE-UP BOLT AND NUT INC',
  });
});

describe('a column that the file lacks', () => {
  it('stays with its own row of details', () => {
    const [a, b] = [
      { COG: '1H', SMIC: 'AA' },
      { COG: '9B', SMIC: 'BB' },
    ];
    const after = (old: any[], ...cogs: string[]) =>
      rowsAfter(
        'V_MGMT_NAVY',
        old,
        cogs.map((COG) => ({ COG })),
      );
    expect(after([a], '1H', '7R')).toEqual([a, { COG: '7R' }]);
    expect(after([a, b], '9B')).toEqual([b]);
    expect(after([a, b], '9B', '7R')).toEqual([b, { COG: '7R', SMIC: 'AA' }]);
  });

  it('changes no phrase', async () => {
    const flis = await sandbox();
    const [head, key] = ['NIIN,MOE,USC,PHRS_CD,PHRASE_STATEMENT', '019000001,DS,I'];
    const whole = `${head},TECH_DOC_NBR,QNTV_EXPRSN\n${key},R,REFER TO,TM-55,\n${key},K,CONTAINS,,100 EA`;
    expect(await importWith(flis, {}, whole)).toMatchObject({ items: { changed: 1 } });
    expect(
      await importWith(flis, {}, `${head}\n${key},R,REFER TO\n${key},K,CONTAINS`),
    ).toMatchObject({ items: { unchanged: 1 }, reported: [] });
  });
});
