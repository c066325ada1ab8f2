import { formatStockNumber } from '../../../../domain/kernel/values/stock-number';
import { openListFile } from '../../../../src/contexts/catalog/list-files/list-file';
import { readWrittenNumber } from '../../../../src/contexts/catalog/list-files/written-number';
import { all, fileOf, xlsx } from '../../../support/files';

const [A, B] = ['5305-01-900-0001', '2840-01-900-0002'];
const [NIIN_A, NIIN_B] = [A.slice(5), B.slice(5)];

const rowsOf = async (content: string | Buffer, choice = {}) =>
  (await all((await openListFile(fileOf(content), choice)).batches())).flat();

/** Each row's number, or its part as `CAGE part`, or `?`. */
const keysOf = async (content: string | Buffer, choice = {}) =>
  (await rowsOf(content, choice)).map(({ key: { number, part } }) =>
    number
      ? formatStockNumber(number)
      : part
        ? `${part.cage ?? ''} ${part.partNumber}`.trim()
        : '?',
  );

describe('a written number', () => {
  it.each([
    '5305019000001',
    ' 5305 01 900 0001 ',
    '5305.01.900.0001',
    '5305–01–900–0001',
    '5305-019000001',
    '5305-19000001',
    '5305-1-900-1',
    'NSN: 5305-01-900-0001',
    '5305019000001.0',
    '5.305019000001E+12',
    '5,305,019,000,001',
    '\u200b５３０５０１９０００００１',
    '9Z 5305-01-900-0001 X3',
    '5305019000001SX',
  ])('%j is the NSN', (cell) => {
    expect(formatStockNumber((readWrittenNumber(cell) as any).value.number)).toBe(A);
  });

  it.each([
    ['nan', 'stands for no number'],
    ['0000-00-000-0000', 'stands for no number'],
    ['9999-99-999-9999', 'stands for no number'],
    ['5305DSSCREW01', 'has letters'],
    ['5305-LL-H12-3456', 'has letters'],
    ['5.30502E+12', 'has lost digits'],
    ['530501900001', 'an NSN has 13 digits'],
    ['5305-01-900-001', 'lacks a digit'],
    ['5305-01-90-0001', 'lacks a digit'],
    ['5305', 'an NSN has 13 digits'],
    ['1-15-2027', 'an NSN has 13 digits'],
    [`${A} or ${B}`, 'several NSNs'],
  ])('%j is none', (cell, problem) => {
    expect((readWrittenNumber(cell) as any).problem).toContain(problem);
  });
});

