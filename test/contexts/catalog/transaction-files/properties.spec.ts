import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { withIsoDates } from '../../../../src/contexts/catalog/cards/iso-dates';
import { packageLines } from '../../../../src/contexts/catalog/cards/write-package';
import { findExtracts } from '../../../../src/contexts/catalog/import/find-extracts';
import { readExtract } from '../../../../src/contexts/catalog/import/read-extract';
import { catalogColumns } from '../../../../src/contexts/catalog/transaction-files/transaction-columns';
import { tableBytes } from '../../../../src/formats/spreadsheets/write-table';
import { FlisError } from '../../../../src/platform/errors';
import { all, entriesOf, linesOf, transactionsOf, xlsx, zip } from '../../../support/files';
import { lcd, tempFile } from '../../../support/sandbox';

const SEED = 4100;
const TODAY = '2027-01-05' as any;

const like = (form: RegExp, size?: 'medium') => fc.stringMatching(form, { size });
const code = (width: number) => like(new RegExp(`^[A-Z0-9]{${width}}$`));
const some = (fields: any, requiredKeys: string[] = []) =>
  fc
    .record(fields, { requiredKeys, noNullPrototype: true })
    .filter((each) => Object.keys(each).length > 0);
const several = (each: fc.Arbitrary<unknown>, maxLength: number) =>
  fc.array(each, { minLength: 1, maxLength, size: 'max' });

