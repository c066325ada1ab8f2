import { RULES } from '../../domain/catalog/rules';
import { STATISTICS } from '../../projections/catalog/statistics/statistics';
import { SEGMENT_LAYOUTS } from '../../src/contexts/catalog/cards/segment-positions';
import { read } from '../support/manual';

const rowsOf = (page: string) =>
  [...read(`docs/reference/paragraphs/${page}.md`).matchAll(/^\| ([^|]*) \|([^|]*)\|([^|]*)\|$/gm)]
    .filter(([, paragraph]) => paragraph !== 'Paragraph')
    .map(([, paragraph, names, remark]) => ({
      paragraph,
      names: names.match(/[\w.-]+/g) ?? ([] as string[]),
      remark: remark.trim(),
    }));

const namesOn = (page: string) => [...new Set(rowsOf(page).flatMap(({ names }) => names))].sort();

it.each(['screening', 'volume-8', 'volume-14'])(
  'each row of the map of %s has a name or a reason',
  (page) => {
    expect(rowsOf(page).filter(({ names, remark }) => names.length === 0 && !remark)).toEqual([]);
  },
);

it.each([
  ['screening', 'Provisioning screening manual'],
  ['volume-8', 'vol. 8'],
])('the map of %s has exactly the rules that cite it', (page, manual) => {
  const citing = RULES.filter(({ source }) => source.includes(manual)).map(({ id }) => id);
  expect(namesOn(page)).toEqual([...new Set(citing)].sort());
});

it('the map of the screening manual has each of the 36 layouts, and each of our segments', () => {
  const rows = rowsOf('screening');
  const listed = rows.flatMap(({ paragraph }) =>
    [...paragraph.matchAll(/3\.300\.(\d+)(?: to 3\.300\.(\d+))?/g)].flatMap(([, from, to = from]) =>
      Array.from({ length: Number(to) - Number(from) + 1 }, (_, at) => Number(from) + at),
    ),
  );
  expect(new Set(listed)).toEqual(new Set(Array.from({ length: 36 }, (_, at) => at + 1)));
  expect(rows.flatMap(({ remark }) => /^Segment (\w)\b/.exec(remark)?.[1] ?? []).sort()).toEqual(
    [...Object.keys(SEGMENT_LAYOUTS), 'R'].sort(),
  );
});

it('the map of volume 14 has exactly our statistics', () => {
  expect(namesOn('volume-14')).toEqual(STATISTICS.map(({ name }) => name).sort());
});

describe.each([
  ['e-413', 'app. E-413 P'],
  ['e-424', 'app. E-424 P'],
  ['e-430', 'app. E-430 P'],
  ['a-162', 'app. A-162'],
  ['chapter-28', 'ch. 28'],
  ['freight', 'SAMMS PC data entry manual'],
  ['lola', 'LOLA On-line Update guide'],
])('the map %s', (page, manual) => {
  it('has a rule of the registry, or a reason, in each row', () => {
    expect(rowsOf(page).filter(({ names, remark }) => names.length === 0 && !remark)).toEqual([]);
    expect(namesOn(page).filter((name) => !RULES.some(({ id }) => id === name))).toEqual([]);
  });

  it('has every rule that cites its manual', () => {
    const citing = RULES.filter(({ source }) => source.includes(manual)).map(({ id }) => id);
    expect(citing).not.toEqual([]);
    expect(citing.filter((id) => !namesOn(page).includes(id))).toEqual([]);
  });
});

it('the map of appendix A-162 has each of its 289 notes once, with the rules that cite it', () => {
  const notes = rowsOf('a-162').flatMap(({ paragraph, names }) =>
    paragraph.split(', ').map((note) => [note, names] as const),
  );
  const rulesOf = new Map(notes);
  expect([notes.length, rulesOf.size]).toEqual([289, 289]);
  const misplaced = RULES.filter(({ id, source }) =>
    /A-162, notes? ([^;]*)/
      .exec(source)?.[1]
      .split(/, | and /)
      .some((note) => !rulesOf.get(note)?.includes(id)),
  );
  expect(misplaced).toEqual([]);
});
