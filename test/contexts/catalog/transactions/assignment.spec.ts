import { SubmitBatch } from '../../../../src/contexts/catalog/transactions/submit-batch';
import { wholeLine } from '../../../support/catalog';
import { failOnce } from '../../../support/faulty-store';
import {
  approved,
  audited,
  broken,
  catalogOf,
  described,
  lnk,
  nth,
  numbered,
  part,
  RULE_TABLE,
  send,
  setRange,
} from '../../../support/life';
import { emptySandbox, open, operator, tempFile } from '../../../support/sandbox';

it('needs a range with a free NIIN', async () => {
  const flis = await emptySandbox();
  await flis.import(tempFile(RULE_TABLE));
  expect(await broken(flis, lnk('A'))).toEqual(['assignment.range']);
  await expect(setRange(flis, '019500002', '019500001')).rejects.toThrow('comes after');
  await setRange(flis, '019500001', '019500001');
  await approved(flis, lnk('A'));
  expect((await send(flis, lnk('B'))).errors[0].message).toMatch(
    'Every NIIN from 019500001 to 019500001 is taken',
  );
});

it('passes over imported NIINs, and spends none on a return', async () => {
  const flis = await catalogOf(['A']);
  await flis.import(
    tempFile('FSC,NIIN,INC,ITEM_NAME\n5310,019500002,77777,NUT\n5310,019500003,77777,NUT\n'),
  );
  const wrong = numbered(lnk('B', { cmd: { ...wholeLine, aac: 'F' }, identification: {} }));
  const { errors, outputs } = await flis.submit(wrong);
  expect(errors.map(({ field }: any) => field)).toEqual(['itemName', 'sos', 'unitPrice']);
  expect(outputs[0].nsn).toBeUndefined();
  const corrected = { ...wrong, ...lnk('B') };
  const first = await flis.submit(corrected);
  expect(first.nsn).toBe(nth(4));
  expect(await flis.submit(corrected)).toEqual({ ...first, duplicate: true });
  await audited(flis);
});

it('returns a duplicate reference number with the matching NSN, however it is punctuated', async () => {
  const flis = await catalogOf(['MS-100-4', 'OTHER']);
  const duplicate = [{ rule: 'reference.duplicate', code: 'SM', value: nth(1) }];
  expect((await send(flis, lnk('ms 100/4'))).errors).toMatchObject(duplicate);
  expect(
    (await send(flis, { dic: 'LAR', nsn: nth(2), references: [part('MS1004')] })).errors,
  ).toMatchObject(duplicate);
  for (const more of [{ rnjc: '1' }, { rnvc: '1' }, { cage: '0ZZ02' }])
    await approved(flis, lnk('', { references: [part('MS-100-4', more)] }));
});

it('counts an imported reference number', async () => {
  const flis = await catalogOf([]);
  await flis.import(
    tempFile('FSC,NIIN,INC,ITEM_NAME\n5310,019000008,77777,NUT\n'),
    tempFile('NIIN,PART_NUMBER,CAGE_CODE,RNCC,RNVC\n019000008,N-8,0ZZ01,3,2\n'),
  );
  expect((await send(flis, lnk('N8'))).errors).toMatchObject([{ value: '5310-01-900-0008' }]);
  expect(await approved(flis, { dic: 'LSR', references: [part('N8')] })).toContainEqual(
    expect.objectContaining({ dic: 'KMH', nsn: '5310-01-900-0008' }),
  );
});

it('takes each DIC, and describes by characteristics where there are no reference numbers', async () => {
  const flis = await catalogOf([]);
  for (const dic of ['LNC', 'LNP', 'LNR']) await approved(flis, lnk(dic, { dic }));
  const lnw = lnk('', { dic: 'LNW', references: undefined });
  expect((await send(flis, lnw)).errors).toMatchObject([{ code: 'MI', field: 'characteristics' }]);
  await approved(flis, { ...lnw, characteristics: [{ mrc: 'MATT', reply: 'STEEL' }] });
  expect(await broken(flis, { dic: 'LBC', nsn: nth(1), ...described('LNC') })).toEqual([
    'reinstatement.cancelled',
  ]);
  expect((await send(flis, lnk('X', { dic: 'LNT' }))).errors).toMatchObject([
    { code: 'AA', message: expect.stringMatching('does not process LNT') },
  ]);
});

it('gives no NIIN and no reference number twice when instances race', async () => {
  const one = await catalogOf([]);
  const instances = [one, await open(one.dir), await open(one.dir)];
  const results = await Promise.all(
    ['A', 'B', 'C', 'D'].flatMap((number) => instances.map((flis) => send(flis, lnk(number)))),
  );
  expect(results.flatMap(({ nsn }) => nsn ?? []).sort()).toEqual(
    [1, 2, 3, 4].map((place) => nth(place)),
  );
  expect(results.flatMap(({ errors }) => errors.map(({ rule }: any) => rule))).toEqual(
    Array(8).fill('reference.duplicate'),
  );
  await audited(one);
});

it.each(['Claimed', 'ChangesOrdered', 'ItemIdentified', 'ClaimReleased'])(
  'is finished by the next one after a crash at %s',
  async (type) => {
    const crashed = await catalogOf([], {}, { wrap: failOnce(type, 'after-writing') });
    const first = numbered(lnk('A'));
    await expect(crashed.submit(first)).rejects.toThrow('injected');
    const flis = await open(crashed.dir);
    expect((await send(flis, lnk('B'))).nsn).toBe(nth(2));
    expect(await flis.submit(first)).toMatchObject({ nsn: nth(1), duplicate: true });
    await audited(flis);
  },
);

it.each([true, false])('keeps the order of a file, in a dry run or not (%s)', async (dryRun) => {
  const flis = await catalogOf([]);
  const before = (await flis.log()).length;
  const entries = [
    lnk('A'),
    lnk('A'),
    lnk('B'),
    { dic: 'LAU', by: 'HD', nsn: nth(2), moeRules: [{ rule: 'N901' }] },
    { dic: 'LAS', nsn: nth(1), standardization: { isc: '1', replaced: [{ nsn: nth(2) }] } },
    { dic: 'LSR', references: [part('B')] },
  ].map((each, line) => ({
    line,
    transaction: { ok: true, value: JSON.parse(JSON.stringify(numbered(each))) },
  }));
  const results: any[] = [];
  for await (const result of await flis.app.commands.execute(
    new SubmitBatch(entries as any, operator, dryRun),
  ))
    results.push(result);
  expect(results.map(({ nsn, status }) => nsn ?? status)).toEqual([
    nth(1),
    'returned',
    nth(2),
    'approved',
    'approved',
    'approved',
  ]);
  expect(results[5].outputs.map(({ dic }: any) => dic)).toEqual([
    'KNA',
    'KSR',
    'KMR',
    'KMH',
    'KMT',
  ]);
  expect((await flis.log()).length === before).toBe(dryRun);
});

it.each(['LTU', 'LTV', 'LTW', 'LSB'])("refuses LOLA's %s as not supported", async (dic) => {
  expect(await send(await emptySandbox(), { dic, nsn: nth(1) })).toMatchObject({
    status: 'unprocessable',
    errors: [{ code: 'AA', message: expect.stringContaining('not supported') }],
  });
});
