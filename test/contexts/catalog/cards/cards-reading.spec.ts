import { returnPackageAgain } from '../../../../src/contexts/catalog/transactions/return-package';
import { entriesOf, linesOf, submitFile, transactionsOf } from '../../../support/files';
import { lcd, sandbox } from '../../../support/sandbox';
import { card, LINE, lineTwin, PRICE, priceTwin } from './cards-kit';

describe('a file of packages', () => {
  const wire = [...linesOf(lineTwin, 'wire'), ...linesOf(priceTwin, 'wire')];
  it.each([
    ['no line ends', [...LINE, PRICE].join('')],
    ['no line ends and no last blanks', `${[...LINE, PRICE].join('').trimEnd()}\r\n`],
    [
      'trimmed blanks, CR and empty rows',
      [...LINE, '', PRICE].map((text) => text.trimEnd()).join('\r'),
    ],
    ['a byte-order mark and an end-of-file mark', `\uFEFF${[...LINE, PRICE].join('\r\n')}\r\n\x1a`],
    ['variable-length records with no line ends', wire.join('')],
    ['both forms', [...LINE, ...linesOf(priceTwin, 'wire')].join('\n')],
  ])('may have %s', async (_, content) => {
    expect(await transactionsOf(content)).toEqual([lineTwin, priceTwin]);
  });

  it.each(['cards', 'wire'])(
    'may have no line ends where a value looks like a header, as %s',
    async (form) => {
      const dcns = ['KZKZ27005R000054', 'KZKZ27005R000055', 'KZKZ27005R000056', 'KZKZ27005R000057'];
      const answer = { dic: 'KIS', inputDic: 'LSF', to: ['KZ'], dcns: [dcns[0]] };
      const fileData = { status: '0', future: [{ effectiveDate: '27060', dcns }] };
      const screenings = await transactionsOf(
        ['Q', 'R'].map((last) => `LSFZ014KZABCDEFGHIJKLMNOP${last}5305019000001`).join('\n'),
      );
      const twins = [
        ...screenings,
        {
          dic: 'KNR',
          inputDic: 'LSR',
          to: ['KZ'],
          dcns: [priceTwin.dcn],
          reference: { cage: '0ZZ01', partNumber: 'ABCD1234EFGH56789' },
        },
        { ...answer, fileData },
      ];
      const tape = twins.flatMap((twin) => linesOf(twin, form)).join('');
      expect(await transactionsOf(tape.trimEnd())).toEqual(twins);
    },
  );

  it('gives the same results as its JSON twin, which is then a duplicate', async () => {
    const twins = [lcd(1), lcd(2, { effectiveDate: '2027-04-01' }), lcd(3, { cmd: { aac: '?' } })];
    const flis = await sandbox();
    const resultsOf = async (lines: string[], dryRun: boolean) =>
      (await submitFile(flis, lines.join('\n'), dryRun)).map((result) => ({ ...result, line: 0 }));
    const json = twins.map((twin) => JSON.stringify(twin));
    const expected = await resultsOf(json, true);
    expect(expected.map(({ status }) => status)).toEqual(['approved', 'returned', 'returned']);
    for (const form of ['cards', 'wire'])
      expect(
        await resultsOf(
          twins.flatMap((twin) => linesOf(twin, form)),
          true,
        ),
      ).toEqual(expected);
    await resultsOf([PRICE.toLowerCase()], false);
    expect((await resultsOf(json, false))[0]).toMatchObject({ duplicate: true });
  });

  const second = (psn: string) => card('LCD', psn, { 40: 'R3690 SMS#' });
  const first = card('LCD', 'A01', { 40: 'R2128 27060#', 80: '-' });
  it.each([
    ['a gap', [first, second('Z03')], 'HV', 'cards.sequence'],
    ['no last record', [first, second('A02')], 'HV', 'cards.sequence'],
    ['no first record', [second('Z02')], 'HV', 'cards.sequence'],
    ['a second card that claims to be alone', [first, second('Z01')], 'HV', 'cards.sequence'],
    ['cards out of order', [LINE[0], LINE[3], LINE[1], LINE[2]], 'HV', 'cards.sequence'],
    ['a number that is none', [second('1?X')], 'HV', 'cards.sequence'],
    ['a lost variable-length segment', [wire[2], wire[4]], 'HV', 'cards.sequence'],
    ['an unknown segment', [card('LCD', 'Z01', { 40: 'X' })], 'XH', 'cards.segment'],
    ["another DIC's segment", [card('LCD', 'Z01', { 40: 'T A901' })], 'XH', 'cards.segment'],
    ['no terminator', [card('LCD', 'Z01', { 40: 'R3690 SMS' })], 'UW', 'cards.package'],
    ['an unknown DRN', [card('LCD', 'Z01', { 40: 'R9999 X#' })], 'UW', 'cards.package'],
    ['a price of four digits', [card('LCD', 'Z01', { 40: 'R7075 1310#' })], 'UW', 'cards.package'],
    [
      'two prices',
      [card('LCD', 'Z01', { 40: 'R7075 000001310#7075 000001311#' })],
      'UW',
      'cards.package',
    ],
    ['a continuation that never comes', [first.replace('A01', 'Z01')], 'UW', 'cards.package'],
    [
      'another NSN on one card',
      [first, second('Z02').replace('9000001', '9000002')],
      'UW',
      'cards.package',
    ],
    ['data in a blank position', [card('LDM', 'Z01', { 40: 'H', 67: 'X' })], 'UW', 'cards.package'],
    ['more than 80 positions', [`${PRICE}X`], 'UW', 'cards.package'],
    ['a record that is cut short', [wire[2], wire[3], wire[4].slice(0, -2)], 'UW', 'cards.package'],
  ])('gets one recorded KRU for %s, and loses no other package', async (_, lines, code, rule) => {
    const flis = await sandbox();
    const content = [...lines, ...linesOf(lcd(2))].join('\n');
    expect(await submitFile(flis, content)).toMatchObject([
      {
        line: 1,
        status: 'unprocessable',
        outputs: [{ dic: 'KRU', to: ['KZ'] }],
        errors: [{ code, rule }],
      },
      { status: 'approved' },
    ]);
    const [input, kru] = (await flis.log()).filter(({ stream }) =>
      stream.startsWith('unprocessable'),
    );
    expect(input.data.transaction.package).toBe(lines.join('\n'));
    expect(returnPackageAgain(input.data.transaction, input.data.date)?.[0].data).toEqual(kru.data);
    expect((await submitFile(flis, content))[0].duplicate).toBe(true);
    expect(await flis.submit(lcd(1, { cmd: { aac: 'J' } }))).toMatchObject({ status: 'approved' });
  });

  it('stores no KRU in a dry run', async () => {
    const flis = await sandbox();
    expect(await submitFile(flis, second('Z02'), true)).toMatchObject([
      { errors: [{ code: 'HV' }] },
    ]);
    expect(await flis.outputs()).toEqual([]);
  });

  it('names a line that is no record, and a package that is too long', async () => {
    const entries = await entriesOf(['Dear all', ...Array(3001).fill(second('Y99'))].join('\n'));
    expect(entries.map(({ transaction }) => transaction.problem)).toEqual([
      '"Dear all" is no record of a package.',
      'A package has at most 3000 records.',
    ]);
  });
});
