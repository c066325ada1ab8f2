// The 47 tables of PUB LOG, with the columns of the schema that DLA ships with it. Which columns
// tell a table's rows apart is our inference.
import { codes } from '../../kernel/code-table';

/** What a row can describe, and the column that names it. */
export const SUBJECT_COLUMNS = {
  item: 'NIIN',
  cage: 'CAGE_CODE',
  class: 'FSC',
  name: 'INC',
  dodic: 'DODIC',
  code: 'CODE',
} as const;

export type Subject = keyof typeof SUBJECT_COLUMNS;

export interface PubLogTable {
  readonly name: string;
  readonly title: string;
  readonly subject: Subject;
  readonly columns: readonly string[];
  /** The columns without which a row cannot be read. */
  readonly needs: readonly string[];
  /** The columns that tell one subject's rows apart. */
  readonly key: readonly string[];
  /** The columns that no element of the catalog holds, and which are kept as the subject's details. */
  readonly kept: readonly string[];
  /** Its rows say what used to be, under the headings of tables that say what is. */
  readonly isHistory?: true;
}

interface Particulars {
  readonly needs?: string;
  readonly key?: string;
  /** Without it, every column is kept. */
  readonly kept?: string;
  readonly isHistory?: true;
}

type Entry = readonly [title: string, columns: string, particulars?: Particulars];

const listed = (names = ''): readonly string[] => (names ? codes(names) : []);

const about = (subject: Subject, entries: Readonly<Record<string, Entry>>): PubLogTable[] =>
  Object.entries(entries).map(([name, [title, all, { needs, key, kept, isHistory } = {}]]) => {
    const [own, columns] = [SUBJECT_COLUMNS[subject], listed(all)];
    return {
      name,
      title,
      subject,
      columns,
      needs: needs ? listed(needs) : [own],
      key: listed(key),
      kept: kept === undefined ? columns.filter((column) => column !== own) : listed(kept),
      isHistory,
    };
  });

const LINE = { needs: 'NIIN MOE USC EFFECTIVE_DATE', key: 'MOE USC', kept: 'REP_NET_PR' };
const PACKAGING = { key: 'PICA_SICA' };

