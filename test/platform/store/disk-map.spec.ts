import fc from 'fast-check';
import { DiskMap } from '../../../src/platform/store/disk-map';

const KEYS = [...'abcdef'];
const write = fc.tuple(fc.constantFrom(...KEYS), fc.option(fc.nat(), { nil: undefined }));

it('acts as a map, however little of it fits in memory', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 7 }), fc.array(write), (inMemory, writes) => {
      const [map, model] = [new DiskMap<number>(inMemory), new Map()];
      for (const [key, value] of writes) {
        map.set(key, value);
        model.set(key, value);
        expect(KEYS.map((each) => map.get(each))).toEqual(KEYS.map((each) => model.get(each)));
      }
      expect([...map.values()]).toEqual(KEYS.flatMap((key) => model.get(key) ?? []));
      map.close();
    }),
    { seed: 1 },
  );
});
