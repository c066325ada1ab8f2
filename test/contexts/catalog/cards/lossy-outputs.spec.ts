import fc from 'fast-check';
import { OUTPUTS } from '../../../../domain/catalog/registry';
import { outputLines } from '../../../../src/contexts/catalog/cards/output-lines';
import { readPackage, RECORDS } from '../../../../src/contexts/catalog/cards/read-package';
import { packageLines } from '../../../../src/contexts/catalog/cards/write-package';
import { standInRecords } from '../../../../src/platform/context/stand-in-records';
import { all } from '../../../support/files';
import { SCREW } from '../../../support/sandbox';

const id = '5b0e7c1e-0000-4000-8000-000000000001';
const header = { id, cursor: '1', to: ['CT'], nsn: SCREW, date: '2027-01-05', dcns: [] };

async function readBack(lines: string[]) {
  const numbered: any = lines.map((text, index) => ({ number: index + 1, text }));
  return (await all(RECORDS.packagesIn(numbered))).map((raw) => readPackage(raw));
}

const awkward = fc.oneof(
  fc.constantFrom('PLATÉ', '90°', '😀', 'A\nB', '\0', '#', 'A##', '# #', ',', '-', '*', '\ud800'),
  fc.constantFrom(20, 39, 80, 12_000).map((length) => 'X'.repeat(length)),
);

/** Values that the shape allows, with awkward text wherever it leaves the text free. */
function valuesOf(shape: any): fc.Arbitrary<unknown> {
  if (shape.kind === 'group') return objectsOf(shape.fields);
  if (shape.kind === 'list') return fc.array(valuesOf(shape.of), { maxLength: 2 });
  if (shape.kind === 'keyed') return fc.record({ key: valuesOf(shape.of) });
  if (shape.kind === 'variants') return fc.oneof(...shape.of.map(valuesOf));
  const example = shape.parse(shape.example, header.date);
  const usual = fc.constant(example.ok ? example.value : shape.example);
  const isFree = ['text', 'any'].includes(shape.json) && !shape.codec && !shape.choices;
  return isFree ? fc.oneof({ arbitrary: usual, weight: 8 }, awkward) : usual;
}

const objectsOf = (fields: any) =>
  fc.record(Object.fromEntries(Object.keys(fields).map((name) => [name, valuesOf(fields[name])])), {
    requiredKeys: Object.keys(fields).filter((name) => fields[name].required),
  });

// A KCD's `cards` are the cards themselves, which the annual price change makes.
const outputs = fc.oneof(
  ...OUTPUTS.flatMap(({ dic, header: own, bodies }: any) =>
    bodies.map((body: any) =>
      objectsOf({ ...own, ...body }).map((each) => ({ ...each, dic, id, cards: undefined })),
    ),
  ),
);

describe.each(['cards', 'wire'] as const)('an output as %s', (format) => {
  it('is always written in ASCII, can be read, and is marked if it is not exact', () =>
    fc.assert(
      fc.asyncProperty(outputs, async (output: any) => {
        const lines = outputLines(output, format);
        expect(lines.join('')).toMatch(/^[ -~]+$/);
        if (format === 'cards') expect(lines.filter(({ length }) => length !== 80)).toEqual([]);
        const lossy = packageLines(output, format).ok ? undefined : id;
        for (const { error, transaction } of await readBack(lines))
          expect([error, transaction.dic, transaction.lossy]).toEqual([
            undefined,
            output.dic,
            lossy,
          ]);
      }),
      { seed: 1, numRuns: 120, endOnFailure: true },
    ));

  const kcd = (more: object): any => ({ ...header, dic: 'KCD', ...more });
  const written = async (output: any) =>
    (await readBack(outputLines(output, format))).map(({ transaction }) => transaction);

  it('loses accents and other characters, one for one', async () => {
    expect(
      await written(kcd({ segments: { identification: { itemName: 'É,90°,😀' } } })),
    ).toMatchObject([
      { segments: { identification: { itemName: 'E,90?,?' } }, lossy: id, to: ['CT'] },
    ]);
  });

  it('loses a list that is too long for a package, and keeps the rest', async () => {
    const moeRules = Array(3_001).fill({ rule: 'A901' });
    const [read] = await written(kcd({ dic: 'KAU', moeRules }));
    expect(read).toMatchObject({ dic: 'KAU', nsn: SCREW, lossy: id });
    expect(read).not.toHaveProperty('moeRules');
  });

  it('with no layout is a header and the mark, for each recipient', async () => {
    const lines = standInRecords(kcd({ to: ['CT', 'DAAS'] }), format);
    expect((await readBack(lines)).map(({ transaction }) => transaction)).toEqual([
      { dic: 'KCD', to: ['CT'], dcns: [], lossy: id },
      { dic: 'KCD', to: ['DAAS'], dcns: [], lossy: id },
    ]);
  });
});