describe('the key', () => {
  it.each<[string, string, string[]]>([
    ['by its heading', `State,Agency,NSN/NIIN\nZZ,X,${A}\nZZ,X,19000002`, [A, NIIN_B]],
    ['under titles', `NSN list\nAs of,1 May\n\nNo,Qty,Stock #\n1,2,${A}\n2,1,${B}`, [A, B]],
    ['by content', `Line;Item;Price\n1;${A};1,50\n2;${B};2,50`, [A, B]],
    ['with no headings', `1\t25\t${A}\n2\t7\t${B}`, [A, B]],
    ['alone', `nan\n${A}\n\n${B}\n`, ['?', A, B]],
    ['without zeros or headings', '1,19000001,25\n2,19000002,7', [NIIN_A, NIIN_B]],
    ['beside dates and serials', 'Day,Serial,Id\n20270105,7654321,19000001', [NIIN_A]],
    ['of few digits, under NIIN', 'Qty,NIIN\n3,1234', ['00-000-1234']],
    ['in two columns', 'NIIN,Qty,FSC\n19000001,3,5305\n019000002,1,', [A, NIIN_B]],
    ['in two columns with no headings', '5305,19000001\n2840,19000002', [A, B]],
    ['in either of two columns', `NSN,NIIN\n${A},19000001\n,19000002`, [A, NIIN_B]],
    ['beside a related NSN', `Replacement NSN,NSN\n${B},${A}`, [A]],
    ['where the heading misleads', `Stock No,Item\n1,${A}\n2,${B}`, [A, B]],
    ['under Part Number', `Part Number\n${A}\n${B}\nAB-1`, [A, B, 'AB-1']],
    ['among part numbers of digits', `P/N\n${A}\n1234567`, [A, '1234567']],
    ['under a heading for both', `NSN or Part No\n${A}\nAB-1\nnan`, [A, 'AB-1', '?']],
    ['in exponent form with all its digits', 'NIIN\n1.9000001E7\n1.9E7', [NIIN_A, '?']],
    [
      'in later tables that have another order',
      'NIIN,Qty\n19000001,4\nQty,NIIN\n42,19000002\nNIIN,Qty\n19000001,7',
      [NIIN_A, NIIN_B, NIIN_A],
    ],
    [
      'in a later table with other headings only if it is in the same column',
      `NIIN,Qty\n19000001,4\nCount,NSN\n42,${B}\nNSN,Room\n${B},x`,
      [NIIN_A, '?', '?', '?', B],
    ],
    [
      'beside the word NSN',
      `Kind,Id,Name\nNSN,${A},a\nNSN,,b\nNSN,TBD,c\nNSN,${B},d`,
      [A, '?', '?', B],
    ],
    ['in a text', `${A} screw\n${B} blade`, [A, B]],
    [
      'as parts',
      'P/N,CAGE\nAB-1,0zz01\n1234567,1234\nAB-2,\nnan,',
      ['0ZZ01 AB-1', '01234 1234567', 'AB-2', '?'],
    ],
    ['as a part where there is no NSN', `NSN,Mfr Part #\n${A},AB-1\nTBD,AB-2`, [A, 'AB-2']],
    ['across repeated headers', `NSN,Qty\n${A},1\nNSN,Qty\n${B},1\nTotal,2`, [A, B, '?']],
    ['in JSON', JSON.stringify({ nsns: [A, 19000002] }, null, 2), [A, NIIN_B]],
    ['in JSON Lines', `{"qty":1,"nsn":"${A}"}\n{"nsn":null}`, [A, '?']],
  ])('is found %s', async (_, content, keys) => {
    expect(await keysOf(content)).toEqual(keys);
  });

  it.each([
    ['line numbers', '1,bolt\n2,nut\n3,pin'],
    ['padded line numbers', 'Item,Name\n000000001,bolt\n000000002,nut'],
    ['large line numbers', '1000001,bolt\n1000002,nut\n1000003,pin'],
    ['quantities', 'Name,Qty\nbolt,1500000\nnut,2500000'],
    ['small numbers with any heading', 'Name,Bay 4\nbolt,15000\nnut,250000'],
    ['bar codes', 'Name,EAN\nbolt,4006381333931'],
  ])('is never a column of %s', async (_, content) => {
    await expect(keysOf(content)).rejects.toThrow(/No column of the file .* --key/);
  });

  it('must be named where two columns name different items', async () => {
    const content = `Old NSN,New NSN\n${A},${B}`;
    await expect(keysOf(content)).rejects.toThrow('"Old NSN" and "New NSN". Say which');
    for (const key of ['new nsn', 'B', '2']) expect(await keysOf(content, { key })).toEqual([B]);
    await expect(keysOf(content, { key: 'Mine' })).rejects.toThrow('lacks the column "Mine"');
    await expect(keysOf(`NSN,NSN\n${A},${B}`)).rejects.toThrow('as in --key A');
  });

  it('is not taken from a row that contradicts itself, or whose cells have moved', async () => {
    const twice = `NSN,NIIN\n${A},19000001\n${A},19000001\n${A},19000002`;
    expect(await keysOf(twice)).toEqual([A, A, '?']);
    expect(await keysOf('Name,Qty,NIIN\nnut,2,19000002\nbolt,hex,25,19000001')).toEqual([
      NIIN_B,
      '?',
    ]);
  });

  it('is found on every sheet that has one, or on the one that is named', async () => {
    const book = await xlsx([['Read me']], [['NIIN'], [19000001]], [[2, B]]);
    const list = await openListFile(fileOf(book));
    expect(list.notes[0]).toContain('Sheet1 is passed over');
    expect((await rowsOf(book)).map(({ sheet, line }) => [sheet.name, line])).toEqual([
      ['Sheet2', 2],
      ['Sheet3', 1],
    ]);
    expect(await keysOf(book, { sheet: 'sheet3' })).toEqual([B]);
  });
});

it('keeps every cell of a row, under headings that differ', async () => {
  const [{ sheet, cells }] = await rowsOf(`NSN,Note,Note,\n${A},a,b,c,d`);
  expect(sheet.headings).toEqual(['NSN', 'Note', 'Note (2)', 'Column D', 'Column E']);
  expect(cells).toEqual([A, 'a', 'b', 'c', 'd']);
});
