import type { ExtractFact } from '../../../../../domain/catalog/import/extract';
import { compact } from '../../../../../domain/kernel/values/objects';
import type { Parser } from '../../../../../domain/kernel/values/parsed';
import { parseNsn } from '../../../../../domain/kernel/values/stock-number';
import { plainPartNumber } from '../../../../formats/files/part-number';
import type { RowReader } from './format';
import {
  anyText,
  cageCode,
  isObsolete,
  itemNameCode,
  niinIn,
  oneCharacter,
  pastDate,
  twoCharacters,
} from './publog-values';

export const readIdentification: RowReader = (row, today) => {
  const niin = niinIn(row);
  const identity = compact({
    inc: row.optional('INC', itemNameCode),
    fiig: row.text('FIIG'),
    rpdmrc: row.optional('RPD_MRC', oneCharacter),
    criticality: row.optional('CRIT_CD', oneCharacter),
    typeOfIdentification: row.optional('II', oneCharacter),
    demil: row.optional('DMIL', oneCharacter),
    demilIntegrity: row.optional('DMIL_INT_CD', oneCharacter),
    niinAssigned: row.date('NIIN_ASGMT', pastDate(today)),
    pmic: row.optional('PMIC', oneCharacter),
    adpe: row.optional('ADP', oneCharacter),
    hmic: row.optional('HMIC', oneCharacter),
    esd: row.optional('ESD_EMI', oneCharacter),
    hcc: row.text('HCC'),
    scheduleB: row.text('SCHEDULE_B'),
    enac: row.text('ENAC'),
    iuid: row.text('IUID_INDICATOR'),
  });
  return { niin, facts: [{ kind: 'identity', identity }] };
};

const partNumber: Parser<string> = (text) => plainPartNumber(text.toUpperCase());

const REFERENCE_CODES = {
  rncc: ['RNCC', oneCharacter],
  rnvc: ['RNVC', oneCharacter],
  dac: ['DAC', oneCharacter],
  rnaac: ['RNAAC', twoCharacters],
  rnfc: ['RNFC', oneCharacter],
  rnsc: ['RNSC', oneCharacter],
  rnjc: ['RNJC', oneCharacter],
  sadc: ['SADC', twoCharacters],
  hcc: ['HCC', anyText],
  msds: ['MSDS', anyText],
} as const;

export const readPart: RowReader = (row) => {
  const niin = niinIn(row);
  if (!row.text('CAGE_CODE') && !row.text('PART_NUMBER')) return [];
  const { values, blank } = row.fields(REFERENCE_CODES);
  const reference = {
    cage: row.required('CAGE_CODE', cageCode),
    partNumber: row.required('PART_NUMBER', partNumber),
    ...values,
  };
  return { niin, facts: [{ kind: 'reference', reference, blank, obsolete: isObsolete(row) }] };
};

export const readStandardization: RowReader = (row, today) => {
  const niin = niinIn(row);
  const relatedNsn = row.optional('RELATED_NSN', parseNsn);
  const status = row.optional('NIIN_STAT_CD', oneCharacter);
  const coding = compact({
    isc: row.optional('ISC', oneCharacter),
    originator: row.optional('ORIG_STDZN_DEC', twoCharacters),
    decided: row.date('DT_STDZN_DEC', pastDate(today)),
  });
  const facts: ExtractFact[] = [];
  // Beside a related NSN, the status may be that item's.
  if (status && !relatedNsn) facts.push({ kind: 'identity', identity: { status } });
  if (relatedNsn ?? coding.isc) facts.push({ kind: 'standardization', coding, relatedNsn });
  return facts.length > 0 ? { niin, facts } : [];
};

/** V_CAGE_ADDRESS gives a long name in several lines. */
const NAME_LINES = ['', '_2', '_3', '_4', '_5'].map((line) => `COMPANY_NAME${line}`);

/** Several tables name and place a CAGE code, each under headings of its own. */
export const readCage: RowReader = (row) => {
  const first = (...columns: string[]): string | undefined =>
    columns.map((column) => row.text(column)).find(Boolean);
  const lines = NAME_LINES.flatMap((column) => row.text(column) ?? []);
  const entity = compact({
    company: row.text('COMPANY') ?? (row.text('COMPANY_NAME') && lines.join(' ')),
    status: row.optional('CAGE_STATUS', oneCharacter) ?? row.optional('STATUS', oneCharacter),
    city: row.text('CITY'),
    state: first('STATE_PROVINCE', 'STATE', 'PROVINCE'),
    postalCode: first('ZIP_POSTAL_ZONE', 'ZIP', 'POSTAL_ZONE'),
    country: row.text('COUNTRY'),
  });
  const isNamed = row.has('COMPANY') || Object.keys(entity).length > 0;
  return isNamed ? { cage: row.required('CAGE_CODE', cageCode), entity } : [];
};