// prettier-ignore
export const PUBLOG_TABLES: readonly PubLogTable[] = [
  ...about('item', {
    P_FLIS_NSN: ['NSNs', 'FSC NIIN INC ITEM_NAME SOS END_ITEM_NAME CANCELLED_NIIN',
      { needs: 'FSC NIIN', kept: 'END_ITEM_NAME' }],
    V_FLIS_IDENTIFICATION: ['identification', `NIIN FIIG INC PINC CRIT_CD II RPD_MRC DMIL DMIL_INT_CD NIIN_ASGMT
      PMIC ADP ESD_EMI HMIC HCC SCHEDULE_B ENAC IUID_INDICATOR LST_KWN_SOS NATO_FMSN FEDMALL`,
      { kept: 'PINC LST_KWN_SOS NATO_FMSN FEDMALL' }],
    V_FLIS_STANDARDIZATION: ['standardization', 'NIIN RELATED_NSN ISC ORIG_STDZN_DEC DT_STDZN_DEC NIIN_STAT_CD',
      { needs: 'NIIN RELATED_NSN ISC', kept: '' }],
    V_FLIS_CANCELLED_NIIN: ['cancelled NIINs', 'NIIN CANCELLED_NIIN_FSC CANCELLED_NIIN NIIN_STAT_CD EFF_DATE DEMIL',
      { needs: 'CANCELLED_NIIN_FSC CANCELLED_NIIN NIIN_STAT_CD', kept: '' }],
    V_FLIS_MANAGEMENT: ['management data', `NIIN EFFECTIVE_DATE MOE AAC SOS SOSM UI UI_CONV_FAC UNIT_PRICE QUP CIIC
      SLC REP_REC_CODE MGMT_CTL REP_NET_PR USC`, LINE],
    V_FLIS_MANAGEMENT_FUTURE: ['future management data',
      'NIIN EFFECTIVE_DATE MOE AAC SOS UI UNIT_PRICE QUP CIIC SLC REP_REC_CODE REP_NET_PR USC', LINE],
    V_FLIS_PHRASE: ['phrases',
      'NIIN MOE USC PHRS_CD PHRASE_STATEMENT ORDER_OF_USE JUMP_TO_CODE QPA UM TECH_DOC_NBR QNTV_EXPRSN',
      { needs: 'NIIN MOE USC PHRS_CD', kept: '' }],
    V_MOE_RULE: ['MOE Rules', `NIIN MOE_RL MOE_CD AMC AMSC NIMSC DT_ASGND IMC IMCA AAC PICA PICA_LOA SICA SICA_LOA
      SUBMTR AUTH_COLLAB SUPP_COLLAB AUTH_RCVR SUPP_RCVR DSOR FMR_MOE_RL`,
      { needs: 'NIIN MOE_RL PICA PICA_LOA', key: 'MOE_RL', kept: 'AAC SUBMTR SUPP_COLLAB AUTH_RCVR SUPP_RCVR DSOR FMR_MOE_RL' }],
    V_FLIS_PART: ['reference numbers',
      'NIIN PART_NUMBER CAGE_CODE CAGE_STATUS RNCC RNVC DAC RNAAC RNFC RNSC RNJC SADC HCC MSDS MEDALS',
      { needs: 'NIIN PART_NUMBER CAGE_CODE', key: 'PART_NUMBER CAGE_CODE', kept: 'MEDALS' }],
    P_PART_PICK: ['part numbers with their items and makers', 'FSC NIIN ITEM_NAME CAGE_CODE PART_NUMBER COMPANY_NAME',
      { needs: 'FSC NIIN CAGE_CODE PART_NUMBER', kept: '' }],
    V_CHARACTERISTICS: ['characteristics', 'NIIN MRC REQUIREMENTS_STATEMENT CLEAR_TEXT_REPLY',
      { needs: 'NIIN MRC CLEAR_TEXT_REPLY', kept: '' }],
    P_CHARACTERISTICS_PICK: ['characteristics as text', 'FSC NIIN ITEM_NAME CHARACTERISTICS MEDICAL_NAME COMMON_NAME',
      { kept: 'CHARACTERISTICS MEDICAL_NAME COMMON_NAME' }],
    V_FREIGHT: ['freight data', 'NIIN ACTY_CD NMFC NMFC_SUB UFC HMC LTL LCL RVC WCC TCC SHC ADC ACC INTEG NMF_DESC',
      { key: 'ACTY_CD' }],
    V_FLIS_PACKAGING_1: ['packaging, part 1', `NIIN PICA_SICA PKG_CAT UNPKG_ITEM_WEIGHT UNPKG_ITEM_DIM UI TOS ICQ MOP
      CLNG_DRYING PRES_MAT WRAP_MAT CUSH_DUN THK UNIT_CONT PKG_DATA_SOURCE`, PACKAGING],
    V_FLIS_PACKAGING_2: ['packaging, part 2', `NIIN PICA_SICA INTER_CONT UCL SPC_MKG LVL_A LVL_B LVL_C UNIT_PACK_WEIGHT
      UNIT_PACK_DIM UNIT_PACK_CUBE OPI SUPPLEMENTAL_INSTRUCTIONS`, PACKAGING],
    V_FLIS_PACKAGING_3: ['packaging, part 3', 'NIIN PICA_SICA PKG_DESIGN_ACTY SPI_NO SPI_REV SPI_DATE CONT_NSN', PACKAGING],
    V_DSS_WEIGHT_AND_CUBE: ['weight and cube', 'NIIN DSS_WEIGHT DSS_CUBE'],
    V_MGMT_AIR_FORCE: ["the Air Force's management data", 'NIIN FUND BUDGET MMAC PVC ERRC'],
    V_MGMT_ARMY: ["the Army's management data", 'NIIN MATCAT_1 MATCAT_2 MATCAT_3 MATCAT_4_5 ARC'],
    V_MGMT_COAST_GUARD: ["the Coast Guard's management data", 'NIIN IAC SNC SMCC'],
    V_MGMT_MARINE_CORPS: ["the Marine Corps' management data", 'NIIN SAC CEC MEC MIC OTC PCC'],
    V_MGMT_NAVY: ["the Navy's management data", 'NIIN COG SMIC IRRC SMCC'],
    V_SOCOM_MANAGEMENT: ["Special Operations Command's management data", 'NIIN ICP A_L REP W_ESDC AR COS'],
    P_HISTORY_PICK: ['former items', 'FSC NIIN ITEM_NAME INC SOS CAGE_CODE PART_NUMBER',
      { key: 'CAGE_CODE PART_NUMBER', isHistory: true }],
    V_ITEM_IDENTIFICATION_HISTORY: ['former identification',
      'NIIN INC ISC DEMIL_CODE CRITL_CODE PMIC CANCELLED_DATE NIIN_STATUS_CODE', { isHistory: true }],
    V_MANAGEMENT_HISTORY: ['former management data',
      'NIIN MOE SOS AAC UI UNIT_PRICE CIIC SLC QUP REPLACEMENT_FSC REPLACEMENT_NIIN USC', { key: 'MOE USC', isHistory: true }],
    V_REFERENCE_NUMBER_HISTORY: ['former reference numbers', 'NIIN PART_NUMBER CAGE_CODE RNCC RNVC',
      { key: 'PART_NUMBER CAGE_CODE', isHistory: true }],
  }),
  ...about('cage', {
    P_CAGE: ['CAGE codes', 'CAGE_CODE CAGE_STATUS TYPE CAO COMPANY CITY STATE_PROVINCE ZIP_POSTAL_ZONE COUNTRY',
      { needs: 'CAGE_CODE COMPANY', kept: 'TYPE CAO' }],
    V_CAGE_ADDRESS: ['CAGE addresses', `CAGE_CODE COMPANY_NAME COMPANY_NAME_2 COMPANY_NAME_3 COMPANY_NAME_4 COMPANY_NAME_5
      STREET_ADDRESS_1 STREET_ADDRESS_2 PO_BOX CITY STATE ZIP COUNTRY DATE_EST LAST_UPDATE FORMER_NAME_1 FORMER_NAME_2
      FORMER_NAME_3 FORMER_NAME_4 FRN_DOM`, { needs: 'CAGE_CODE COMPANY_NAME' }],
    V_CAGE_STATUS_AND_TYPE: ['CAGE status and type', `CAGE_CODE STATUS TYPE CAO ADP PHONE FAX RPLM_CODE PARENT_CAGE
      ASSOC_CODE AFFIL_CODE BUS_SIZE PRIMARY_BUSINESS TYPE_OF_BUSINESS WOMAN_OWNED CNGRSL_DSTRCT DESIGNATOR`],
    P_H5_PICK: ['corporate associations', 'ASSOCIATION_CAGE CAGE_CODE COMPANY CITY STATE ZIP PROVINCE POSTAL_ZONE COUNTRY',
      { key: 'ASSOCIATION_CAGE' }],
    V_H5_CORPORATE: ['corporate structure',
      'CAGE_CODE PARENT_CAGE DESIGNATOR TYPE CAGE_STATUS ASSOCIATION_CAGE AFFILIATION_CODE CAO ADP'],
    V_H5_DOMESTIC: ['domestic addresses', 'CAGE_CODE STREET_1 STREET_2 PO_BOX CITY STATE ZIP COUNTRY PHONE FAX'],
    V_H5_FOREIGN: ['foreign addresses', 'CAGE_CODE STREET_1 STREET_2 PO_BOX CITY PROVINCE COUNTRY POSTAL_ZONE PHONE FAX'],
    V_H5_BUSINESS: ['kinds of business', 'CAGE_CODE BUSINESS_SIZE PRIMARY_BUSINESS BUSINESS_TYPE WOMAN_OWNED CLEAR_TEXT'],
  }),
  ...about('class', {
    V_H2_FSC: ['supply classes', 'FSC FSC_TITLE FSC_NOTES FSC_INCLUSIONS FSC_EXCLUSIONS'],
    V_H2_FSG: ['supply groups', 'FSC FSG_TITLE FSG_NOTES'],
    P_H2_PICK: ['titles of groups and classes', 'FSG FSC FSG_TITLE FSC_TITLE'],
  }),
  ...about('name', {
    P_H6_PICK: ['item names', 'INC ITEM_NAME FIIG FIIG_4 FSC IMM', { key: 'FSC' }],
    V_H6_NAME_INC: ['definitions of item names',
      'INC INC_STATUS CONCEPT_NO FIIG APP_KEY COND_CODE TYPE_CODE DT_ESTB_CANC DEFINITION'],
    V_H6_RELATED: ['related item names', 'INC RELATED_INC ITEM_NAME', { needs: 'INC RELATED_INC', key: 'RELATED_INC' }],
    V_H6_MODIFIER: ['class modifiers of item names', 'INC FSC MODIFIER', { key: 'FSC' }],
    V_FSC_IMM: ['managers of item names', 'INC FSC IMM', { key: 'FSC' }],
    V_COLLOQUIAL_NAME: ['colloquial names', 'INC RELATED_INC COLLOQUIAL_NAME',
      { needs: 'INC COLLOQUIAL_NAME', key: 'RELATED_INC COLLOQUIAL_NAME' }],
  }),
  ...about('dodic', {
    V_H3_AMMUNITION: ['ammunition codes', 'DODIC DODAC FSC INC_STATUS ITEM_NAME ITEM_DESCRIPTION', { key: 'DODAC' }],
    P_H3_PICK: ['names of ammunition codes', 'DODIC FSC DODAC ITEM_NAME INC_STATUS', { key: 'DODAC' }],
  }),
  ...about('code', {
    P_HELP: ['meanings of codes', 'CODE LITERAL DESCRIPTION REGS', { needs: 'CODE LITERAL', key: 'LITERAL' }],
  }),
];

const BY_NAME = new Map(PUBLOG_TABLES.map((table) => [table.name, table]));

export const pubLogTable = (name: string): PubLogTable | undefined => BY_NAME.get(name);
