// Templates, the tables that are written, and the headings that are read.
import { type Build, linesOf } from '../build';
import { INPUT_DICS, SAMPLES } from '../samples';
import { changesOnReading, converted } from './records';

export async function templates(build: Build) {
  const found: Record<string, string[]> = {};
  for (const dic of INPUT_DICS)
    found[dic] = linesOf((await build.run(`template ${dic}`)).stdout)[0]?.split(',');
  return found;
}

export async function tables(build: Build) {
  const found: Record<string, object> = {};
  for (const [kind, sample] of Object.entries(SAMPLES)) {
    const csv = await converted(build, JSON.stringify(sample), 'csv');
    found[kind] = { csv, 'read back': await changesOnReading(build, sample, csv) };
  }
  return found;
}

/** People's names for columns. The columns' own names are read back in `tables`. */
const ALIASES: Record<string, string> = {
  dic: 'document identifier code, document identifier',
  dcn: 'document control number, document number',
  nsn: 'national stock number, stock number',
  niin: 'national item identification number',
  fsc: 'supply class, federal supply class',
  priority: 'priority indicator code',
  effectiveDate: 'effective, eff date, eff dt',
  mac: 'maintenance action code',
  aac: 'acquisition advice code, acquisition advice',
  sos: 'source of supply, source, sosm',
  unitOfIssue: 'ui, unit, uoi',
  conversionFactor: 'ui conv fac, ui conversion factor',
  unitPrice: 'price, standard price, unit cost',
  qup: 'quantity per unit pack code, quantity per unit pack, quantity unit pack',
  ciic: 'controlled inventory item code',
  shelfLife: 'shelf-life code, slc',
  reparability: 'reparability code, rep rec code, recoverability',
  managementControl: 'management control data, mgmt ctl',
  priceValidation: 'price validation code, pvc',
  phraseCode: 'phrs cd, phrase',
  technicalDocument: 'technical document number, tech doc nbr',
  quantityPerAssembly: 'qpa',
  unitOfMeasure: 'um',
  jumpTo: 'jump-to code',
  rule: 'MOE Rule, moe rule, moe rl, moe rule number, moe rules',
  formerRule: 'former MOE Rule, former moe rule, fmr moe rl',
};

/** Other spellings, numbered members, headings that are passed over, and slips. */
const OTHERS: Record<string, string> = {
  unitPrice: 'UNIT_PRICE, New unit price (USD), cmd.unitPrice, unit prise',
  niin: 'NIIN',
  phraseCode: 'Phrase code 2',
  rule: 'rule2',
  statement: 'statement',
  status: 'newStatus, status',
  cage: 'references.cage2, References CAGE, CAGE, part number',
  itemName: 'Item name, identification.itemName',
};

const HEADER = { dic: 'LCD', dcn: 'KZKZ27274TRY0001', nsn: '5305-01-900-0001' };

/** Any other column takes a 1. */
const CELLS: Record<string, string> = {
  ...HEADER,
  niin: '019000001',
  fsc: '5305',
  effectiveDate: '2027-12-01',
  relatedNsn: '5305-01-950-0011',
};

/** What a row becomes that has this heading beside the header's, or in place of one of them. */
async function readUnder(build: Build, heading: string, column: string) {
  const isStockNumber = (name: string) => name === 'nsn' && column === 'niin';
  const others = Object.entries(HEADER)
    .map(([name, cell]) => (name === 'dic' && column === 'fsc' ? [name, 'LCG'] : [name, cell]))
    .filter(([name]) => name !== column && !isStockNumber(name));
  const cells = [...others, [heading, CELLS[column] ?? '1']];
  const csv = [0, 1].map((row) => cells.map((cell) => cell[row]).join(',')).join('\n');
  return (await converted(build, csv, 'json')).map((line) => {
    if (!line.startsWith('{')) return line;
    const read = Object.entries(JSON.parse(line));
    return Object.fromEntries(read.filter(([name]) => !others.some(([other]) => other === name)));
  });
}

export async function headings(build: Build) {
  const found: Record<string, unknown[]> = {};
  for (const [column, names] of [...Object.entries(ALIASES), ...Object.entries(OTHERS)])
    for (const heading of names.split(', '))
      found[heading] = await readUnder(build, heading, column);
  return found;
}
