// The tables and columns of PUB LOG that an import puts on an item's record, under other names.
import { codes } from '../../../../domain/kernel/code-table';
import { columnKey } from '../../../formats/files/table';

const HOLDS: Readonly<Record<string, string>> = {
  criticality: 'CRIT_CD',
  typeOfIdentification: 'II',
  demil: 'DMIL',
  demilIntegrity: 'DMIL_INT_CD',
  niinAssigned: 'NIIN_ASGMT',
  esd: 'ESD_EMI',
  iuid: 'IUID_INDICATOR',
  cmd: 'V_FLIS_MANAGEMENT MOE USC',
  phrases: `V_FLIS_PHRASE PHRS_CD PHRASE_STATEMENT ORDER_OF_USE JUMP_TO_CODE QPA UM TECH_DOC_NBR
    QNTV_EXPRSN`,
  moeRules: 'V_MOE_RULE MOE_RL MOE_CD DT_ASGND PICA PICA_LOA SICA SICA_LOA AUTH_COLLAB',
  references: 'V_FLIS_PART P_PART_PICK RNCC RNVC DAC RNAAC RNFC RNSC RNJC SADC MSDS',
  characteristics: 'V_CHARACTERISTICS MRC REQUIREMENTS_STATEMENT CLEAR_TEXT_REPLY',
  standardization: 'V_FLIS_STANDARDIZATION RELATED_NSN ORIG_STDZN_DEC DT_STDZN_DEC',
};

const HOLDERS = new Map(
  Object.entries(HOLDS).flatMap(([holder, names]) =>
    codes(names).map((name) => [columnKey(name), holder] as const),
  ),
);

/** The look-up's column that has what DLA gives under this name. */
export const columnHolding = (name: string): string | undefined => HOLDERS.get(columnKey(name));
