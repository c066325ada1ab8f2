import { choice, text } from '../../../domain/kernel/element';
import { described, group, required, tagged } from '../../../domain/kernel/shape';
import { SchemaBook } from '../../../src/formats/json-schema/schema-book';

const CRATE = group({ label: text('label', 'FRAGILE') }, { title: 'Crate' });

it('keeps a titled shape once for each sense, and describes it where it is used', () => {
  const book = new SchemaBook();
  const { properties } = book.schemaOf(
    group({ inner: CRATE, outer: described(CRATE, 'The outer one.') }),
  );
  book.schemaOf(CRATE, 'input');
  const reference = { $ref: '#/components/schemas/Crate' };
  expect(properties).toEqual({
    inner: reference,
    outer: { allOf: [reference], description: 'The outer one.' },
  });
  expect(Object.keys(book.schemas)).toEqual(['Crate', 'CrateInput']);
});

it('refuses two different shapes with one title', () => {
  const other = group({ weight: text('weight', 'HEAVY') }, { title: 'Crate' });
  expect(() => new SchemaBook().schemaOf(group({ one: CRATE, other }))).toThrow(
    'Two different shapes have the title Crate.',
  );
});

it('refuses a tagged variant that its tag does not tell apart', () => {
  const vague = group({ kind: required(choice('kind', ['box', 'bag'])) }, { title: 'Parcel' });
  expect(() => new SchemaBook().schemaOf(tagged('kind', [vague]))).toThrow('one choice of kind');
});
