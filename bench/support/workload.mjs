// Made-up items, and the price changes that the benchmark submits for them.
import { appendFileSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';

export const TODAY = '2027-01-05';
export const EVE = '2027-02-28';
export const EFFECTIVE = '2027-03-01';

const niinOf = (item) => String(10_000_001 + item).padStart(9, '0');
export const nsnOf = (item) => `5305${niinOf(item)}`;

/** Each stride is a prime above any size, so it visits every item once, far from the last. */
const STRIDES = [104_395_301, 122_949_829, 141_650_939, 160_481_183];
export const scattered = (index, items, order = 0) =>
  Number((BigInt(index) * BigInt(STRIDES[order])) % BigInt(items));

const nameOf = (item) => `SCREW,MACHINE ${item}`;
const priceOf = (item) => `${(item % 9000) + 1}.40`;

const FILES = {
  'P_FLIS_NSN.CSV': [
    'FSC,NIIN,INC,ITEM_NAME',
    (niin, item) => `"5305","${niin}","77777","${nameOf(item)}"`,
  ],
  'V_MOE_RULE.CSV': [
    'NIIN,MOE_RL,MOE_CD,PICA,PICA_LOA,SICA,SICA_LOA',
    (niin) => `"${niin}","A901","DA","KZ","01","CT","5D"`,
  ],
  'V_FLIS_MANAGEMENT.CSV': [
    'NIIN,MOE,USC,EFFECTIVE_DATE,AAC,SOS,UI,UNIT_PRICE,QUP,CIIC,SLC',
    (niin, item) =>
      `"${niin}","DS","I","01-OCT-2025","D","S9I","EA","${priceOf(item)}","1","U","0"`,
  ],
};

function appendLines(path, count, lineOf) {
  for (let from = 0; from < count; from += 10_000) {
    const length = Math.min(10_000, count - from);
    appendFileSync(path, Array.from({ length }, (_, index) => lineOf(from + index)).join(''));
  }
}

/** PUB LOG extracts. Each file has the items in another order, and none is sorted. */
export function writeExtract(folder, items) {
  mkdirSync(folder);
  Object.entries(FILES).forEach(([name, [header, rowOf]], file) => {
    appendFileSync(join(folder, name), `${header}\r\n`);
    appendLines(join(folder, name), items, (index) => {
      const item = scattered(index, items, file + 1);
      return `${rowOf(niinOf(item), item)}\r\n`;
    });
  });
}

function julian(date) {
  const day = (Date.parse(date) - Date.UTC(Number(date.slice(0, 4)), 0, 0)) / 86_400_000;
  return date.slice(2, 4) + String(day).padStart(3, '0');
}

/** The manager changes an item's price. */
export const lcd = (serial, item, today = TODAY, effectiveDate = EFFECTIVE) => ({
  dic: 'LCD',
  dcn: `KZKZ${julian(today)}${String(serial).padStart(7, '0')}`,
  nsn: nsnOf(item),
  effectiveDate,
  cmd: { unitPrice: `${(serial % 9000) + 1}.50` },
});

export function writeBatch(path, transactions, items) {
  const lineOf = (serial) => `${JSON.stringify(lcd(serial, scattered(serial, items)))}\n`;
  appendLines(path, transactions, lineOf);
}

const dashed = (item) => nsnOf(item).replace(/(....)(..)(...)/, '$1-$2-$3-');

/** What a look-up says of an item, after its NIIN. */
export const summaryOf = (item) => [
  niinOf(item),
  dashed(item),
  nameOf(item),
  priceOf(item),
  'EA',
  'D',
  'S9I',
  'KZ',
  '0',
];

/** A person's list, whose numbers have dashes, have none, or are NIINs that lost their zeros. */
export function writeList(path, rows, items) {
  const spellings = [dashed, nsnOf, (item) => Number(niinOf(item))];
  appendFileSync(path, 'Line,Qty,Stock No.,Remarks\n');
  appendLines(path, rows, (row) => {
    const number = spellings[row % spellings.length](scattered(row, items));
    return `${row + 1},${(row % 40) + 1},${number},bin ${row % 500}\n`;
  });
}
