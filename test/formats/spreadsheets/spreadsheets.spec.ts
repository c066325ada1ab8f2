import { gzipSync } from 'node:zlib';
import { encode } from 'iconv-lite';
import { openTransactionFile } from '../../../src/contexts/catalog/transaction-files/transaction-file';
import { textLines } from '../../../src/formats/files/text-lines';
import { decodeLine } from '../../../src/platform/bytes/decode-line';
import { all, entriesOf, fileOf, linesOf, transactionsOf, xlsx, zip } from '../../support/files';
import { serverOn } from '../../support/http';
import { lcd, sandbox, SCREW } from '../../support/sandbox';

const { dcn } = lcd(1);
const HEADER = 'dic,dcn,nsn,effectiveDate,unitPrice';
const ROW = `LCD,${dcn},${SCREW},2027-03-01,13.10`;
const CSV = `${HEADER}\n${ROW}\n`;
const cellsIn = (text: string) =>
  text
    .trim()
    .split('\n')
    .map((line) => line.split(','));

/** A table with one column besides the header's. */
const column = (name: string, values: string[], mark = ',') =>
  [['dic', 'dcn', 'niin', name], ...values.map((value) => ['LCD', dcn, '019000001', `"${value}"`])]
    .map((cells) => cells.join(mark))
    .join('\n');

