import fc from 'fast-check';
import { encode } from 'iconv-lite';
import { asTransaction } from '../../../../domain/catalog/intake/gate';
import { entriesOf } from '../../../support/files';
import { lcd } from '../../../support/sandbox';

const two = [lcd(1), lcd(2)];
const [first, second] = two.map((each) => JSON.stringify(each));

describe('a file of transactions', () => {
  it.each([
    ['JSON Lines', `${first}\n${second}\n`],
    ['a byte-order mark, CRLF and empty lines', `\uFEFF${first}\r\n\r\n${second}`],
    ['UTF-16', encode(`${first}\n${second}`, 'utf16be', { addBOM: true })],
    ['a list on one line', JSON.stringify(two)],
    ['an indented list', JSON.stringify(two, null, 2)],
    ['indented objects', two.map((each) => JSON.stringify(each, null, 2)).join('\n')],
  ])('may be %s', async (_, content) => {
    expect((await entriesOf(content)).map(({ transaction }) => transaction.value)).toEqual(two);
  });

  it.each([
    ['{"dic":"LCD",', /not valid JSON/],
    ['42', /is a JSON object/],
    [`{"cmd":${'['.repeat(50_000)}${']'.repeat(50_000)}}`, /nested at most/],
    [JSON.stringify({ cmd: Array(3000).fill(0) }), /at most 2000 values/],
    [JSON.stringify({ cmd: 'x'.repeat(300_000) }), /at most 262144 characters/],
  ])('loses no other line to a bad one (%#)', async (line, problem) => {
    expect(await entriesOf([line, first, line, second].join('\n'))).toMatchObject([
      { line: 1, transaction: { problem: expect.stringMatching(problem) } },
      { line: 2, transaction: { value: two[0] } },
      { line: 3, transaction: { ok: false } },
      { line: 4, transaction: { value: two[1] } },
    ]);
  });

  it('gives the members of any list as JSON.parse does', async () => {
    const text = fc.string({ unit: fc.constantFrom(...'[]{},"\\ a\n') });
    const member = fc.oneof(fc.jsonValue({ maxDepth: 3 }), fc.dictionary(text, text));
    await fc.assert(
      fc.asyncProperty(fc.array(member), fc.nat(2), async (members, indent) => {
        const list = JSON.stringify(members, null, indent);
        expect((await entriesOf(list)).map(({ transaction }) => transaction)).toEqual(
          JSON.parse(list).map(asTransaction),
        );
      }),
      { seed: 1, numRuns: 100 },
    );
  });

  it.each([
    ['\n \n', /it is empty/],
    ['Please raise the price.', /starts with "Please/],
    [`[${first},`, /not valid JSON/],
    [`[${first},\n${second},\n]`, /line 3. .* a comma too many/],
    [`[${first},\n{"dic"},\n${second}]`, /line 2. This is not valid JSON/],
    [`[${first}]\n[${second}]`, /line 2. .* after the end of the list/],
    [`[${first}}`, /not valid JSON/],
  ])('is refused whole when it is %j', async (content, message) => {
    await expect(entriesOf(content)).rejects.toThrow(message);
  });
});
