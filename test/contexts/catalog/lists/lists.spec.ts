import { MOST_IN_AN_EVENT } from '../../../../domain/kernel/delivery/item-list';
import { ShowList } from '../../../../src/contexts/catalog/lists/saved-lists';
import { FlisClient } from '../../../../src/index';
import { flis as run, json } from '../../../support/cli';
import {
  becomes,
  environment,
  listen,
  receiver,
  served,
  WEBHOOKS,
} from '../../../support/delivery';
import { named, saveList } from '../../../support/lists';
import { lcd, operator, sandbox, SCREW, tempFile } from '../../../support/sandbox';

const SEALER = '8030-01-900-0003';
const sealerChange = lcd(2, { dcn: '757527005OKE0002', nsn: SEALER });
const nsnsOf = (items: readonly any[]) => [...new Set(items.map(({ nsn }) => nsn))];

it('is saved, shown and deleted by command, and names the rows that led nowhere', async () => {
  const flis = await sandbox();
  const file = tempFile(`Qty,NSN\n1,${SCREW}\n1,LOCAL-7\n2,19000001\n1,5305019000077\n`);
  const saved = await run(flis.dir, ['list', 'save', 'Bay-4', file]);
  expect(saved).toMatchObject({ status: 1, stdout: 'The list bay-4 has 2 items.\n' });
  expect(saved.stderr).toMatch(
    /Line 3: .*LOCAL-7.*\nLine 5: 5305-01-900-0077 is not in the catalog/,
  );
  await run(flis.dir, ['list', 'save', 'bay-4', file]);
  expect(await json(flis.dir, ['list', 'show'])).toEqual([
    { name: 'bay-4', owner: 'operator', size: 2, savedOn: '2027-01-05' },
  ]);
  expect(await json(flis.dir, ['list', 'show', 'bay-4'])).toMatchObject([
    { nsn: SCREW, unitPrice: '12.40' },
    { match: 'not-found', asked: '01-900-0077' },
  ]);
  await json(flis.dir, ['list', 'delete', 'bay-4']);
  expect((await run(flis.dir, ['outputs', '--list', 'bay-4'])).stderr).toContain(
    'no list named bay-4',
  );
  const events = (await flis.log()).filter(({ stream }) => stream === 'list-operator:bay-4');
  expect(events.map(({ type }) => type)).toEqual(['ListSaved', 'ListDeleted']);
});

it('belongs to the activities of the token that saved it', async () => {
  const server = await served();
  const clientAs = async (role: string, ...activities: string[]) =>
    new FlisClient({ url: server.url, token: (await server.as(role, ...activities)).token! });
  const [army, navy, boss, auditor] = [
    await clientAs('subscriber', 'CT'),
    await clientAs('submitter', 'HD'),
    await clientAs('operator'),
    await clientAs('auditor'),
  ];
  await army.saveList('mine', [SCREW]);
  expect(await navy.lists()).toEqual([]);
  for (const name of ['mine', 'CT:mine']) {
    for (const read of [
      navy.list(name),
      navy.changes({ list: name }),
      navy.outputs({ list: name }),
    ].map((each) => each.catch((error) => error.status)))
      expect(await read).toBe(404);
  }
  await expect(navy.saveList('CT:mine', [SEALER])).rejects.toMatchObject({ status: 403 });
  await expect(auditor.deleteList('CT:mine')).rejects.toMatchObject({ status: 403 });
  await expect(boss.deleteList('mine')).rejects.toMatchObject({ status: 404 });
  expect(nsnsOf((await auditor.list('mine')).items)).toEqual([SCREW]);

  await navy.saveList('mine', SEALER);
  expect(nsnsOf((await (await clientAs('submitter', 'CT')).list('mine')).items)).toEqual([SCREW]);
  await expect(boss.list('mine')).rejects.toThrow('Give CT:mine or HD:mine');
  await boss.deleteList('ct:mine');
  expect(await boss.lists()).toMatchObject([{ owner: 'HD' }]);
});

it('filters outputs, the future file, roll-ups, subscriptions and webhooks', async () => {
  environment(WEBHOOKS);
  const [{ store, url, as }, hook] = [await served(), await receiver()];
  const boss = await as('operator');
  await saveList(store, 'few', SEALER);
  const subscribed = await boss.send('PUT', '/v1/subscriptions/some', { list: 'few' });
  expect(subscribed.body).toMatchObject({ filter: { list: 'few' }, listOwner: 'operator' });
  await boss.send('PUT', '/v1/webhooks/some', { url: hook.url, list: 'few' });
  for (const each of [lcd(1), sealerChange]) expect((await store.submit(each)).errors).toEqual([]);

  const nsnsAt = async (path: string) => nsnsOf((await boss.get(`/v1/${path}`)).body.items);
  for (const path of ['outputs', 'outputs/latest', 'future-file', 'roll-ups']) {
    expect(await nsnsAt(`${path}?list=few`)).toEqual([SEALER]);
    expect(await nsnsAt(path)).toContain(SCREW);
    expect((await boss.get(`/v1/${path}?list=`)).status).toBe(400);
  }
  expect(await nsnsAt('subscriptions/some/outputs')).toEqual([SEALER]);
  const expected = (await store.outputs({ nsn: SEALER })).map(({ id }) => id);
  await becomes(() => hook.requests.map(({ data }) => data.id), expected);

  await saveList(store, 'few', SCREW);
  expect(await nsnsAt('subscriptions/some/outputs')).toEqual([SCREW]);
  expect((await boss.send('DELETE', '/v1/lists/few')).body).toMatchObject({
    status: 409,
    detail: expect.stringContaining('the subscription some and the webhook some'),
  });

  await saveList(store, 'brief', SCREW);
  const stream = await listen(url, boss.token, '?list=brief');
  await boss.send('DELETE', '/v1/lists/brief');
  await stream.ended;
  expect(stream.problems()).toMatchObject([{ status: 404 }]);
});

it('is saved in parts when it is too long for one append', async () => {
  const flis = await sandbox();
  const niins = Array.from({ length: MOST_IN_AN_EVENT }, (_, index) => `0${20_000_001 + index}`);
  await saveList(flis, 'long', ['NIIN', ...niins, '019000001'].join('\n'));
  expect((await flis.log()).slice(-2).map(({ type }) => type)).toEqual([
    'ListPartAdded',
    'ListSaved',
  ]);
  const query = new ShowList(named('long'), { after: MOST_IN_AN_EVENT - 1 }, operator);
  expect(await flis.app.queries.execute(query)).toMatchObject({
    size: MOST_IN_AN_EVENT + 1,
    items: [{ asked: '02-005-0000' }, { nsn: SCREW }],
  });
});