describe('a table of transactions', () => {
  it.each<[string, () => any]>([
    ['commas', () => CSV],
    ['tabs, with trailing ones trimmed', () => `${HEADER},aac\n${ROW}`.replaceAll(',', '\t')],
    [
      'semicolons and a decimal comma',
      () => `sep=;\n${CSV.replaceAll(',', ';').replace('13.10', '13,10')}`,
    ],
    ['padding', () => CSV.replaceAll(',', ' , ')],
    ['a title, empty rows and CR', () => `Price changes, March\r,,,,\r${HEADER}\r\r${ROW}\r,,,,`],
    ['a byte-order mark', () => `\uFEFF${CSV}`],
    ['UTF-16', () => encode(CSV, 'utf16le', { addBOM: true })],
    ['Windows-1252 in an extra column', () => encode(`${HEADER},Notes\n${ROW},Café`, 'win1252')],
    [
      "people's names in any order",
      () =>
        `New Unit Price ($),EFF_DATE,Stock Number,dcn, DIC\n$13.10,2027-03-01,${SCREW},${dcn},LCD`,
    ],
    ['a repeated header', () => `${CSV}${HEADER}\n`],
    ['gzip', () => gzipSync(CSV)],
    [
      'zip',
      () => zip({ 'in/a.csv': CSV, '__MACOSX/in/._a.csv': '\0\0\0\0', 'README.txt': 'Enclosed.' }),
    ],
    ['gzip in zip', () => zip({ 'a.csv.gz': gzipSync(CSV) })],
    ['xlsx beside a sheet of notes', () => xlsx([['Read me']], cellsIn(CSV))],
    ['xlsx in zip', async () => zip({ 'a.xlsx': await xlsx(cellsIn(CSV)) })],
  ])('may have %s', async (_, content) => {
    expect(await transactionsOf(await content())).toEqual([lcd(1)]);
  });

  it('takes a code of one digit that has gained a decimal point', async () => {
    expect(await transactionsOf(column('QUP', ['1.0']))).toMatchObject([{ cmd: { qup: '1' } }]);
  });

  it("takes a workbook's numbers, dates and formulas", async () => {
    const price = { t: 'n', f: '13+0.1', v: 13.100000000000001 };
    const row = ['LCD', dcn, 5305019000001, new Date('2027-03-01'), price];
    expect(await entriesOf(await xlsx([['Title'], [], HEADER.split(','), row]))).toMatchObject([
      {
        line: 4,
        transaction: { value: lcd(1, { nsn: '5305019000001', cmd: { unitPrice: '13.1' } }) },
      },
    ]);
  });

  it.each([
    ['unitPrice', ',', ['$1,234.50', '000001234.50', '1 234.50', '1234,50', 'USD 1234.5']],
    ['unitPrice', ';', ['1234,50', '1.234,50', '1234.50', '1\u00a0234,5']],
    [
      'effectiveDate',
      ',',
      [
        '01-MAR-2027',
        '27060',
        '2027060',
        'March 1, 2027',
        '3/1/2027',
        '01.03.2027',
        '3/1/27',
        '1 Mar 2027',
        '2027/03/01',
        '20270301',
        '2027-03-01 00:00:00',
      ],
    ],
    ['UI', ',', ['Dozen', 'dz', ' DOZENS ']],
    ['nsn', ',', ['5305 01 900 0001', '5305019000001', '19000001', "'019000001", '=""019000001""']],
  ])('reads each spelling of %s (%s) alike', async (name, mark, values) => {
    const flis = await sandbox();
    const plain = { effectiveDate: '2027-03-01', cmd: { unitPrice: '1234.50', unitOfIssue: 'DZ' } };
    const read = await transactionsOf(column(name, values, mark));
    await flis.submit(lcd(1, { ...plain, nsn: name === 'nsn' ? SCREW : '019000001' }));
    expect(read).toHaveLength(values.length);
    for (const transaction of read) {
      const whole = { ...plain, ...transaction, cmd: { ...plain.cmd, ...transaction.cmd } };
      if (name === 'nsn') expect(whole.nsn.replaceAll(' ', '')).toMatch(/^(5305)?019000001$/);
      else expect(await flis.submit(whole)).toMatchObject({ duplicate: true });
    }
  });

  it.each([
    ['nsn', ',', ['5.30502E+12'], /line 2, column nsn: "5.30502E\+12" has lost digits/],
    ['nsn', ',', ['5305-LL-900-0001'], /column nsn: "5305-LL-900-0001" has letters/],
    ['nsn', ',', ['5305-01-900-0002'], /name different items/],
    ['Price', ',', ['13.105'], /the file, line 2, column Price: "13.105" has part of a cent/],
    ['Price', ';', ['1,234'], /"1,234" could be 1234/],
    ['Price', ';', ['1.230'], /"1.230" could be 1230/],
    ['Price', '\t', ['1,234', '12,40'], /"1,234" could be 1234/],
    [
      'Effective',
      ',',
      ['3/1/2027', '25/12/2027'],
      /"3\/1\/2027" .* "25\/12\/2027".* mix day-first/,
    ],
    ['Effective', ',', ['25/12/2027', '12/25/2027'], /mix day-first and month-first/],
    ['Effective', ',', ['01.03.2027', '12.25.2027'], /mix day-first and month-first/],
    ['Effective', ',', ['46447'], /may be a spreadsheet's count of days/],
    ['standardization.decided', ',', ['45200'], /may be a spreadsheet's count of days/],
    ['Effective', ',', ['2/30/2027'], /not a day of the calendar/],
  ])('never guesses at %s (%j) %j', async (name, mark, values, problem) => {
    expect((await transactionsOf(column(name, values, mark)))[0]).toMatch(problem);
  });

  it.each([
    [HEADER.replace('unitPrice', 'Unit Prise'), /"Unit Prise". Did you mean unitPrice\?/],
    [HEADER.replace('effectiveDate', 'efectiveDate'), /Did you mean effectiveDate\?/],
    [HEADER.replace('dcn', 'dnc'), /Did you mean dcn\?/],
    [HEADER.replace('dcn', 'reference'), /no column dcn/],
    [`${HEADER},Price`, /both give unitPrice/],
  ])('is refused whole under the header %s', async (header, message) => {
    await expect(entriesOf(`${header}\n${ROW}`)).rejects.toThrow(message);
  });

  it('says which columns it does not read', async () => {
    const notes: string[] = [];
    await entriesOf(`${HEADER},Notes,Old price,Item name,ID\n${ROW},a,b,c,d`, (note) =>
      notes.push(note),
    );
    expect(notes).toEqual([
      'These columns of the file are not read: "Notes", "Old price", "Item name", "ID".',
    ]);
  });

  it('keeps the leading blanks of management control data', async () => {
    const [{ cmd }] = await transactionsOf(`${HEADER},MGMT_CTL\n${ROW},  9 N`);
    expect(cmd.managementControl).toBe('  9 N');
  });
});

describe('POST /v1/batches', () => {
  it('takes cards, wire records, a zip and a workbook, and names an extra column', async () => {
    const caller = await (await serverOn((await sandbox()).dir)).as('submitter', 'KZ');
    const post = (body: any) => caller.post('/v1/batches?dryRun=true', body);
    const bodies = [
      linesOf(lcd(1)).join(''),
      linesOf(lcd(1), 'wire').join('\n'),
      await zip({ a: CSV }),
      await xlsx(cellsIn(CSV)),
    ];
    for (const body of bodies)
      expect(JSON.parse((await post(body)).text)).toMatchObject({ status: 'approved' });
    expect((await post(`${HEADER},Größe\n${ROW},1`)).headers.get('flis-passed-over')).toMatch(
      /"Gr\?\?e"/,
    );
    expect(await post(gzipSync(CSV).subarray(0, -9))).toMatchObject({
      status: 400,
      body: { detail: expect.stringMatching(/cut short/) },
    });

    const foreign = linesOf(lcd(1, { dcn: 'CTCT27005OKE0001' }))[0].replace('Z01', 'Z02');
    expect(JSON.parse((await post(foreign)).text)).toMatchObject({
      outputs: [],
      errors: [{ code: 'JO' }],
    });
  });
});

describe('text', () => {
  it('keeps its accents beside a stray Windows-1252 byte', () => {
    expect(decodeLine(Buffer.concat([Buffer.from('Café 😀 5'), Buffer.from([0xb0, 0x43])]))).toBe(
      'Café 😀 5°C',
    );
  });

  it.each<[string, () => any]>([
    ['gzip', () => gzipSync(encode('a\r\nb', 'utf16le', { addBOM: true }))],
    ['zip', () => zip({ x: 'a\nb' })],
    ['a sheet of one column', () => xlsx([['a'], ['b']])],
  ])('is read line by line from %s', async (_, content) => {
    expect((await all(textLines(fileOf(await content())))).map(({ text }) => text)).toEqual([
      'a',
      'b',
    ]);
  });
});

describe('an archive is refused before anything is submitted', () => {
  const flipped = (bytes: Buffer) =>
    Buffer.from(bytes.toString('latin1').replace('13.10', '93.10'), 'latin1');
  const many = Object.fromEntries(Array.from({ length: 1001 }, (_, index) => [`f${index}`, '']));
  it.each<[string, () => any, RegExp]>([
    [
      'a gzip that unpacks too far',
      () => gzipSync(CSV + ' '.repeat(2 ** 21)),
      /unpacked size .* \(1 MiB\)/,
    ],
    ['a zip that unpacks too far', () => zip({ a: CSV + ' '.repeat(2 ** 21) }), /unpacked size/],
    [
      'a zip with a changed byte',
      async () => flipped(await zip({ a: CSV }, { compress: false })),
      /damaged/,
    ],
    ['a zip that is cut short', async () => (await zip({ a: CSV })).subarray(0, 60), /cut short/],
    ['an empty zip', () => zip({}), /it is empty/],
    ['too many members', () => zip(many, { compress: false }), /more than 1000 files/],
    [
      'too deep a nest',
      async () => zip({ a: await zip({ b: await zip({ c: CSV }) }) }),
      /inside 2 others/,
    ],
    ['an old workbook', () => Buffer.from('d0cf11e0a1b11ae1', 'hex'), /Save it as xlsx or CSV/],
    ['too long a line', () => gzipSync(Buffer.alloc(2 ** 26 + 2 ** 17, 'x')), /longer than 64 MiB/],
  ])('when it is %s', async (name, content, message) => {
    const mostBytes = name.includes('unpacks') ? 2 ** 20 : undefined;
    await expect(openTransactionFile({ ...fileOf(await content()), mostBytes })).rejects.toThrow(
      message,
    );
  });
});
