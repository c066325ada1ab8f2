import { losses } from './losses';

it('finds no loss in new fields, new members or a longer list of choices', () => {
  const released = { flags: ['--to', '--dic'], error: 'Use csv, tsv or xlsx.' };
  const present = { flags: ['--to', '--nsn', '--dic'], error: 'Use tsv, ods, xlsx or csv.', n: 1 };
  expect(losses(released, present)).toEqual([]);
});

it.each([
  [{ b: 1 }, {}, 'a > b: is gone'],
  [1, '1', 'a: was 1, is "1"'],
  [{}, [], 'a: was {}, is []'],
  [['x', 'y'], ['y'], 'a: "x" is gone'],
  [['x', 'x'], ['x'], 'a: "x" has moved'],
  [['x', 'y'], ['y', 'x'], 'a: "y" has moved'],
  ['Use x, y or z.', 'Use x, z.', 'a: was "Use x, y or z.", is "Use x, z."'],
  ['Use x, y.', 'Give x, y.', 'a: was "Use x, y.", is "Give x, y."'],
])('names the loss from %j to %j', (released, present, loss) => {
  expect(losses({ a: released }, { a: present })).toEqual([loss]);
});

it.each([
  [['x'], ['x', 'y'], 'a: "y" is new'],
  [['x'], ['x', 'x'], 'a: was ["x"], is ["x","x"]'],
  [[{ code: 'MI' }], [{ code: 'IV' }], 'a > 0 > code: was "MI", is "IV"'],
])('lets a closed list not go from %j to %j', (released, present, loss) => {
  expect(losses({ a: released }, { a: present }, { listsAreClosed: true })).toEqual([loss]);
});

it('shows only the part of a long text that differs', () => {
  const [far, near] = ['x'.repeat(100), 'x'.repeat(40)];
  expect(losses({ a: `${far}1${far}` }, { a: `${far}2${far}` })).toEqual([
    `a: was "…${near}1${near}…", is "…${near}2${near}…"`,
  ]);
});
