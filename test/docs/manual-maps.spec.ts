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
