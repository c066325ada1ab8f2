import { INTEGRATED_MANAGER, MOE } from '../../../../../domain/catalog/codes/organizations';
import { CMD_ELEMENTS } from '../../../../../domain/catalog/elements/management-data';
import { plainUnit } from '../../../../../domain/catalog/elements/unit-names';
import type { MoeRule } from '../../../../../domain/catalog/model/moe-rule';
import { compact } from '../../../../../domain/kernel/values/objects';
import { must } from '../../../../../domain/kernel/values/parsed';
import { parseNsn, parseStockNumber } from '../../../../../domain/kernel/values/stock-number';
import { plainNumber } from '../../../../../domain/kernel/values/written';
import type { ExtractFormat } from './format';
import { spelledUnit } from './publog-values';

/** GSA manages every item of its own extract (DoD 4100.39-M vol. 6, 6.3.4.a(11)). */
const GSA_RULE: MoeRule = { rule: 'G751', moe: MOE.gsa, pica: '75', picaLoa: '02' };

/**
 * GSA's extract has no effective date, unit pack, security code or shelf life, and none is made up.
 */
export const gsaExtract: ExtractFormat = {
  name: 'GSA extract',
  columns: ['NSN', 'office', 'name', 'description', 'price', 'unit of issue', 'AAC'],
  looksLikeRow: (cells) =>
    cells.length >= 7 &&
    // The pattern is loose, so that a file with damaged NSNs is still recognized and each is
    // reported.
    /^\W{0,2}\d[\w .,+\u2010-\u2015-]{7,20}\W?$/.test(cells[0] ?? '') &&
    /^[A-Z]{2}$/i.test(plainUnit(cells[5] ?? '')),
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
