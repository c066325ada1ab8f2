import { flis, json, serve } from '../../support/cli';
import { client } from '../../support/http';
import { open, tempFile } from '../../support/sandbox';
import { range, repricing } from '../../support/large-catalog';
import { tempDir } from '../../support/audit';
import { becomes } from '../../support/delivery';
import { approvals, catalogOf, expectSound, tokenFor } from '../../support/operation';

it('a backup taken under load restores, verifies, and holds all that was acknowledged before it', async () => {
  const store = await catalogOf(200);
  const token = await tokenFor(store);
  const api = client((await serve(store.dir)).url, token);
  const acknowledged: string[] = [];
  let [serial, isLoading] = [0, true];
  const load = range(8).map(async () => {
    while (isLoading && serial < 20_000) {
      const { body } = await api.post('/v1/transactions', repricing((serial += 1), serial % 200));
      expect(body.status).toBe('approved');
      acknowledged.push(body.dcn);
    }
  });
  await becomes(() => acknowledged.length > 100, true);
  const before = [...acknowledged];
  const backup = await flis(store.dir, ['export']);
  isLoading = false;
  await Promise.all(load);
  expect(backup).toMatchObject({ status: 0, stderr: '' });

  const dir = tempDir();
  await json(dir, ['restore', tempFile(backup.stdout)]);
  const restored = await open(dir);
  const [copy, original] = [await restored.log(), await store.log()];
  expect(copy.length).toBeLessThan(original.length);
  expect(copy).toEqual(original.slice(0, copy.length));
  expect(await approvals(restored)).toEqual(expect.arrayContaining(before));
  await json(dir, ['cycle']);
  expect(await json(dir, ['audit', 'verify'])).toMatchObject([{ ok: true }]);
  await expectSound(restored);
});