const nsn = like(/^53[0-9]{2}-0[0-9]-[1-9][0-9]{2}-[0-9]{4}$/);
const dcn = like(/^[A-Z]{4}27[0-2][1-9][0-9][A-Z0-9]{7}$/);
const effectiveDate = like(/^20[2-6][0-9]-0[1-9]-[01][1-9]$/);
const quantity = like(/^([1-9][0-9]{0,3}|[1-9]\.[0-9]{0,2}[1-9]|0\.[0-9]{0,3}[1-9])$/);
const phrase = fc.oneof(
  fc.record({
    code: fc.constant('K'),
    quantitativeExpression: quantity.map((each) => `${each} EA`),
  }),
  fc.record({
    code: fc.constant('R'),
    technicalDocument: like(/^[!-&(-~]([ -~]{0,18}[!-~])?$/).filter(
      (each) => !each.startsWith('="'),
    ),
  }),
  some(
    {
      code: like(/^[A-JQ37]$/),
      relatedNsn: nsn,
      quantityPerAssembly: fc.integer({ min: 1, max: 999 }),
      unitOfMeasure: like(/^[A-Z]{2}$/),
    },
    ['code'],
  ),
);
const familyPhrase = some(
  {
    code: fc.constantFrom(' ', 'E'),
    relatedNsn: nsn,
    orderOfUse: like(/^[A-Z]{3}$/),
    jumpTo: like(/^[A-Z]{3}$/),
  },
  ['code', 'orderOfUse'],
);
const cmd = some({
  ...{ aac: code(1), sos: code(3), qup: code(1), ciic: code(1), shelfLife: code(1) },
  ...{ reparability: code(1), priceValidation: code(1), conversionFactor: quantity },
  unitOfIssue: like(/^[A-Z]{2}$/),
  unitPrice: like(/^((0|[1-9][0-9]{0,6})\.[0-9]{2}|[1-9][0-9]{7}\.00)$/),
  managementControl: like(/^[ A-Z#-]{0,6}[A-Z#]$/),
  phrases: fc.oneof(several(phrase, 12), several(fc.oneof(phrase, familyPhrase), 4)),
});
const ruleData = {
  rule: code(4),
  amc: code(1),
  amsc: code(1),
  nimsc: code(1),
  imc: code(1),
  imca: code(2),
  collaborators: several(code(2), 25),
  receivers: several(code(2), 4),
};
const rules = (fields: any) => several(some(fields, ['rule']), 3);
const mac = fc.constantFrom('MM', 'MS', 'SS');
const body = (dics: string, fields: any, required: string[] = []) =>
  some({ dic: fc.constantFrom(...dics.split(' ')), ...fields }, ['dic', ...required]);

const MEMBERS = {
  'a whole line': body('LAM LBM LCM LDM', { effectiveDate, mac, cmd }),
  elements: body('LAD LCD', { effectiveDate, mac, cmd, moeRules: rules(ruleData) }),
  'deleted elements': body('LDD', {
    effectiveDate,
    cmd: some({ reparability: fc.constant(null), managementControl: fc.constant(null) }),
  }),
  'new rules': body('LAU LCU', {
    effectiveDate,
    moeRules: rules({ ...ruleData, formerRule: code(4) }),
  }),
  'deleted rules': body('LDU', { effectiveDate, moeRules: rules({ rule: code(4) }) }),
};
const words = (most: number) => like(new RegExp(`^[A-Z][A-Z ,#]{0,${most}}[0-9]$`), 'medium');
const past = like(/^(19[6-9]|20[01])[0-9]-0[1-9]-[01][1-9]$/);
const identification = some({
  ...{ itemName: words(30), inc: code(5), description: words(90), fiig: code(6) },
  ...{ typeOfIdentification: code(1), demil: code(1), pmic: code(1) },
});
const references = several(
  some({ cage: code(5), partNumber: words(30), rncc: code(1), rnsc: code(1), sadc: code(2) }, [
    'cage',
    'partNumber',
  ]),
  3,
);
const characteristics = several(some({ mrc: code(4), reply: words(50) }, ['mrc']), 3);
const freight = some({ nmfc: like(/^[0-9]{6}$/), sic: code(1), description: words(30) });
const replaced = several(some({ nsn, isc: code(1) }, ['nsn']), 3);
const fsc = like(/^53[0-9]{2}$/);
const segments = fc.subarray(['A', 'C', 'H', 'Z'], { minLength: 1 });
const description = {
  ...{ characteristics, references, freight, identification, mac, cmd },
  ...{ moeRules: rules(ruleData), status: code(1) },
};
const noNsn = fc.constant(undefined);

const BODIES = {
  ...MEMBERS,
  assignment: body('LNC LNK LNP LNR LNW', { ...description, fsc, nsn: noNsn }, ['fsc', 'nsn']),
  reinstatement: body('LBC LBK LBR LBW', description),
  identification: body('LAD LCD', { identification }),
  'deleted identification': body('LDD', { identification: fc.constant({ demil: null }) }),
  references: body('LAR LCR LDR LAB', { references }),
  standardization: body('LAS LCS LDS', {
    standardization: some({ isc: code(1), originator: code(2), decided: past, replaced }),
  }),
  LCC: body('LCC', { characteristics }),
  freight: body('LAF LCF LDF', { freight }),
  LCI: body('LCI', { status: code(1) }),
  LSS: body('LSS', { mac, cmd: some({ sos: code(3) }) }),
  LCG: body('LCG', { effectiveDate, fsc }),
  cancellation: body('LKD LKE LKI LKU LKV', { effectiveDate, replacementNsn: nsn }),
  interrogation: body('LTI LSF', { segments }),
  LSR: body('LSR', { screening: code(1), segments, references, nsn: noNsn }, ['nsn']),
  LMX: body(
    'LMX',
    { effectiveDate, transactions: several(body('LCD', { nsn, cmd }, ['nsn']), 3) },
    ['transactions'],
  ),
  LMD: body(
    'LMD',
    { effectiveDate, mac, transactions: several(fc.oneof(...Object.values(MEMBERS)), 3) },
    ['transactions'],
  ),
  LDZ: body('LDZ', { effectiveDate, requester: code(2) }),
  LFU: body('LFU', { originalDcn: dcn, inputDic: fc.constant('LCD') }, ['originalDcn', 'inputDic']),
  YBA: body('YBA', { action: like(/^[ACD*]$/), inputDic: fc.constant('LCD'), requester: code(5) }),
};
const header = some(
  {
    dcn,
    nsn: fc.oneof(
      nsn,
      nsn.map((each) => each.slice(5)),
    ),
    priority: fc.integer({ min: 1, max: 4 }),
  },
  ['dcn', 'nsn'],
);
const withHeader = (bodies: fc.Arbitrary<any>) =>
  fc.tuple(header, bodies).map(([a, b]) => ({ ...a, ...b }));
const sample = (bodies: fc.Arbitrary<any>, numRuns: number) =>
  fc.sample(withHeader(bodies), { seed: SEED, numRuns });

describe('a round trip is exact', () => {
  describe.each(['cards', 'wire'])('through %s', (form) => {
    it.each(Object.entries(BODIES))('for %s', async (_, bodies) => {
      const transactions = sample(bodies, 40);
      const lines = transactions.flatMap((each) => linesOf(each, form));
      if (form === 'cards') expect(lines.filter(({ length }) => length !== 80)).toEqual([]);
      const read = await transactionsOf(lines.join('\n'));
      expect(read.map((each) => withIsoDates(each, TODAY))).toEqual(transactions);
      expect(read.flatMap((each) => linesOf(each, form))).toEqual(lines);
    });
  });

  it.each(['csv', 'tsv', 'xlsx'] as const)('through %s', async (form) => {
    const transactions = sample(fc.oneof(...Object.values(BODIES)), 120);
    const rows = transactions.flatMap((each) => (catalogColumns().rowsOf(each) as any).value);
    const headings = [...new Set<string>(rows.flatMap((cells) => [...cells.keys()]))];
    expect(await transactionsOf(await tableBytes(headings, rows, form))).toEqual(transactions);
  });
});

describe('garbage is refused in words, and never crashes', () => {
  const inWords = (error: unknown) => expect(error).toBeInstanceOf(FlisError);
  async function readEveryWay(content: Buffer) {
    await entriesOf(content).catch(inWords);
    await findExtracts([tempFile(content)])
      .then(({ extracts }) => Promise.all(extracts.map((each) => all(readExtract(each, TODAY)))))
      .catch(inWords);
  }
  const run = (contents: fc.Arbitrary<Buffer>, numRuns: number) =>
    fc.assert(fc.asyncProperty(contents, readEveryWay), { seed: SEED, numRuns });

  const piece = fc.oneof(
    fc.constantFrom(
      '',
      '\n',
      '"',
      ',',
      '#',
      ' ',
      '-',
      '\0',
      'ß',
      '9999',
      '0000',
      'Z01',
      '__proto__',
    ),
    fc.string({ unit: 'binary', maxLength: 3 }),
  );
  const damaged = (whole: Buffer) =>
    fc.array(fc.tuple(fc.nat(), fc.nat(4), piece), { minLength: 1, maxLength: 6 }).map((edits) =>
      edits.reduce((bytes, [place, count, text]) => {
        const at = place % bytes.length;
        return Buffer.concat([
          bytes.subarray(0, at),
          Buffer.from(text),
          bytes.subarray(at + count),
        ]);
      }, whole),
    );

  const transactions = sample(fc.oneof(...Object.values(BODIES)), 12);
  const CSV =
    'dic,dcn,nsn,effectiveDate,unitPrice\nLCD,KZKZ27005OKE0001,5305019000001,3/1/2027,"1,234"\n';
  const SAMPLES: Record<string, () => any> = {
    cards: () => transactions.flatMap((each) => linesOf(each)).join('\n'),
    wire: () => transactions.flatMap((each) => linesOf(each, 'wire')).join('\n'),
    JSON: () => JSON.stringify(transactions.slice(0, 3), null, 1),
    CSV: () => CSV,
    'an extract': () =>
      'NIIN,MOE,USC,EFFECTIVE_DATE,UI,UNIT_PRICE\n19000001,DS,I,01.03.2027,Each,"12,40"\n',
    gzip: () => gzipSync(CSV),
    zip: () => zip({ 'a.csv': CSV }),
    xlsx: () => xlsx(CSV.split('\n').map((line) => line.split(','))),
  };

  it('when it is random', () =>
    run(
      fc.uint8Array({ size: 'large' }).map((bytes) => Buffer.from(bytes)),
      60,
    ));

  it.each(Object.keys(SAMPLES))('when it is damaged %s', async (name) => {
    await run(damaged(Buffer.from(await SAMPLES[name]())), 30);
  });

  it('when it is JSON to be written as a package', () => {
    const field = fc.constantFrom(
      'cmd',
      'moeRules',
      'transactions',
      'nsn',
      'effectiveDate',
      'to',
      'errors',
    );
    const dic = fc.constantFrom('LCM', 'LCD', 'LAU', 'LDU', 'LMD', 'YBA', 'KIM', 'KRE');
    fc.assert(
      fc.property(
        dic,
        field,
        fc.jsonValue(),
        fc.constantFrom('cards', 'wire'),
        (dic, field, value, form) => {
          const lines = packageLines(lcd(1, { dic, [field]: value }), form);
          expect((lines.ok ? lines.value : [lines.problem]).join('')).toMatch(/\S/);
        },
      ),
      { seed: SEED, numRuns: 500 },
    );
  });

  it.each([' ', '"', '#', ',', '1', '(', '"\n'])('when it is a long run of %j', async (unit) => {
    const run = unit.repeat(unit.length > 1 ? 50 : 20_000);
    for (const start of [
      '',
      CSV.slice(0, -8),
      `${CSV.slice(0, 57)}`,
      linesOf(lcd(1))[0],
      '9999   Z01R',
    ])
      await readEveryWay(Buffer.from(`${start}${run}x`));
  });
});
