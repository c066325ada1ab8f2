import { flis } from '../../../support/cli';
import { open, tempDir } from '../../../support/sandbox';
import { esdbServer, keepOn } from '../../../support/store';
import { eventfulStore } from '../../../support/audit';

const server = esdbServer();
const without = (name: string, values: any[]) => values.map((each) => ({ ...each, [name]: '' }));

async function move(from: string, store: string) {
  const to = keepOn(store, tempDir());
  const { stdout: input } = await flis(from, ['export']);
  expect(await flis(to, ['restore', '-'], { input })).toMatchObject({ status: 0 });
  return open(to);
}

it('a log moves into EventStoreDB and out again, with its order, ids and hashes', async () => {
  const source = await eventfulStore();
  const there = await move(source.dir, server());
  const back = await move(there.dir, '');
  for (const copy of [there, back]) {
    expect(without('position', await copy.log())).toEqual(without('position', await source.log()));
    expect(without('cursor', await copy.outputs())).toEqual(
      without('cursor', await source.outputs()),
    );
  }
});
