import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PUBLOG_TABLES } from '../../../../domain/catalog/codes/publog-tables';
import { findExtracts } from '../../../../src/contexts/catalog/import/find-extracts';
import { parseKinds } from '../../../../src/contexts/catalog/import/identify';
import { must } from '../../../../domain/kernel/values/parsed';
import { tempDir } from '../../../support/sandbox';

async function identify(content: string, { name = 'input', kind = '' } = {}) {
  const path = join(tempDir(), name);
  writeFileSync(path, content);
  const [extract] = (await findExtracts([path], kind ? must(parseKinds(kind)) : undefined))
    .extracts;
  return { ...extract, kinds: extract.shares.map(({ format }) => format.kind) };
}

const kindsOf = async (...given: Parameters<typeof identify>) => (await identify(...given)).kinds;

it("knows each of PUB LOG's 47 tables by its header, but for one that needs its name", async () => {
  expect(PUBLOG_TABLES).toHaveLength(47);
  for (const { name, columns } of PUBLOG_TABLES) {
    const byHeader = name === 'V_REFERENCE_NUMBER_HISTORY' ? 'V_FLIS_PART' : name;
    expect(await kindsOf(columns.join('|'))).toEqual([byHeader]);
    const named = await identify(columns.toReversed().join(), { name: `2027-${name}.CSV` });
    expect([named.kinds, named.caution]).toEqual([[name], undefined]);
    expect(named.passedOver.filter(({ isUsual }) => !isUsual)).toEqual([]);
  }
});

it('warns of a file that may be history', async () => {
  expect((await identify('NIIN,PART_NUMBER,CAGE_CODE,RNCC,RNVC')).caution).toMatch(
    /--kind V_REFERENCE_NUMBER_HISTORY/,
  );
});

it.each([
  ['fsc,niin', ['P_FLIS_NSN']],
  ['FSC,NIIN,INC,Item Name,Notes', ['P_FLIS_NSN']],
  [
    'FSC,NIIN,Item Name,Dss Weight,Dss Cube,COG',
    ['V_DSS_WEIGHT_AND_CUBE', 'P_FLIS_NSN', 'V_MGMT_NAVY'],
  ],
  ['FSC,NIIN,ITEM_NAME,,Checked on Monday', ['P_FLIS_NSN']],
  ['NIIN,DMIL', ['V_FLIS_IDENTIFICATION']],
  ['NIIN,MOE,USC,EFFECTIVE_DATE,Qty,Checked by', ['V_FLIS_MANAGEMENT']],
  ['FSC,NAME,FULL_NAME,START_DATE', ['classes']],
  ['FSC,NIIN,ITEM_NAME,DSS_WEIGHT,COG', ['P_FLIS_NSN', 'V_DSS_WEIGHT_AND_CUBE', 'V_MGMT_NAVY']],
  ['NIIN,PART_NUMBER,CAGE_CODE,RNCC,COMPANY,CITY', ['V_FLIS_PART', 'P_CAGE']],
  ['5120-01-900-0010,Hardware,Hammer,Steel,8,EA,H', ['gsa']],
])('takes %s for %j', async (content, kinds) => {
  expect(await kindsOf(content)).toEqual(kinds);
});

it.each([
  ['FSC,NIIN,Item Name', /list of your own.*"Item Name".*flis lookup.*--kind P_FLIS_NSN/],
  ['FSC,NIIN,INC,ITEM_NAME,ON_HAND', /list of your own/],
  ['UNIT,FSC,NIIN,ITEM_NAME,OWNER,ROOM,BOUGHT', /list of your own/],
  ['Line,NIIN,Part Number,CAGE Code,Bid', /--kind V_FLIS_PART/],
  ['FSC,NIIN,ITEM_NAME,OWNER', /list of your own: it has "OWNER"/],
  ['FSC,NIIN,ITEM_NAME,UI,UNIT_PRICE', /list of your own: it has "UI", "UNIT_PRICE"/],
  ['NIIN,PART_NUMBER,CAGE_CODE,OFFER', /list of your own/],
  ['COG,FSC,NIIN,SMIC,ITEM_NAME,ALLOWANCE', /list of your own/],
  ['NIIN,DMIL,HMIC,PMIC,Quantity,Location', /list of your own/],
  ['NSN,CAGE_CODE,COMPANY', /list of your own/],
  ['FSC,Name,Qty', /--kind classes/],
  ['NIIN,MOE,USC,UNIT_PRICE', /management data.*no column EFFECTIVE_DATE/],
  ['NIIN,CAGE_CODE,RNCC,RNVC,HCC', /V_FLIS_PART.*no column PART_NUMBER/],
  ['NSN,Office,Name,Text,Count,UI,AAC\n5305019000001,a,b,c,25,EA,H', /column 5 is headed "Count"/],
  ['5305019000001,Shed,screws,rusty,25,EA,H', /looks like quantities.*--kind gsa/],
  ['5305019000001,Shed,screws,rusty,2.50,EA,A', /AACs/],
  ['CA,California\nCO,Colorado\nTX,Texas', /CA does not stand for California/],
  ['dic,dcn,nsn,unitPrice', /flis submit/],
])('refuses %s', async (content, message) => {
  await expect(identify(content)).rejects.toThrow(message);
});

it('is not misled by the name of a stock list, and warns of a GSA extract with no office', async () => {
  await expect(identify('FSC,NIIN,ITEM_NAME,QTY', { name: 'from P_FLIS_NSN.csv' })).rejects.toThrow(
    'list of your own',
  );
  expect((await identify('5305019000001,Acme,screws,quote,2.50,EA,Y')).caution).toMatch(
    'no office of GSA',
  );
});

it('believes --kind, if the file has what that table needs', async () => {
  const list = 'Room,FSC,NIIN,Item Name,Qty,Unit Price';
  expect(await identify(list, { kind: 'p_flis_nsn' })).toMatchObject({
    used: ['FSC', 'NIIN', 'Item Name'],
    passedOver: [
      { column: 'Room' },
      { column: 'Qty' },
      { column: 'Unit Price', reason: expect.stringContaining('Add MOE, USC, EFFECTIVE_DATE') },
    ],
  });
  expect(await kindsOf('5305019000001,Shed,screws,rusty,25,EA,A', { kind: 'gsa' })).toEqual([
    'gsa',
  ]);
  await expect(identify(list, { kind: 'V_FLIS_PART' })).rejects.toThrow(
    /no column PART_NUMBER or CAGE_CODE/,
  );
});
