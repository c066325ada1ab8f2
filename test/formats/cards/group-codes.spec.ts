import { text } from '../../../domain/kernel/element';
import { codesIn, withCodes } from '../../../src/formats/cards/group-codes';

const plain = text('made-up element', 'A');

it('gives each of thousands of fields a code of its own', () => {
  // Among this many, some hashes are bound to agree.
  const fields = Object.fromEntries(
    Array.from({ length: 2_000 }, (_, at) => [`field${at}`, plain]),
  );
  expect(new Set(codesIn(withCodes(fields))).size).toBe(2_000);
});

it('keeps the derived code of a field when others are added before it', () => {
  expect(withCodes({ added: plain, note: plain }).note.cardCode).toBe(
    withCodes({ note: plain }).note.cardCode,
  );
});

it('prefers our own code to a DRN, and uses neither where it is reserved', () => {
  const fields = {
    a: { ...plain, drn: '0001', cardCode: 'XAAA' },
    b: { ...plain, drn: '0002', otherDrns: ['0003'] },
  };
  expect(codesIn(withCodes(fields))).toEqual(['XAAA', '0002', '0003']);
  expect(codesIn(withCodes(fields, ['0003']))).toEqual(['XAAA', expect.stringMatching(/^Y/)]);
});
