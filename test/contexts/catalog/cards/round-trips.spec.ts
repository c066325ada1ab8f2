// Every DIC of the registry, with values drawn from its own shape. A new DIC or field is tried unasked.
import fc from 'fast-check';
import { INPUTS, isAssignment, OUTPUTS } from '../../../../domain/catalog/registry';
import { withIsoDates } from '../../../../src/contexts/catalog/cards/iso-dates';
import { linesOf } from '../../../support/files';
import { SCREW } from '../../../support/sandbox';
import { readLines } from './cards-kit';

const TODAY: any = '2027-01-05';
const DCN = 'KZKZ27005OKE0001';

const like = (form: RegExp) => fc.stringMatching(form, { size: 'medium' });
const several = (each: fc.Arbitrary<unknown>, maxLength: number) =>
  fc.array(each, { minLength: 1, maxLength, size: 'max' });
const nsn = like(/^53[0-9]{2}-01-[1-9][0-9]{2}-[0-9]{4}$/);
const activities = several(like(/^[A-Z]{2}$/), 12);

/** The fields whose length or number decides on a further card, and those with a form of their own. */
const DRAWN: Record<string, fc.Arbitrary<unknown>> = {
  itemName: like(/^[A-Z][A-Z ,#]{0,40}[A-Z]$/),
  inc: fc.constantFrom('77777', '13393'),
  partNumber: like(/^[A-Z][A-Z #-]{0,30}[0-9]$/),
  collaborators: activities,
  receivers: activities,
  relatedNsns: several(nsn, 4),
  successors: several(nsn, 4),
  controlNumber: like(/^[A-Z0-9]{17}$/),
  value: like(/^[A-Z?]{1,21}$/),
  replacementNiin: fc.constant('019000004'),
};

/** What a package leaves out by design, and a KCD's own cards. docs/reference/cards.md lists them. */
const NOT_CARRIED = ['adjustments', 'warnings', 'cards', 'transactions'];
const OF_AN_ERROR = ['code', 'drn', 'value'];

function valuesOf(name: string, shape: any): fc.Arbitrary<unknown> {
  if (DRAWN[name]) return DRAWN[name];
  if (name === 'code' && shape.takes) return fc.constantFrom(...shape.takes.keys());
  if (shape.kind === 'list') return several(valuesOf('', shape.of), name === 'phrases' ? 11 : 3);
  if (shape.kind === 'group')
    return objectsOf(
      shape.fields,
      (each) => shape.title !== 'Error' || OF_AN_ERROR.includes(each),
    ).filter((each) => Object.keys(each).length > 0);
  if (shape.json === 'texts') return fc.constant(shape.parse(shape.example).value);
  if (shape.json === 'flag') return fc.constant(true);
  if (shape.json === 'whole') return fc.constant(Number(shape.example));
  if (shape.codec === 'pastDate') return fc.constant('1998-02-03');
  return fc.constantFrom(...(shape.choices ?? [shape.example]));
}

function objectsOf(fields: any, keeps = (name: string) => !NOT_CARRIED.includes(name)) {
  const names = Object.keys(fields).filter((name) => keeps(name) && !fields[name].unused);
  return fc.record(Object.fromEntries(names.map((name) => [name, valuesOf(name, fields[name])])), {
    requiredKeys: names.filter((name) => fields[name].required),
    noNullPrototype: true,
  });
}

const inputs = INPUTS.filter(({ dic }) => dic !== 'YBA').map(({ dic, body, namesNoItem }) =>
  objectsOf(body).map((each) => ({
    ...{ dic, dcn: DCN, ...each },
    ...(isAssignment(dic) ? { fsc: '5305' } : !namesNoItem && { nsn: SCREW }),
  })),
);

const outputs = OUTPUTS.flatMap(({ dic, header, bodies }) =>
  bodies.map((body) =>
    fc
      .tuple(objectsOf({ ...header, ...body }), fc.constantFrom('LCD', 'LSF'))
      .map(([each, inputDic]) => ({ ...each, dic, inputDic, to: ['KZ'], dcns: [DCN] })),
  ),
);

describe.each(['cards', 'wire'])('through %s, a round trip is exact', (form) => {
  it.each([
    ['transaction', inputs],
    ['output', outputs],
  ])('for every %s', (_, kinds) => {
    for (const kind of kinds as fc.Arbitrary<any>[])
      fc.assert(
        fc.property(kind, (twin) => {
          const lines = linesOf(twin, form);
          const read = readLines(lines);
          expect(typeof read === 'string' ? read : withIsoDates(read, TODAY)).toEqual(twin);
          expect(linesOf(read, form)).toEqual(lines);
        }),
        { seed: 3300, numRuns: 8, endOnFailure: true },
      );
  });
});
