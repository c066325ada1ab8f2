// A transaction that has its answer gives back what it holds one stream at a time, and may crash between two.
import { failOnce } from '../../../support/faulty-store';
import { approved, audited, catalogOf, lnk, nth, numbered, part } from '../../../support/life';
import { open, type Sandbox } from '../../../support/sandbox';

/** An instance that fails, rather than hangs, when it goes round in circles. */
function impatient({ dir }: Sandbox) {
  let reads = 0;
  return open(dir, {
    wrap: (store) => ({
      append: (events) => store.append(events),
      readAll: (...args) => store.readAll(...args),
      close: () => store.close(),
      readStream: (...args) =>
        (reads += 1) > 1_000 ? Promise.reject(new Error('No end.')) : store.readStream(...args),
    }),
  });
}

const justified = [part('X', { rnjc: '1' }), part('Y', { rnjc: '1' })];
const replacing = (dic: string, more = {}) => ({
  dic,
  nsn: nth(1),
  standardization: { ...more, replaced: [{ nsn: nth(2) }] },
});

it.each([
  ['ItemReleased', replacing('LAS', { isc: '1' }), replacing('LDS')],
  [
    'ClaimReleased',
    { dic: 'LAR', nsn: nth(1), references: justified },
    { dic: 'LAR', nsn: nth(2), references: justified },
  ],
  ['ClaimReleased', lnk('C'), lnk('', { references: [part('C', { rnjc: '1' })] })],
])('is finished after its first %s by the next that needs the same', async (type, first, next) => {
  const flis = await catalogOf(['A', 'B']);
  const crashing = await open(flis.dir, { wrap: failOnce(type, 'after-writing') });
  await expect(crashing.submit(numbered(first))).rejects.toThrow('injected');
  await approved(await impatient(flis), next);
  expect(await flis.suspense()).toEqual([]);
  await audited(flis);
});
