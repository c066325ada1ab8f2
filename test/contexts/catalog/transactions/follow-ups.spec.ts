// DLAM 4140.2 app. E-424 P, and notes QD and TJ of app. A-162.
import {
  approved,
  audited,
  brief,
  broken,
  catalogOf,
  lnk,
  nth,
  part,
  send,
} from '../../../support/life';
import { submitFile } from '../../../support/files';

const lfu = (originalDcn: string, inputDic: string, more: object = {}) => ({
  dic: 'LFU',
  originalDcn,
  inputDic,
  ...more,
});

it('tells what became of an assignment, to one who has no NIIN to give', async () => {
  const flis = await catalogOf([]);
  const [lost, duplicate] = [await send(flis, lnk('A')), await send(flis, lnk('A'))];
  const [, found] = await approved(flis, lfu(lost.dcn, 'LNK'));
  expect(found).toMatchObject({
    dic: 'KFU',
    nsn: nth(1),
    condition: 'AX',
    lines: [{ moe: 'DS' }],
    fileData: { references: [part('A')], moeRules: [{ rule: 'A901' }] },
  });
  const [, returned] = await approved(flis, lfu(duplicate.dcn, 'LNK'));
  expect(returned).toMatchObject({ originalErrors: [{ rule: 'reference.duplicate' }] });
  const [, unknown] = await approved(flis, lfu('KZKZ27005NONE001', 'LNK'));
  expect([unknown.condition, unknown.nsn, returned.nsn]).toEqual(['CX', undefined, undefined]);
  expect(await send(flis, lfu(lost.dcn, 'LCD'))).toMatchObject({
    status: 'unprocessable',
    errors: [{ code: 'O7' }],
  });
  await audited(flis);
});

it('keeps the NSN of a classified assignment from an originator that is not recorded on it', async () => {
  const flis = await catalogOf([]);
  const dcn = 'TXKZ27005SEC0001';
  await approved(flis, lnk('A', { dcn, status: 'S' }));
  const result = await send(flis, lfu(dcn, 'LNK', { by: 'TX' }));
  expect(result.errors).toMatchObject([{ rule: 'item.classified' }]);
  expect(JSON.stringify(result)).not.toContain(nth(1));
});

it("warns that the DCN is another item's, and gives no file data", async () => {
  const flis = await catalogOf(['A', 'B']);
  const { dcn } = await send(flis, { dic: 'LAR', nsn: nth(1), references: [part('C')] });
  const { warnings, outputs } = await send(flis, lfu(dcn, 'LAR', { nsn: nth(2) }));
  expect(warnings).toMatchObject([
    { rule: 'follow-up.same-subject', message: expect.stringContaining(nth(1)) },
  ]);
  expect([outputs[1].lines, outputs[1].fileData]).toEqual([undefined, undefined]);
  expect(await broken(flis, lfu(dcn, 'LKI', { nsn: nth(1) }))).toEqual(['follow-up.traceable']);
});

it('tells an originator of each failure, unless it is the submitter (I.3.b)', async () => {
  const flis = await catalogOf(['A']);
  const outputs = async (dcn: string, more: object) =>
    brief(
      (await send(flis, lfu('KZKZ27005NONE001', 'LCD', { dcn, nsn: nth(1), ...more }))).outputs,
    );
  expect(await outputs('CLKZ27005LFU0001', { inputDic: 'LTI' })).toEqual(['KRE KZ', 'KNE CL']);
  expect(await outputs('CLKZ27005LFU0002', { nsn: '?' })).toEqual(['KRU KZ', 'KNU CL']);
  expect(await outputs('KZKZ27005LFU0003', { inputDic: 'LTI' })).toEqual(['KRE KZ']);
  expect(await outputs('CLKZ27005LFU0004', {})).toEqual(['KNA KZ', 'KFU KZ']);
  await outputs('CLKZ27005LFU0004', { inputDic: 'LCM' });
  expect(await flis.outputs({ to: 'CL' })).toMatchObject(
    ['AA', 'O7', 'BV'].map((code) => ({ errors: [{ code }] })),
  );
  await audited(flis);
});

it('returns records in another form with the codes of II.3', async () => {
  const flis = await catalogOf([]);
  const [first, second] = ['R0131KZKZ27005OKE0001', 'R3921LNK'];
  const cases = [
    [[first, second], undefined],
    [[first], { code: 'UW', rule: 'cards.package' }],
    [[first.replace('R', 'Q'), second], { code: 'XH', rule: 'cards.segment' }],
    [[first.replace('0131', '0132'), second], { code: '8B', rule: 'cards.combination' }],
    [[second, first], { code: '8B', rule: 'cards.combination' }],
  ] as const;
  const file = cases.flatMap(([records], index) => [
    `LFUA014CLKZ27005LFU000${index}`,
    ...records.map((each, at) => `   ${at === records.length - 1 ? 'Z' : 'A'}0${at + 2}${each}*`),
  ]);
  expect(await submitFile(flis, `${file.join('\n')}\n`)).toMatchObject(
    cases.map(([, error]) => ({
      errors: error ? [error] : [],
      outputs: (error ? ['KRU', 'KNU'] : ['KNA', 'KFU']).map((dic) => ({ dic })),
    })),
  );
  await audited(flis);
});
