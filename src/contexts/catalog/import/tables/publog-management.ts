import { CMD_ELEMENTS } from '../../../../../domain/catalog/elements/management-data';
import type { CmdLine } from '../../../../../domain/catalog/model/line';
import { compact } from '../../../../../domain/kernel/values/objects';
import { ok, type Parser } from '../../../../../domain/kernel/values/parsed';
import { plainNumber } from '../../../../../domain/kernel/values/written';
import type { ExtractFormat } from './format';
import {
  effectiveDateBy,
  isObsolete,
  lineKeyIn,
  niinIn,
  padded,
  spelledUnit,
} from './publog-values';

const {
  aac,
  sos,
  unitOfIssue,
  conversionFactor,
  unitPrice,
  qup,
  ciic,
  shelfLife,
  reparability,
  managementControl,
} = CMD_ELEMENTS;

/** For a field that an extract fills with zeros or dashes when it has no value. */
const unless =
  <T>(filler: RegExp, parse: Parser<T>): Parser<T | undefined> =>
  (text) =>
    filler.test(text.trim()) ? ok(undefined) : parse(text);

const factor = unless(/^0+$/, conversionFactor.parse);
const controlData = unless(/^-+$/, managementControl.parse);

/** The current and the future file have the same columns. A row's date says which it is. */
export const publogManagement: ExtractFormat = {
  name: 'PUB LOG management data (V_FLIS_MANAGEMENT or V_FLIS_MANAGEMENT_FUTURE)',
  columns: ['NIIN', 'MOE', 'USC', 'EFFECTIVE_DATE'],
  read(row, today) {
    if (isObsolete(row)) return undefined;
    const niin = niinIn(row);
    const line = compact<CmdLine>({
      ...lineKeyIn(row),
      effectiveDate: row.date('EFFECTIVE_DATE', effectiveDateBy(today), { isEffective: true }),
      aac: row.optional('AAC', aac.parse),
      sos: row.optional('SOSM', sos.parse) ?? row.optional('SOS', sos.parse),
      unitOfIssue: row.optional('UI', unitOfIssue.parse, spelledUnit),
      conversionFactor: row.optional('UI_CONV_FAC', factor, plainNumber),
      unitPrice: row.optional('UNIT_PRICE', unitPrice.parse, plainNumber),
      qup: row.optional('QUP', padded(1, qup.parse)),
      ciic: row.optional('CIIC', padded(1, ciic.parse)),
      shelfLife: row.optional('SLC', padded(1, shelfLife.parse)),
      reparability: row.optional('REP_REC_CODE', reparability.parse),
      managementControl: row.optional('MGMT_CTL', controlData),
    });
    return { niin, facts: [{ kind: 'line', line }] };
  },
};
