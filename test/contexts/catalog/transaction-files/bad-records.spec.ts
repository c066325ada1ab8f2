import { encode } from 'iconv-lite';
import { readSurchargeRecord } from '../../../../domain/catalog/model/surcharge-record';
import { readSurchargeFile } from '../../../../src/contexts/catalog/surcharge/surcharge-file';
import { fileOf, linesOf, transactionsOf } from '../../../support/files';
import { lcd } from '../../../support/sandbox';
import { card } from '../cards/cards-kit';

const SERIALS = [1, 2, 3, 4];
const price = (serial: number) => `KZDS  530501900000${serial}000001375`.padEnd(37);

/** The records of one made-up transaction in each form. */
const FORMS = {
  cards: (serial: number) => linesOf(lcd(serial), 'cards'),
  wire: (serial: number) => linesOf(lcd(serial), 'wire'),
  prices: (serial: number) => [price(serial)],
  json: (serial: number) => [JSON.stringify(lcd(serial))],
  table: (serial: number) => [`LCD,${lcd(serial).dcn},${lcd(serial).nsn},SMS`],
};

const FLAWS = {
  'a letter in the place of two bytes': (text: string) => `${text.slice(0, 24)}É${text.slice(26)}`,
  'a letter in the place of one': (text: string) => `${text.slice(0, 24)}É${text.slice(25)}`,
  'three characters more': (text: string) => `${text.slice(0, 24)}XXX${text.slice(24)}`,
  'three characters fewer': (text: string) => text.slice(0, 24) + text.slice(27),
  'a damaged start': (text: string) => `[?${text.slice(2)}`,
  'only NULs': (text: string) => '\0'.repeat(text.length),
};

const ENCODINGS = [
  (text: string) => Buffer.from(text),
  (text: string) => Buffer.from(`\ufeff${text}\x1a`),
  (text: string) => encode(`${text}\x1a\x1a\r\n`, 'win1252'),
  (text: string) => encode(`\ufeff${text}`, 'utf16le'),
];

async function serialsRead(form: string, content: Buffer) {
  if (form !== 'prices')
    return (await transactionsOf(content)).map(({ dcn }) => Number(dcn?.at(-1)));
  const records = await readSurchargeFile(fileOf(content));
  const texts = [...records.batches(10)].flat().map(({ text }) => text.padEnd(37));
  records.close();
  return SERIALS.filter((serial) => texts.includes(price(serial)));
}

describe.each(Object.keys(FORMS))('in a file of %s, however it is saved', (form) => {
  const ends = ['\n', '\r\n', '\r', ...(['json', 'table'].includes(form) ? [] : [''])];
  it.each(Object.keys(FLAWS))('a record with %s costs no other transaction', async (flaw) => {
    for (const [turn, end] of ends.entries())
      for (const bad of SERIALS) {
        const records = SERIALS.flatMap((serial) =>
          FORMS[form](serial).map((text: string, index: number) =>
            serial === bad && index === 0 ? FLAWS[flaw](text) : text,
          ),
        );
        const text = [...(form === 'table' ? ['dic,dcn,nsn,sos'] : []), ...records].join(end);
        const read = await serialsRead(form, ENCODINGS[(turn + bad) % 4](text));
        const lost = SERIALS.filter((serial) => serial !== bad && !read.includes(serial));
        expect({ end, bad, lost }).toEqual({ end, bad, lost: [] });
      }
  });
});

it('does not guess the positions of a card that was padded to 80 bytes', async () => {
  const text = card('LAR', 'Z01', { 40: 'C', 47: 'É-1' }).slice(0, 79);
  expect(await transactionsOf(text)).toEqual([expect.stringContaining('80 bytes but 79')]);
});

it('takes no price from a record that is too long', async () => {
  const long = `${price(2).slice(0, 19)}9${price(2).slice(19, 28)}000001200`;
  const records = await readSurchargeFile(fileOf([price(1), long, price(3)].join('\n')));
  const prices = [...records.batches(10)].flat().map(({ text }) => readSurchargeRecord(text).price);
  records.close();
  expect(prices).toEqual(['13.75', undefined, '13.75']);
});
