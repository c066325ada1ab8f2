import {
  SearchItems,
  SearchParameters,
} from '../../../../src/contexts/catalog/search/search-items';
import { wholeLine } from '../../../support/catalog';
import {
  approved,
  audited,
  brief,
  broken,
  catalogOf,
  described,
  familyOf,
  lmx,
  lnk,
  nth,
  part,
  phrasing,
  send,
} from '../../../support/life';

it('takes an item from assignment through adoption, a family, a new class and cancellation to reinstatement', async () => {
  const flis = await catalogOf(['MASTER']);
  const [master, old, moved] = [nth(1), nth(2), nth(2, '5306')];
  const until = async (date: string) => {
    const after = (await flis.outputs()).at(-1).cursor;
    await flis.advance(date);
    return flis.outputs({ after, nsn: old });
  };

  const assignment = await send(flis, lnk('MS-100-4'));
  expect(assignment).toMatchObject({ status: 'approved', nsn: old });
  expect(brief(assignment.outputs)).toEqual([
    'KNA KZ',
    'KAU CT KZ',
    'KAD CT KZ',
    'KIM CT GM',
    'KAM CT KZ',
    'KSS DAAS',
  ]);
  expect(await flis.entry(assignment.dcn)).toMatchObject({ status: 'cleared', nsn: old });
  expect(await flis.item(old)).toMatchObject({
    status: '0',
    demil: 'A',
    niinAssigned: '2027-01-05',
    references: [part('MS-100-4')],
    cmd: [wholeLine],
  });

  const adoption = await approved(flis, {
    dic: 'LAU',
    by: 'XG',
    nsn: old,
    moeRules: [{ rule: 'C901' }],
  });
  expect(brief(adoption)).toEqual([
    'KNA XG',
    'KAU CT KZ XG',
    'KIM GM XG',
    'KAM CT KZ XG',
    'KSS DAAS',
  ]);

  const heading = [
    { code: ' ', orderOfUse: 'AAB' },
    { code: 'G', relatedNsn: old, orderOfUse: 'AAA' },
  ];
  const family = (dic: string, date: string) =>
    lmx(
      date,
      phrasing(master, dic, ...heading),
      phrasing(old, dic, { code: 'E', relatedNsn: master }),
    );
  expect(await approved(flis, family('LAD', '2027-03-01'))).toMatchObject([
    { dic: 'KNA', effectiveDate: '2027-03-01' },
    { dic: 'KIF', nsn: master },
    { dic: 'KIF', nsn: old },
  ]);
  expect(await familyOf(flis, old)).toEqual([]);
  expect(brief(await until('2027-03-01'))).toEqual([
    'KIM CT GM XG',
    'KCM CT KZ XG',
    'KCM CT KZ XG',
  ]);
  expect(await familyOf(flis, old)).toEqual([
    { nsn: old, relationship: 'interchangeable', orderOfUse: 'AAA' },
    { nsn: master, relationship: 'master', orderOfUse: 'AAB' },
  ]);

  const lcg = { dic: 'LCG', nsn: old, fsc: '5306', effectiveDate: '2027-06-01' };
  const lku = { dic: 'LKU', nsn: old, replacementNsn: master, effectiveDate: '2027-06-01' };
  expect(await broken(flis, lcg)).toEqual(['family.same-nsn']);
  expect(await broken(flis, lku)).toEqual(['cancellation.family']);
  await approved(flis, family('LDD', '2027-05-01'));
  expect(brief(await until('2027-05-01'))).toEqual([
    'KIM CT GM XG',
    'KCM CT KZ XG',
    'KCM CT KZ XG',
  ]);

  expect(await approved(flis, lcg)).toMatchObject([
    { dic: 'KNA' },
    { dic: 'KIF', to: ['CT', 'KZ', 'XG'], newNsn: moved },
    { dic: 'ZRY', to: ['KZ'], typeOfChange: 'RB', relatedNsn: moved, effectiveDate: '2027-06-01' },
  ]);
  expect(await until('2027-06-01')).toMatchObject([
    { dic: 'KCG', formerNsn: old, newNsn: moved },
    { dic: 'KCM', nsn: moved, cmd: { phrases: [{ code: 'D', relatedNsn: moved }] } },
    // The Services follow the manager's line, as after any other change to it.
    { dic: 'KCM', cmd: { moe: 'GP', phrases: [{ code: 'D', relatedNsn: moved }] } },
    { dic: 'KIM', cmd: { moe: 'DS', phrases: [{ code: 'D', relatedNsn: moved }] } },
  ]);
  expect(await flis.item(old)).toMatchObject({ nsn: moved, formerNsns: [old] });
  expect(await flis.list(SearchItems, SearchParameters, { q: '5306' })).toMatchObject([
    { nsn: moved },
  ]);
  expect(await flis.item(moved, { asOf: '2027-05-31' })).toMatchObject({ nsn: old });

  expect(await approved(flis, { ...lku, nsn: moved, effectiveDate: '2027-07-01' })).toMatchObject([
    { dic: 'KNA', effectiveDate: '2027-07-01' },
    { dic: 'KIF', status: '5', replacementNsn: master },
    { dic: 'ZRY', to: ['KZ'], typeOfChange: 'DL', relatedNsn: master },
  ]);
  expect(
    (await send(flis, { dic: 'LAR', nsn: moved, references: [part('LATE')] })).errors,
  ).toMatchObject([{ code: 'HN' }]);
  expect(await until('2027-07-01')).toMatchObject([
    { dic: 'KKU', to: ['CT', 'KZ', 'XG'], status: '5', replacementNsn: master },
    { dic: 'KDM', cmd: { moe: 'GP' } },
    { dic: 'KSS', action: 'deleted', cmd: { moe: 'GP' } },
    { dic: 'KCM', cmd: { aac: 'Y', phrases: [{ code: 'D' }, { code: 'Z', relatedNsn: master }] } },
    { dic: 'KSS', to: ['DAAS'], action: 'inactivated', sos: 'S9I' },
  ]);
  expect(await flis.item(old)).toMatchObject({ status: '5', successors: [master], future: [] });
  expect(await approved(flis, { dic: 'LTI', nsn: old })).toMatchObject([
    { dic: 'KFS', nsn: moved, status: '5', replacementNsn: master },
    { dic: 'KFE', nsn: master, fileData: { references: [part('MASTER')] } },
  ]);

  const reinstatement = await approved(flis, {
    dic: 'LBK',
    nsn: moved,
    ...described('MS-100-4', { moeRules: [{ rule: 'N901' }] }),
  });
  expect(brief(reinstatement)).toEqual([
    'KNA KZ',
    'KAU HD KZ',
    'KAD HD KZ',
    'KIM GM HD',
    'KAM HD KZ',
    'KSS DAAS',
  ]);
  const record = await flis.item(moved);
  expect(record).toMatchObject({ status: '0', moeRules: [{ rule: 'N901' }], cmd: [wholeLine] });
  expect([record.replacementNsn, record.cmd[0].phrases]).toEqual([undefined, undefined]);

  // 11 inputs, 6 parts that items took in requests, and 9 pieces of due work.
  expect(await audited(flis)).toBeGreaterThanOrEqual(11 + 6 + 9);
});

// DLAM 4140.2 app. E-413 P, III.3.b(8).
it('keeps a replacement in use, under its NSN, until the day on which it replaces has passed', async () => {
  const flis = await catalogOf(['DUPLICATE', 'PREFERRED']);
  const preferred = nth(2);
  await approved(flis, {
    dic: 'LKD',
    nsn: nth(1),
    replacementNsn: preferred,
    effectiveDate: '2027-04-01',
  });
  for (const effectiveDate of ['2027-03-01', '2027-04-01'])
    for (const change of [{ dic: 'LKV' }, { dic: 'LCG', fsc: '5306' }])
      expect(await broken(flis, { ...change, nsn: preferred, effectiveDate })).toEqual([
        'cancellation.still-replaces',
      ]);
  await approved(flis, { dic: 'LKV', nsn: preferred, effectiveDate: '2027-05-01' });
  await audited(flis);
});
