// Whatever changes an item first finishes the request that holds it, and records its rule set.
import { RULE_SET_VERSION } from '../../../../domain/catalog/rules';
import { SubmitSurcharge } from '../../../../src/contexts/catalog/surcharge/submit-surcharge';
import { readSurchargeFile } from '../../../../src/contexts/catalog/surcharge/surcharge-file';
import { TransactionProcessor } from '../../../../src/contexts/catalog/transactions/transaction-processor';
import { Clock } from '../../../../src/platform/clock/clock';
import { Streams } from '../../../../src/platform/store/streams';
import { failOnce } from '../../../support/faulty-store';
import { approved, audited, catalogOf, nth, numbered } from '../../../support/life';
import { open, operator, type Sandbox, tempFile } from '../../../support/sandbox';
import { settingsFor } from '../../../support/store';

const repricing = { dic: 'LCD', nsn: nth(1), effectiveDate: '2027-03-01' };

async function annualPrice({ app }: Sandbox) {
  const path = tempFile('KZDS  5305019500001000001375');
  const records = await readSurchargeFile({ path, name: 'prices' });
  for await (const { status } of await app.commands.execute(new SubmitSurcharge(records, operator)))
    expect(status).toBe('approved');
}

/** The daily cycle finishes every open entry first, so this calls only its second step. */
function dueWork({ store, dir }: Sandbox) {
  const streams = new Streams(store, settingsFor(dir));
  const { items } = new TransactionProcessor(streams, new Clock(streams));
  const date: any = '2027-01-15';
  return items.doDueWork('019500001' as any, date, {
    date,
    caller: 'cycle',
    cause: { kind: 'cycle' },
  });
}

it.each([
  [
    'a transaction',
    'KNA',
    (flis: Sandbox) => approved(flis, { ...repricing, cmd: { sos: 'SMS' } }),
  ],
  [
    'an import',
    'ReferencesChanged',
    (flis: Sandbox) => flis.import(tempFile('NIIN,PART_NUMBER,CAGE_CODE\n019500001,NEW-1,0ZZ02\n')),
  ],
  ['an annual price', 'SurchargeAccepted', annualPrice],
  ['due work', 'CmdRolledUp', dueWork],
])('%s waits for no holder, and writes after it', async (_, stamped, write) => {
  const flis = await catalogOf(['A', 'B']);
  await approved(flis, { ...repricing, cmd: { unitPrice: '9.99' } });
  const crashing = await open(flis.dir, { wrap: failOnce('ChangesOrdered', 'after-writing') });
  const relating = { dic: 'LAS', standardization: { isc: '1', replaced: [{ nsn: nth(2) }] } };
  await expect(crashing.submit(numbered({ ...relating, nsn: nth(1) }))).rejects.toThrow('injected');

  await write(flis);

  const history = await flis.store.readStream('item-019500001');
  const sinceHeld = history.slice(history.findIndex(({ type }) => type === 'ItemHeld'));
  expect(sinceHeld.slice(0, 4).map(({ type }) => type)).toEqual([
    'ItemHeld',
    'StandardizationChanged',
    'KAS',
    'ItemReleased',
  ]);
  expect(
    sinceHeld.flatMap(({ type, metadata: { basis } }) => (basis ? [[type, basis.ruleSet]] : [])),
  ).toEqual([
    ['StandardizationChanged', RULE_SET_VERSION],
    [stamped, RULE_SET_VERSION],
  ]);
  expect(await flis.suspense()).toEqual([]);
  await audited(flis);
});
