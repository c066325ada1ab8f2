import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import { OUTPUT_DICS } from '../../../domain/catalog/registry';
import { AssociateCages } from '../../../src/contexts/catalog/items/associate-cages';
import { outputSchema } from '../../../src/hosts/http/asyncapi/output-schemas';
import { CATALOG_SCHEMAS } from '../../../src/hosts/http/openapi/catalog-schemas';
import { TRANSACTION_SCHEMAS } from '../../../src/hosts/http/openapi/transaction-schemas';
import { approved, audited, catalogOf, lnk, nth, part, setRange } from '../../support/life';
import { operator } from '../../support/sandbox';
import { MADE_DICS } from '../../support/every-output';

const MARCH = '2027-03-01';
const freight = {
  nmfc: '999999',
  sic: 'A',
  ufc: '11111',
  wcc: '22R',
  tcc: 'M',
  shc: 'T',
  adcd: 'C',
  acsh: '24',
  description: 'SCREWS',
};
const on = (place: number, dic: string, more: object = {}) => ({ dic, nsn: nth(place), ...more });
const lsr = (screening: string, ...references: object[]) => ({ dic: 'LSR', screening, references });
const replaced = [{ nsn: nth(2) }];

/** No member that a schema does not name, at any depth. */
const closed = (schema: unknown): object =>
  JSON.parse(JSON.stringify(schema), (_, value) =>
    value?.type === 'object' && value.properties
      ? { ...value, additionalProperties: false }
      : value,
  );

it("each output of an item's life fits its schema, and each decision replays", async () => {
  const flis = await catalogOf(['A', 'B', 'C', 'D', 'E', 'F', 'G']);
  await flis.app.commands.execute(
    new AssociateCages({ association: 'Z0001', cages: ['0ZZ01', '0ZZ02'] }, operator),
  );
  await setRange(flis, '129500001', '129500009');
  for (const transaction of [
    lnk('NATO'),
    lnk('OWN', { moeRules: [{ rule: 'DKZ1' }] }),
    { dic: 'LDU', nsn: '129500002', effectiveDate: MARCH, moeRules: [{ rule: 'DKZ1' }] },
    on(1, 'LCD', { identification: { demil: 'B' } }),
    on(1, 'LDD', { identification: { demil: null } }),
    on(1, 'LAR', { references: [part('B', { rnjc: '1' }), part('X')] }),
    on(1, 'LCR', { references: [part('X', { dac: '1' })] }),
    on(1, 'LDR', { references: [part('X')] }),
    on(1, 'LAF', { freight }),
    on(1, 'LCF', { freight: { ...freight, sic: 'B' } }),
    on(1, 'LCC', { characteristics: [{ mrc: 'MATT', reply: 'STEEL' }] }),
    on(1, 'LCG', { fsc: '5306', effectiveDate: MARCH }),
    on(1, 'LAS', { standardization: { isc: '1', replaced } }),
    on(1, 'LCS', { standardization: { isc: '1', originator: 'KZ', decided: '27004' } }),
    on(1, 'LTI'),
    on(2, 'LSF'),
    on(2, 'LSF', { segments: 'G' }),
    on(1, 'LDS', { standardization: { replaced } }),
    on(1, 'LDF', { freight }),
    on(7, 'LCI', { status: 'S' }),
    lsr(
      'P',
      part('A'),
      part('B'),
      part('C', { rnvc: '1' }),
      part('G'),
      part('NATO'),
      part('NONE'),
      part('D', { cage: '0ZZ02' }),
    ),
    lsr('F', part('A')),
    lsr('F', part('C')),
    ...['LKD', 'LKE', 'LKU'].map((dic, index) =>
      on(3 + index, dic, { effectiveDate: MARCH, replacementNsn: nth(1) }),
    ),
    on(6, 'LKV', { effectiveDate: MARCH }),
    on(3, 'LTI'),
  ])
    await approved(flis, transaction);
  await flis.advance(MARCH);
  await approved(flis, { dic: 'LKI', nsn: '129500002' });
  await approved(flis, on(3, 'LSF'));

  const outputs = await flis.outputs();
  expect(
    OUTPUT_DICS.filter(
      (dic) => !MADE_DICS.includes(dic) && !outputs.some((each) => each.dic === dic),
    ),
  ).toEqual([]);
  const ajv = addFormats(new Ajv({ strict: false, inlineRefs: false }));
  const schemas = {
    ...CATALOG_SCHEMAS,
    ...TRANSACTION_SCHEMAS,
    ...Object.fromEntries(OUTPUT_DICS.map((dic) => [dic, outputSchema(dic)])),
  };
  ajv.addSchema(closed({ components: { schemas } }), 'api');
  const fits = (name: string, value: unknown) =>
    ajv.validate(`api#/components/schemas/${name}`, value);
  expect(outputs.filter((output) => !fits(output.dic, output))).toEqual([]);
  for (const place of [1, 3, 7]) expect(fits('Record', await flis.item(nth(place)))).toBe(true);
  expect(fits('ZRY', { ...outputs.find(({ dic }) => dic === 'ZRY'), typeOfChange: 'XX' })).toBe(
    false,
  );
  await audited(flis);
});
