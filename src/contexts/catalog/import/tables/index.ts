import { PUBLOG_TABLES, type PubLogTable } from '../../../../../domain/catalog/codes/publog-tables';
import type { ExtractFormat, RowReader } from './format';
import { gsaExtract } from './gsa-extract';
import { detailReader, readCharacteristic, readClassTitle, readFreight } from './publog-details';
import { readCancellation, readNsn } from './publog-items';
import { readManagement } from './publog-management';
import { moeRuleTable, readMoeRule } from './publog-moe-rules';
import { readPhrase } from './publog-phrases';
import { readCage, readIdentification, readPart, readStandardization } from './publog-segments';
import { isObsolete, OBSOLETE_COLUMN } from './publog-values';
import { codeValues, supplyClasses, unitsOfIssue } from './reference-tables';

/** What a table gives besides its details. */
interface Own extends Pick<ExtractFormat, 'extras' | 'unread'> {
  readonly name?: string;
  readonly readers: readonly RowReader[];
  /** An obsolete row ends what it names. In any other table it is left out. */
  readonly ends?: true;
}

const MANAGEMENT: Own = {
  name: 'PUB LOG management data (V_FLIS_MANAGEMENT or V_FLIS_MANAGEMENT_FUTURE)',
  readers: [readManagement],
};

const OWN: Readonly<Record<string, Own>> = {
  P_FLIS_NSN: {
    readers: [readNsn],
    extras: ['NIIN_STAT_CD'],
    unread: {
      SOS: 'Import V_FLIS_MANAGEMENT, which has it for each line.',
      CANCELLED_NIIN: 'Import V_FLIS_CANCELLED_NIIN, which has it with its class and status.',
    },
  },
  V_FLIS_IDENTIFICATION: { readers: [readIdentification] },
  V_FLIS_STANDARDIZATION: { readers: [readStandardization] },
  V_FLIS_CANCELLED_NIIN: { readers: [readCancellation] },
  V_FLIS_MANAGEMENT: MANAGEMENT,
  V_FLIS_MANAGEMENT_FUTURE: { ...MANAGEMENT, extras: ['SOSM', 'UI_CONV_FAC', 'MGMT_CTL'] },
  V_FLIS_PHRASE: { readers: [readPhrase], ends: true },
  V_MOE_RULE: { readers: [readMoeRule], extras: ['SUBMITTERS'], ends: true },
  V_FLIS_PART: {
    readers: [readPart],
    unread: { CAGE_STATUS: 'Import P_CAGE, which has it for each CAGE code.' },
    ends: true,
  },
  P_PART_PICK: { readers: [readNsn, readPart, readCage] },
  V_CHARACTERISTICS: { readers: [readCharacteristic] },
  P_CHARACTERISTICS_PICK: {
    readers: [(row, today) => (row.has('FSC') ? readNsn(row, today) : [])],
  },
  V_FREIGHT: { readers: [readFreight] },
  P_CAGE: { readers: [readCage] },
  V_CAGE_ADDRESS: { readers: [readCage] },
  V_CAGE_STATUS_AND_TYPE: { readers: [readCage] },
  P_H5_PICK: { readers: [readCage] },
  V_H2_FSC: { readers: [readClassTitle] },
  P_H2_PICK: { readers: [readClassTitle] },
};

const OBSOLETE = {
  unused: `A date in ${OBSOLETE_COLUMN} makes a row obsolete. Clear it to have the row taken.`,
};

function formatOf(table: PubLogTable): ExtractFormat {
  const { name, readers = [], extras = [], unread, ends } = OWN[table.name] ?? {};
  const all = [...readers, detailReader(table)];
  return {
    kind: table.name,
    name: name ?? `PUB LOG ${table.title} (${table.name})`,
    columns: table.columns,
    needs: table.needs,
    extras: [...extras, OBSOLETE_COLUMN],
    unread,
    publog: { isOfItems: table.subject === 'item', isHistory: table.isHistory ?? false },
    read(row, today) {
      // All that a history table has is obsolete.
      const isEnded = !table.isHistory && isObsolete(row);
      if (isEnded && !ends) return OBSOLETE;
      return (isEnded ? readers : all).flatMap((read) => read(row, today));
    },
  };
}

export const FORMATS: readonly ExtractFormat[] = [
  ...PUBLOG_TABLES.map(formatOf),
  moeRuleTable,
  gsaExtract,
  codeValues,
  supplyClasses,
  unitsOfIssue,
];
