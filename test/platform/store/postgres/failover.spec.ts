import { setTimeout as sleep } from 'node:timers/promises';
import { START } from '../../../../domain/kernel/log';
import { flis } from '../../../support/cli';
import { becomes, repricing } from '../../../support/delivery';
import { catalogOn } from '../../../support/esdb';
import { client, serverOn } from '../../../support/http';
import { range } from '../../../support/large-catalog';
import { expectSound } from '../../../support/operation';
import { connected, onPostgres, ownCluster, session, standbyOf } from '../../../support/postgres';
import { open, tempDir } from '../../../support/sandbox';
import { sealed } from '../../../support/sealed';
import { keepOn } from '../../../support/store';

async function pair() {
  const primary = await (await ownCluster()).start();
  const standby = await standbyOf(primary);
  // The standby is named first, so that the primary must be looked for.
  const url = `postgres://postgres@${standby.host},${primary.host}/postgres?namespace=flis`;
  return { primary, standby, url, machine: () => keepOn(url, tempDir()) };
}

onPostgres('a PostgreSQL server that goes away', () => {
  it('has an instance answer 503 through a crash and a restart, and carry on after each', async () => {
    const cluster = await (await ownCluster()).start();
    const { dir } = await catalogOn(keepOn(cluster.url, tempDir()));
    const server = await serverOn(dir);
    const api = await server.as('operator');
    for (const [serial, end] of [
      [1, 'crash'],
      [2, 'stop'],
    ] as const) {
      await cluster[end]();
      const refusals = await Promise.all([
        api.post('/v1/transactions', repricing(serial)),
        api.get('/v1/outputs'),
        client(server.url).get('/health/ready'),
      ]);
      for (const { status, headers } of refusals)
        expect([status, headers.get('retry-after')]).toEqual([503, '5']);
      expect((await api.get('/health/live')).status).toBe(200);
      await cluster.start();
      expect((await api.post('/v1/transactions', repricing(serial))).body.status).toBe('approved');
    }
    expect((await api.get('/v1/outputs')).body.items).toHaveLength(4);
  });

  it('loses nothing that was acknowledged, when its synchronous standby is promoted', async () => {
    const { primary, standby, url } = await pair();
    const sql = await session(primary.url);
    await sql("ALTER SYSTEM SET synchronous_standby_names = '*'");
    await sql('SELECT pg_reload_conf()');
    await becomes(
      () => sql('SELECT sync_state FROM pg_stat_replication'),
      [{ sync_state: 'sync' }],
    );
    const [store, acknowledged] = [await connected(url), [] as any[]];
    const append = async (writer: number, revision: number) => {
      const events = sealed(`item-${writer}`, revision, revision);
      for (;;) {
        const logged = await store.append(events).catch((error) => {
          expect(error.kind).toBe('unavailable');
        });
        if (logged) return acknowledged.push(...logged);
      }
    };
    let enough = Infinity;
    const writing = range(4).map(async (writer) => {
      for (let revision = 0; acknowledged.length < enough; revision += 1) {
        await append(writer, revision);
        await sleep(writer);
      }
    });
    await becomes(() => acknowledged.length > 50, true);
    await primary.crash();
    await standby.promote();
    enough = acknowledged.length + 50;
    await Promise.all(writing);
    expect(await store.readAll(START, 1e6)).toEqual(
      acknowledged.sort((a, b) => a.position - b.position),
    );
  });

  it("has the loss of an asynchronous standby's tail found out", async () => {
    const { primary, standby, machine } = await pair();
    const running = await catalogOn(machine());
    await running.submit(repricing(1));
    const kept = await running.outputs();
    const onStandby = keepOn(`${standby.url}?namespace=flis`, tempDir());
    const [sql, { length }] = [await session(standby.url), await running.log()];
    await becomes(async () => (await sql('SELECT FROM flis.events')).length, length);
    expect(await flis(onStandby, ['export'])).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/^Warning: .* is a standby/),
    });
    expect((await flis(onStandby, ['advance', '--to', '2027-01-06'])).stderr).toMatch(
      /is read-only: it is a standby/,
    );

    await standby.stop();
    await running.submit(repricing(2));
    const lost = (await running.outputs()).at(-1).cursor;
    await primary.crash();
    await (await standby.start()).promote();
    // Another instance uses the lost positions and revisions again, before the first one notices.
    const other = await open(machine());
    for (const serial of [3, 4]) await other.submit(repricing(serial));

    await expect(running.outputs({ after: lost })).rejects.toMatchObject({ kind: 'conflict' });
    expect(await running.submit(repricing(2))).toMatchObject({ status: 'approved' });
    const outputs = await running.outputs();
    expect([outputs.slice(0, 2), outputs.length]).toEqual([kept, 8]);
    expect(await other.outputs()).toEqual(outputs);
    await expectSound(running);
  });
});
