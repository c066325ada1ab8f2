// The registry of layouts. A new DIC takes a line here; a new element, one in elements.ts.
import { CMD_FIELDS } from '../../../domain/catalog/model/line';
import { quote } from '../../../domain/kernel/values/parsed';
import { put, take, textOf, valuesIn } from './elements';
import {
  cancellation,
  characteristics,
  freight,
  IDENTIFICATION,
  identification,
  niinStatus,
  reference,
  references,
  standardization,
} from './item-sections';
import { phrases, recordedLines, submittedLine, unitChange } from './line-sections';
import { nested } from './nested';
import { addTo, elements, elementsOf, leftOut, listOf, objectsIn, type Section } from './sections';

const RULE_DATA = ['amc', 'amsc', 'nimsc', 'imc', 'imca', 'collaborators', 'receivers'];
const RECORDED_RULE = [
  ...RULE_DATA,
  'moe',
  'pica',
  'picaLoa',
  'sica',
  'sicaLoa',
  'submitters',
  'miltMmc',
  'assigned',
];

/** Segment T. Each carries the transaction's date. */
const deletedRules: Section = {
  write(source) {
    const rules = objectsIn(source, 'moeRules');
    const effectiveDate =
      rules.length > 0 ? textOf('effectiveDate', take(source, 'effectiveDate')) : '';
    return rules.map((each) => {
      const rule = textOf('rule', take(each, 'rule'));
      return { code: 'T', texts: { rule, subject: rule, effectiveDate, occurs: '1' } };
    });
  },
  read({ code, texts: { subject, rule = subject, effectiveDate, replacementNsn } }, { root }) {
    if (code !== 'T' || replacementNsn) return false;
    if (effectiveDate) put(root, 'effectiveDate', effectiveDate);
    addTo(root, 'moeRules', valuesIn({ rule }));
    return true;
  },
};

const LONGEST_VALUE = 21;

/** Segment Q for an error with a value, and P for one without. Neither has a place for words. */
const errors = (list: string): Section => ({
  write: (source) =>
    objectsIn({ [list]: take(source, list) }, list).map(({ drn, code, value }) => {
      const texts = { drn: textOf('drn', drn), returnCode: textOf('returnCode', code) };
      if (value === undefined) return { code: 'P', texts: { ...texts, occurs: '01' } };
      const shown = (typeof value === 'string' ? value : quote(value)).replace(/[^ -~]/g, '?');
      return { code: 'Q', texts: { ...texts, value: shown.slice(0, LONGEST_VALUE) } };
    }),
  read({ code, texts: { drn, returnCode, value } }, { root }) {
    const isError = code === 'P' || code === 'Q';
    if (isError) addTo(root, list, valuesIn({ code: returnCode, drn, value }));
    return isError;
  },
});

const dateAndMac = elements('effectiveDate', 'mac');
const wholeLine = [submittedLine, elementsOf('cmd', ['priceValidation'])];
const someElements = [
  dateAndMac,
  elementsOf('cmd', [...CMD_FIELDS, 'priceValidation']),
  unitChange,
  phrases,
  listOf('moeRules', { name: 'rule' }, RULE_DATA),
  elementsOf('identification', IDENTIFICATION),
];
const newRules = [
  listOf('moeRules', { segment: 'B' }, ['formerRule', ...RULE_DATA]),
  elements('effectiveDate'),
];
const undated = (...body: Section[]): Section[] => [...body, elements('effectiveDate')];
const wholeItem = [
  identification,
  ...newRules,
  references,
  freight,
  characteristics,
  ...wholeLine,
  elements('status', 'fsc'),
];

/** What any output may have besides its header. */
const output = (...body: Section[]): Section[] => [
  ...body,
  elements('date', 'effectiveDate', 'indicator', 'dcns', 'origin', 'generatedBy'),
  leftOut('id', 'cursor'),
];
const lines = [recordedLines('cmd', 'serviceCmd'), elements('deleted', 'reminder')];
const rules = [
  listOf('moeRules', { segment: 'B' }, RECORDED_RULE),
  listOf('removedRules', { name: 'rule', drn: '8280' }, RECORDED_RULE),
];
const itemSegments = [identification, references, standardization, freight, characteristics];
const segments = nested('segments', 'object', 'XSEG', [elements('status'), ...itemSegments]);
const identityChange = elements('status', 'replacementNsn', 'formerNsn', 'newNsn');
const fileData = nested('fileData', 'object', 'XFIL', [
  niinStatus('replacementNsn'),
  elements('moreReferences'),
  ...rules,
  ...itemSegments,
  recordedLines('cmd[]'),
  nested('future', 'list', 'XFUT', [
    elements('effectiveDate', 'dcns'),
    identityChange,
    ...lines,
    ...rules,
  ]),
]);

const TABLE: Readonly<Record<string, readonly Section[]>> = {
  'LAM LBM LCM LDM': wholeLine,
  'LAD LCD LDD LSS': someElements,
  'LAU LCU': newRules,
  LDU: [deletedRules, elements('effectiveDate')],
  LDZ: [elements('effectiveDate', 'requester')],
  LFU: [elements('originalDcn', 'inputDic')],
  'LMD LMX': [dateAndMac],
  'LNC LNK LNP LNR LNW LBC LBK LBR LBW': wholeItem,
  'LAR LCR LDR LAB': undated(references),
  'LAS LCS LDS': undated(standardization),
  LCC: undated(characteristics),
  'LAF LCF LDF': undated(freight),
  LCI: undated(elements('status')),
  LCG: [elements('effectiveDate', 'fsc')],
  'LKD LKE LKI LKU LKV': [cancellation],
  'LTI LSF': [elements('segments')],
  LSR: [references, elements('screening', 'segments')],

  KNA: output(leftOut('adjustments')),
  'KRE KRU': output(errors('errors')),
  KFS: output(
    niinStatus('replacementNiin'),
    errors('errors'),
    elements('replacementNsn', 'successors'),
  ),
  KFU: output(
    elements('originalDcn', 'originalDic', 'condition', 'suspenseStatus', 'answerDic'),
    errors('originalErrors'),
    recordedLines('lines[]'),
  ),
  'KIM KAM KCM KDM': output(...lines),
  KIF: output(...lines, ...rules, identityChange),
  KSS: output(...lines, elements('action', 'sos', 'formerSos')),
  'KAU KCU KDU KAT': output(...rules),
  'KAD KDD': [...output(...rules), segments],
  KCD: [...output(...rules, elements('unitPrice'), leftOut('cards')), segments],
  KDZ: output(elements('withdrawn', 'requester')),
  'KAR KCR KDR KAS KCS KDS KAF KCF KDF KCC KCI': [...output(), segments],
  KCG: output(identityChange),
  'KKD KKE KKI KKU KKV': output(niinStatus('replacementNsn')),
  ZRY: output(elements('typeOfChange', 'relatedNsn', 'revoked')),
  'KIR KIS KFE KMT': [...output(elements('replaces')), fileData],
  KTN: output(),
  KSR: output(elements('screening')),
  'KMR KNR KMS KMN': output(reference('reference'), elements('matches')),
  'KMH KMQ KMG KME KMP KMA': [...output(reference('reference'), reference('matched')), fileData],
};

export const LAYOUTS: ReadonlyMap<string, readonly Section[]> = new Map(
  Object.entries(TABLE).flatMap(([dics, sections]) =>
    dics.split(' ').map((dic) => [dic, sections]),
  ),
);

/** These hold other transactions, each under a header of its own. */
export const HOLDERS = ['LMD', 'LMX'];
