import { serverOn } from '../../../support/http';
import {
  approved,
  audited,
  brief,
  catalogOf,
  described,
  lnk,
  nth,
  numbered,
  part,
} from '../../../support/life';
import { tempFile } from '../../../support/sandbox';

const NSN = nth(1);
const SECRETS = /SCREW|12\.40|13\.10|SECRET-1|A901/;
const price = { dic: 'LCD', nsn: NSN, effectiveDate: '2027-03-01', cmd: { unitPrice: '13.10' } };

it('gives a classified item to no reader who is not recorded on it, its past included', async () => {
  const flis = await catalogOf(['SECRET-1']);
  const earlier = numbered({ dic: 'LTI', by: 'GM', nsn: NSN });
  await flis.submit(earlier);
  await approved(flis, price);
  await approved(flis, { dic: 'LCI', nsn: NSN, status: 'S' });
  const server = await serverOn(flis.dir);
  const [outsider, army, auditor] = [
    await server.as('submitter', 'GM'),
    await server.as('subscriber', 'CT'),
    await server.as('auditor'),
  ];

  for (const route of [
    '',
    '?asOf=2027-03-01',
    '?knownAt=2027-01-05',
    '/history',
    '/explain?field=unitPrice',
    '/compare?from=2027-01-01',
    '/family',
  ]) {
    const statuses = await Promise.all(
      [outsider, army, auditor].map((each) => each.statusOf('GET', `/v1/items/${NSN}${route}`)),
    );
    expect([route, ...statuses]).toEqual([route, 403, 200, 200]);
  }
  for (const route of ['/v1/future-file', '/v1/roll-ups', '/v1/outputs']) {
    expect((await outsider.get(route)).text).not.toMatch(SECRETS);
    expect((await army.get(route)).text).toMatch(SECRETS);
  }
  expect((await outsider.get(`/v1/suspense/${earlier.dcn}/trace`)).body.outputs).toMatchObject([
    { dic: 'KNA' },
  ]);

  const tries = [
    { dic: 'LTI', nsn: NSN },
    { dic: 'LSF', nsn: NSN },
    { dic: 'LFU', nsn: NSN, originalDcn: earlier.dcn, inputDic: 'LCM' },
    price,
    { dic: 'LDU', nsn: NSN, moeRules: [{ rule: 'N901' }] },
  ];
  for (const transaction of tries) {
    const { body, text } = await outsider.post(
      '/v1/transactions',
      numbered({ ...transaction, by: 'GM' }),
    );
    expect(body.outputs).toMatchObject([{ dic: 'KFS', status: 'S' }]);
    expect(text).not.toMatch(SECRETS);
  }
  const lmx = numbered({ dic: 'LMX', by: 'GM', nsn: NSN, transactions: [price] });
  expect((await outsider.post('/v1/transactions', lmx)).body.errors).toMatchObject([
    { rule: 'item.classified' },
  ]);
  expect((await outsider.post('/v1/transactions', earlier)).text).not.toMatch(SECRETS);
  expect((await approved(flis, { dic: 'LTI', by: 'CT', nsn: NSN }))[1].fileData.references).toEqual(
    [part('SECRET-1')],
  );

  await approved(flis, { dic: 'LCI', nsn: NSN, status: '0' });
  expect((await outsider.get('/v1/future-file')).text).toMatch(SECRETS);
  await audited(flis);
});

it('addresses its notices only to those who are recorded, through cancellation and reinstatement', async () => {
  const flis = await catalogOf(['SECRET-1'], { status: 'S' });
  expect((await flis.submit(numbered(lnk('SECRET-1')))).errors[0].message).toMatch(
    'identifies a security-classified item',
  );
  await approved(flis, price);
  await approved(flis, { dic: 'LKV', nsn: NSN, effectiveDate: '2027-04-01' });
  await flis.advance('2027-04-01');
  const outputs = await flis.outputs();
  expect(brief(outputs)).toContain('KIM CT');
  expect(new Set(outputs.flatMap(({ to }) => to))).toEqual(new Set(['CT', 'KZ']));
  expect(await approved(flis, { dic: 'LTI', by: 'HD', nsn: NSN })).toMatchObject([
    { dic: 'KFS', status: 'S' },
  ]);
  await approved(flis, { dic: 'LBK', nsn: NSN, ...described('SECRET-1') });
  expect(await flis.item(NSN)).toMatchObject({ status: 'S', classified: true });
});

it("announces an extract's change to a classified item only to those who are recorded on it", async () => {
  const flis = await catalogOf(['SECRET-1']);
  await approved(flis, { dic: 'LCI', nsn: NSN, status: 'S' });
  const after = (await flis.outputs()).at(-1).cursor;
  await flis.advance('2027-02-02');
  const row = `${NSN.slice(5)},DS,I,01-FEB-2027,SMS`;
  await flis.import(tempFile(`NIIN,MOE,USC,EFFECTIVE_DATE,SOS\n${row}\n`));
  const dics = (await flis.outputs({ after })).map(({ dic }) => dic);
  expect(dics).toContain('KCM');
  expect(dics).not.toContain('KSS');
});
