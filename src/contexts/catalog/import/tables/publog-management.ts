import { CMD_ELEMENTS } from '../../../../../domain/catalog/elements/management-data';
import type { CmdLine } from '../../../../../domain/catalog/model/line';
import { compact } from '../../../../../domain/kernel/values/objects';
import { ok, type Parser } from '../../../../../domain/kernel/values/parsed';
import { plainNumber } from '../../../../../domain/kernel/values/written';
import type { RowReader } from './format';
import { effectiveDateBy, lineKeyIn, niinIn, padded, spelledUnit } from './publog-values';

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

// prettier-ignore
const COLUMNS = {
  aac: 'AAC', sos: ['SOSM', 'SOS'], unitOfIssue: 'UI', conversionFactor: 'UI_CONV_FAC', unitPrice: 'UNIT_PRICE',
  qup: 'QUP', ciic: 'CIIC', shelfLife: 'SLC', reparability: 'REP_REC_CODE', managementControl: 'MGMT_CTL',
} as const;

/** The current and the future file have the same columns. A row's date says which it is. */
export const readManagement: RowReader = (row, today) => {
  const niin = niinIn(row);
  const line = compact<CmdLine>({
    ...lineKeyIn(row),
    effectiveDate: row.date('EFFECTIVE_DATE', effectiveDateBy(today), { isEffective: true }),
    aac: row.optional(COLUMNS.aac, aac.parse),
    sos: row.optional('SOSM', sos.parse) ?? row.optional('SOS', sos.parse),
    unitOfIssue: row.optional(COLUMNS.unitOfIssue, unitOfIssue.parse, spelledUnit),
    conversionFactor: row.optional(COLUMNS.conversionFactor, factor, plainNumber),
    unitPrice: row.optional(COLUMNS.unitPrice, unitPrice.parse, plainNumber),
    qup: row.optional(COLUMNS.qup, padded(1, qup.parse)),
    ciic: row.optional(COLUMNS.ciic, padded(1, ciic.parse)),
    shelfLife: row.optional(COLUMNS.shelfLife, padded(1, shelfLife.parse)),
    reparability: row.optional(COLUMNS.reparability, reparability.parse),
    managementControl: row.optional(COLUMNS.managementControl, controlData),
  });
  return { niin, facts: [{ kind: 'line', line, blank: row.blankIn(line, COLUMNS) }] };
};
