// How a record reads for a person.
import { NIIN_STATUSES } from '../../../../domain/catalog/codes/niin-status';
import { IDENTIFICATION_FIELDS } from '../../../../domain/catalog/families/identification/family';
import { type CmdLine, lineName, type Phrase } from '../../../../domain/catalog/model/line';
import type { MoeRule } from '../../../../domain/catalog/model/moe-rule';
import type { CatalogRecord, FutureEntry } from '../../../../domain/catalog/model/record';
import { type Columns, table } from '../../../platform/cli/table';
import { identityChangeText, rulesText } from './change-text';
import { detailsText } from './details-text';

const phraseText = ({ code, ...related }: Phrase): string =>
  [code, ...Object.values(related)].join(' ');

const LINE_COLUMNS: Columns<CmdLine> = {
  Line: lineName,
  Effective: (line) => line.effectiveDate,
  AAC: (line) => line.aac,
  Source: (line) => line.sos,
  Unit: ({ unitOfIssue = '', formerUnitOfIssue: former, conversionFactor = '?' }) =>
    former ? `${unitOfIssue} (1 ${former} = ${conversionFactor})` : unitOfIssue,
  Price: (line) => line.unitPrice,
  QUP: (line) => line.qup,
  CIIC: (line) => line.ciic,
  Shelf: (line) => line.shelfLife,
  Rep: (line) => line.reparability,
  Control: (line) => line.managementControl,
  Phrases: (line) => line.phrases?.map(phraseText).join('; '),
};

const RULE_COLUMNS: Columns<MoeRule> = {
  Rule: ({ rule }) => rule,
  'PICA/LOA': ({ pica, picaLoa }) => `${pica}/${picaLoa}`,
  'SICA/LOA': ({ sica, sicaLoa = '' }) => sica && `${sica}/${sicaLoa}`,
};

const section = <Item>(
  title: string,
  items: readonly Item[] | undefined,
  columns: Columns<Item>,
): string[] => (items?.length ? ['', title, table(items, columns, '  ')] : []);

/** One row, with a column for each element that is there. */
const elements = (
  title: string,
  values: Readonly<Record<string, string | readonly string[] | undefined>> = {},
): string[] => {
  const present = Object.entries(values).filter(([, value]) => value);
  return section(
    title,
    present.length > 0 ? [values] : [],
    Object.fromEntries(present.map(([field, value]) => [field, () => value])),
  );
};

const effective = (entry: FutureEntry): string => entry.effectiveDate;

export function recordText(record: CatalogRecord): string {
  const {
    nsn,
    itemName = '',
    status,
    future,
    formerNsns,
    successors,
    replacementNsn = record.replacementNiin,
  } = record;
  const replacements = successors ?? (replacementNsn && [replacementNsn]);
  const codes = IDENTIFICATION_FIELDS.filter(
    (field) => !['itemName', 'inc', 'description'].includes(field),
  );
  return [
    `${nsn}  ${itemName}  (status ${status}: ${NIIN_STATUSES.get(status) ?? 'not in the table'})`,
    ...(formerNsns ? [`Formerly ${formerNsns.join(', ')}`] : []),
    ...(replacements ? [`Replaced by ${replacements.join(', then by ')}`] : []),
    ...future
      .filter(identityChangeText)
      .map((entry) => `On ${entry.effectiveDate}: ${identityChangeText(entry)}`),
    ...elements('Identification', Object.fromEntries(codes.map((field) => [field, record[field]]))),
    ...section('Reference numbers', record.references, {
      CAGE: (each) => each.cage,
      Number: (each) => each.partNumber,
      RNCC: (each) => each.rncc,
      RNVC: (each) => each.rnvc,
      DAC: (each) => each.dac,
    }),
    ...section('Characteristics', record.characteristics, {
      MRC: (each) => each.mrc,
      Requirement: (each) => each.requirement,
      Reply: (each) => each.reply,
    }),
    ...elements('Standardization', { ...record.standardization }),
    ...elements('Freight', { ...record.freight }),
    ...detailsText(record.details),
    ...section('MOE Rules', record.moeRules, RULE_COLUMNS),
    ...section(
      'Future MOE Rules',
      future.filter((entry) => entry.moeRules),
      { Effective: effective, Change: rulesText },
    ),
    ...section('In effect', record.cmd, LINE_COLUMNS),
    ...section(
      'Future',
      future.flatMap((entry) => (entry.cmd && !entry.deleted ? entry.cmd : [])),
      LINE_COLUMNS,
    ),
    ...section(
      'To be deleted',
      future.filter(({ deleted }) => deleted),
      { Line: (entry) => entry.cmd && lineName(entry.cmd), Effective: effective },
    ),
  ].join('\n');
}
