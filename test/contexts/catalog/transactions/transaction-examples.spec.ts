import Ajv from 'ajv';
import { ANY_TRANSACTION } from '../../../../domain/catalog/any-transaction';
import {
  ANSWER_EXAMPLES,
  TRANSACTION_EXAMPLES,
} from '../../../../src/contexts/catalog/transactions/transaction-examples';
import { SchemaBook } from '../../../../src/formats/json-schema/schema-book';
import { sandbox } from '../../../support/sandbox';

const { value: example } = TRANSACTION_EXAMPLES.price;

it("the API's examples of answers are real ones", async () => {
  const flis = await sandbox();
  const approval = await flis.submit(example, true);
  expect({ ...approval, outputs: approval.outputs.slice(0, 1) }).toEqual(ANSWER_EXAMPLES[200]);
  expect(await flis.submit({ ...example, cmd: { unitPrice: 'ten' } }, true)).toEqual(
    ANSWER_EXAMPLES[422],
  );
});

it("an LCD's schema checks whichever of its three bodies is given", () => {
  const book = new SchemaBook();
  book.schemaOf(ANY_TRANSACTION, 'input');
  const fits = new Ajv({ strict: false, validateFormats: false }).compile({
    $ref: '#/components/schemas/LCD',
    components: { schemas: book.schemas },
  });
  const { dic, dcn, nsn, cmd } = example;
  const good = [
    { cmd },
    { moeRules: [{ rule: 'A901', amc: '1' }] },
    { identification: { inc: '77777' } },
  ];
  const bad = [{ cmd: 5 }, { moeRules: 5 }, { moeRules: [{}] }, { identification: 'x' }];
  expect([...good, ...bad].filter((body) => fits({ dic, dcn, nsn, ...body }))).toEqual(good);
});
