import type { ExtractFact } from '../../../../../domain/catalog/import/extract';
import { compact } from '../../../../../domain/kernel/values/objects';
import type { Parser } from '../../../../../domain/kernel/values/parsed';
import { parseNsn } from '../../../../../domain/kernel/values/stock-number';
import { plainPartNumber } from '../../../../formats/files/part-number';
import type { ExtractFormat } from './format';
import {
  cageCode,
  isObsolete,
  itemNameCode,
  niinIn,
  oneCharacter,
  pastDate,
  twoCharacters,
} from './publog-values';

export const publogIdentification: ExtractFormat = {
  name: 'PUB LOG identification (V_FLIS_IDENTIFICATION)',
  columns: ['NIIN', 'DMIL'],
  read(row, today) {
    const niin = niinIn(row);
    const identity = compact({
      inc: row.optional('INC', itemNameCode),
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
  },
};

const partNumber: Parser<string> = (text) => plainPartNumber(text.toUpperCase());

export const publogParts: ExtractFormat = {
  name: 'PUB LOG reference numbers (V_FLIS_PART)',
  columns: ['NIIN', 'PART_NUMBER', 'CAGE_CODE'],
  read(row) {
    const niin = niinIn(row);
    if (!row.text('CAGE_CODE') && !row.text('PART_NUMBER')) return undefined;
    const reference = compact({
      cage: row.required('CAGE_CODE', cageCode),
      partNumber: row.required('PART_NUMBER', partNumber),
      rncc: row.optional('RNCC', oneCharacter),
      rnvc: row.optional('RNVC', oneCharacter),
      dac: row.optional('DAC', oneCharacter),
      rnaac: row.optional('RNAAC', twoCharacters),
      rnfc: row.optional('RNFC', oneCharacter),
      rnsc: row.optional('RNSC', oneCharacter),
      rnjc: row.optional('RNJC', oneCharacter),
      sadc: row.optional('SADC', twoCharacters),
      hcc: row.text('HCC'),
      msds: row.text('MSDS'),
    });
    return { niin, facts: [{ kind: 'reference', reference, obsolete: isObsolete(row) }] };
  },
};

export const publogStandardization: ExtractFormat = {
  name: 'PUB LOG standardization (V_FLIS_STANDARDIZATION)',
  columns: ['NIIN', 'RELATED_NSN', 'ISC'],
  read(row, today) {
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
    return facts.length > 0 ? { niin, facts } : undefined;
  },
};

export const publogCages: ExtractFormat = {
  name: 'PUB LOG CAGE codes (P_CAGE)',
  columns: ['CAGE_CODE', 'COMPANY'],
  read: (row) => ({
    cage: row.required('CAGE_CODE', cageCode),
    entity: compact({
      company: row.text('COMPANY'),
      status: row.optional('CAGE_STATUS', oneCharacter),
      city: row.text('CITY'),
      state: row.text('STATE_PROVINCE'),
      postalCode: row.text('ZIP_POSTAL_ZONE'),
      country: row.text('COUNTRY'),
    }),
  }),
};
