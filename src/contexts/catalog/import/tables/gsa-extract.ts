import { INTEGRATED_MANAGER, MOE } from '../../../../../domain/catalog/codes/organizations';
import { CMD_ELEMENTS } from '../../../../../domain/catalog/elements/management-data';
import { plainUnit } from '../../../../../domain/catalog/elements/unit-names';
import type { MoeRule } from '../../../../../domain/catalog/model/moe-rule';
import { compact } from '../../../../../domain/kernel/values/objects';
import { must, quote } from '../../../../../domain/kernel/values/parsed';
import { parseNsn, parseStockNumber } from '../../../../../domain/kernel/values/stock-number';
import { plainNumber } from '../../../../../domain/kernel/values/written';
import type { ExtractFormat } from './format';
import { spelledUnit } from './publog-values';

/** GSA manages every item of its own extract (DoD 4100.39-M vol. 6, 6.3.4.a(11)). */
const GSA_RULE: MoeRule = { rule: 'G751', moe: MOE.gsa, pica: '75', picaLoa: '02' };

const COLUMNS = ['NSN', 'office', 'name', 'description', 'price', 'unit of issue', 'AAC'];

/** What a heading must say, by the place of its column, if somebody has added a header. */
const HEADINGS: readonly (readonly [number, RegExp, string])[] = [
  [1, /office|rep/i, "GSA's office"],
  [4, /price|cost/i, 'a price'],
  [6, /aac|advice/i, 'an AAC'],
];

const OFFICES = /^(hardware|general products|office (supplies|furniture)|furniture systems)/i;

/** A stock count has the same form, with a place, a quantity and a condition code such as A or F. */
function doubt(
  rows: readonly (readonly string[])[],
  header?: readonly string[],
): string | undefined {
  for (const [place, pattern, what] of header ? HEADINGS : []) {
    if (!pattern.test(header?.[place] ?? ''))
      return `column ${place + 1} is headed ${quote(header?.[place])}, and should be ${what}`;
  }
  const most = (place: number, pattern: RegExp): boolean =>
    rows.filter((cells) => pattern.test(cells[place] ?? '')).length * 2 >= rows.length;
  if (header ?? most(1, OFFICES)) return undefined;
  if (!most(4, /\$|\d[.,]\d*[1-9]|[.,]00$/))
    return 'column 5 looks like quantities, and not prices';
  return most(6, /^[G-Z]$/i) ? undefined : "column 7 does not have the AACs of GSA's items";
}

/**
 * GSA's extract has no effective date, unit pack, security code or shelf life, and none is made up.
 */
export const gsaExtract: ExtractFormat = {
  kind: 'gsa',
  name: 'GSA extract',
  columns: COLUMNS,
  needs: COLUMNS,
  unread: { office: 'The catalog has no element for it.' },
  byContent: {
    isRow: (cells) =>
      cells.length >= 7 &&
      // The pattern is loose, so that a file with damaged NSNs is still recognized and each is
      // reported.
      /^\W{0,2}\d[\w .,+\u2010-\u2015-]{7,20}\W?$/.test(cells[0] ?? '') &&
      /^[A-Z]{2}$/i.test(plainUnit(cells[5] ?? '')),
    doubt,
    caution: (rows, header) =>
      (header ?? rows.some(([, office = '']) => OFFICES.test(office)))
        ? undefined
        : 'Only its form says so, for column 2 names no office of GSA. If it is a list of your own, use "flis lookup".',
  },
  read(row) {
    const { niin, fsc } = must(parseStockNumber(row.required('NSN', parseNsn)));
    const line = compact({
      moe: MOE.gsa,
      usingService: INTEGRATED_MANAGER,
      aac: row.optional('AAC', CMD_ELEMENTS.aac.parse),
      sos: 'GSA',
      unitOfIssue: row.optional('unit of issue', CMD_ELEMENTS.unitOfIssue.parse, spelledUnit),
      unitPrice: row.optional('price', CMD_ELEMENTS.unitPrice.parse, plainNumber),
    });
    const identity = compact({
      fsc,
      itemName: row.text('name'),
      description: row.text('description'),
    });
    return {
      niin,
      facts: [
        { kind: 'identity', identity },
        { kind: 'moe-rule', rule: GSA_RULE },
        { kind: 'line', line },
      ],
    };
  },
};
