import { CMD_FIELDS } from '../../../domain/catalog/model/line';
import { traitsOf } from '../../../domain/catalog/registry';

const PHRASE = 'phraseCode relatedNsn quantitativeExpression technicalDocument';
const LINE = `effectiveDate mac ${CMD_FIELDS.join(' ')} ${PHRASE}`;
const RULE_DATA = 'amc amsc nimsc imc imca collaborators receivers';

const part = (name: string, fields: string): string => fields.replace(/\w+/g, `${name}.$&`);
const NUMBER = part('references', 'cage partNumber');
const REFERENCE = `${NUMBER} ${part('references', 'rncc rnvc dac rnaac')}`;
const CHARACTERISTIC = part('characteristics', 'mrc requirement reply');
const DECISION = part('standardization', 'isc originator decided');
const IDENTIFICATION = part('identification', 'itemName inc typeOfIdentification demil');
const item = (identifiedBy: string): string =>
  `${IDENTIFICATION} ${identifiedBy} rule ${RULE_DATA} ${LINE.replace('effectiveDate ', '')}`;

const COLUMNS: Readonly<Record<string, string>> = {
  'LAM LBM LCM LAD LCD': LINE,
  LDM: 'effectiveDate mac',
  LDD: `effectiveDate mac reparability managementControl ${PHRASE}`,
  LAU: `effectiveDate rule ${RULE_DATA}`,
  LCU: `effectiveDate rule formerRule ${RULE_DATA}`,
  LDU: 'effectiveDate rule',
  LDZ: 'effectiveDate requester',
  'LMD LMX': `${LINE} rule formerRule ${RULE_DATA}`,
  LFU: 'originalDcn inputDic',
  'LNC LNK LNP LNR': `fsc ${item(REFERENCE)}`,
  LNW: `fsc ${item(CHARACTERISTIC)}`,
  'LBC LBK LBR': item(REFERENCE),
  LBW: item(CHARACTERISTIC),
  'LAR LCR LAB': REFERENCE,
  LDR: NUMBER,
  LAS: `${DECISION} replaced.nsn replaced.isc`,
  LCS: DECISION,
  LDS: 'replaced.nsn',
  LCC: CHARACTERISTIC,
  'LAF LCF': part('freight', 'nmfc sic ufc hmc crc lcl rvc wcc tcc shc adcd acsh description'),
  LDF: part('freight', 'nmfc sic ufc'),
  LCI: 'newStatus',
  LSS: 'mac sos',
  LCG: 'effectiveDate fsc',
  'LKD LKE LKU': 'effectiveDate replacementNsn',
  'LKI LKV': 'effectiveDate',
  'LTI LSF': 'segments',
  LSR: `screening segments ${NUMBER} references.rncc references.rnvc`,
  YBA: 'action inputDic requester',
};

/** The usual columns of each DIC. A table may have any of the others too. */
export const TEMPLATES: ReadonlyMap<string, readonly string[]> = new Map(
  Object.entries(COLUMNS).flatMap(([dics, columns]) =>
    dics
      .split(' ')
      .map((dic) => [
        dic,
        `dic dcn ${traitsOf(dic)?.namesNoItem ? '' : 'nsn '}${columns}`.split(' '),
      ]),
  ),
);
