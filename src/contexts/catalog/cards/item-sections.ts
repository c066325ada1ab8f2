// Segments C, E, K, P, Q and T, where a list of places does not say all.
import {
  EFFECTIVE_DATE,
  REPLACEMENT_NSN,
  STOCK_NUMBER,
} from '../../../../domain/catalog/elements/header';
import { ISC, STANDARDIZATION } from '../../../../domain/catalog/elements/standardization';
import { group, list } from '../../../../domain/kernel/shape';
import { omit } from '../../../../domain/kernel/values/objects';
import { quote } from '../../../../domain/kernel/values/parsed';
import type { Segment } from '../../../formats/cards/package';
import { elements, placed, type Section } from '../../../formats/cards/sections';
import {
  addTo,
  objectFor,
  objectIn,
  objectsIn,
  put,
  putAll,
  take,
  takeTexts,
  textOf,
  valueOf,
  type Values,
  valuesIn,
} from '../../../formats/cards/values';
import { FIRST_PART_WIDTH, SEGMENT_LAYOUTS } from './segment-positions';

/** A long number runs on to a second card (3.300.7). */
export const twoCards = (section: Section): Section => ({
  ...section,
  write: (source, format) =>
    section.write(source, format).map((segment) => {
      const { partNumber = '', ...texts } = segment.texts;
      if (format !== 'cards' || partNumber.length <= FIRST_PART_WIDTH) return segment;
      return {
        ...segment,
        texts: { ...texts, partNumber: partNumber.slice(0, FIRST_PART_WIDTH) },
        repeats: [{ rest: partNumber.slice(FIRST_PART_WIDTH) }],
      };
    }),
  read(segment, reading) {
    const { texts, repeats: [{ rest } = {}] = [] } = segment;
    if (!rest) return section.read(segment, reading);
    const partNumber = (texts.partNumber ?? '').padEnd(FIRST_PART_WIDTH) + rest;
    return section.read({ ...segment, texts: { ...texts, partNumber } }, reading);
  },
});

const REPLACED = { nsn: STOCK_NUMBER, isc: ISC };

/** A decision as the record has it, and as an LAS gives it. */
export const DECISION_FIELDS = { ...STANDARDIZATION.fields, replaced: list(group(REPLACED)) };

const placeless = elements(omit(STANDARDIZATION.fields, 'isc', 'originator', 'decided'));

/** A segment E for the item's own decision, then one for each item that it replaces. */
export const standardization: Section = {
  fields: ['standardization'],
  openers: ['E'],
  codes: placeless.codes,
  write(source, format) {
    const decision = objectIn(source, 'standardization');
    if (!decision) return [];
    const replaced = (item: Values): Segment => {
      const { nsn, isc } = takeTexts(item, REPLACED);
      return { code: 'E', texts: { occurs: '01', relatedNsn: nsn, relatedIsc: isc } };
    };
    return [
      { code: 'E', texts: placed(decision, DECISION_FIELDS, SEGMENT_LAYOUTS.E, format) },
      ...placeless.write(decision, format),
      ...objectsIn(decision, 'replaced').map(replaced),
    ];
  },
  read(segment, { root }) {
    const { drn = '', isc, originator, decided, relatedNsn, relatedIsc } = segment.texts;
    const isDataGroup = segment.code === 'R' && placeless.codes.includes(drn);
    if (!isDataGroup && segment.code !== 'E') return false;
    const decision = objectFor(root, 'standardization');
    if (isDataGroup) return placeless.read(segment, { root: decision });
    putAll(decision, valuesIn({ isc, originator, decided }, DECISION_FIELDS));
    if (relatedNsn ?? relatedIsc)
      addTo(decision, 'replaced', valuesIn({ nsn: relatedNsn, isc: relatedIsc }, REPLACED));
    return true;
  },
};

const CANCELLING = { effectiveDate: EFFECTIVE_DATE, replacementNsn: REPLACEMENT_NSN };

/** Segment T, as it cancels an item. */
export const cancellation: Section = {
  fields: Object.keys(CANCELLING),
  openers: ['T'],
  codes: [],
  write(source) {
    const texts = takeTexts(source, CANCELLING);
    return [{ code: 'T', texts: { ...texts, subject: texts.replacementNsn, occurs: '1' } }];
  },
  read({ code, texts: { effectiveDate, subject, replacementNsn = subject, rule } }, { root }) {
    if (code !== 'T' || rule) return false;
    putAll(root, valuesIn({ effectiveDate, replacementNsn }, CANCELLING));
    return true;
  },
};

/** Segment T, as it deletes MOE Rules. Each carries the transaction's date. */
export const deletedRules: Section = {
  fields: ['moeRules'],
  openers: ['T'],
  codes: [],
  write(source) {
    const rules = objectsIn(source, 'moeRules');
    const effectiveDate =
      rules.length > 0
        ? textOf('effectiveDate', take(source, 'effectiveDate'), EFFECTIVE_DATE)
        : '';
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

/** Segment K. A KFS gives the replacement's NIIN too, and its NSN only where the class is known. */
export const niinStatus = (replacement: 'replacementNiin' | 'replacementNsn'): Section => ({
  fields: ['status', replacement],
  openers: ['K'],
  codes: [],
  write(source) {
    const status = textOf('status', take(source, 'status'));
    const niin = textOf('replacementNiin', source.replacementNiin);
    const nsn = textOf('replacementNsn', source.replacementNsn, REPLACEMENT_NSN);
    take(source, replacement);
    const isWhole = niin && /^\d{13}$/.test(nsn) && nsn.endsWith(niin);
    if (isWhole) take(source, 'replacementNsn');
    const number = isWhole || replacement === 'replacementNsn' ? nsn : niin.padStart(13);
    return [{ code: 'K', texts: { status, replacement: number } }];
  },
  read({ code, texts: { status, replacement: number = '' } }, { root }) {
    if (code !== 'K') return false;
    Object.assign(root, valuesIn({ status }));
    if (!number.trim()) return true;
    if (replacement === 'replacementNiin') root.replacementNiin = number.slice(4);
    if (replacement === 'replacementNsn' || !number.startsWith(' '))
      root.replacementNsn = valueOf('nsn', number, REPLACEMENT_NSN);
    return true;
  },
});

const LONGEST_VALUE = 21;

/** Segment Q for an error with a value, and P for one without. Neither has a place for words. */
export const errors = (name: string): Section => ({
  fields: [name],
  openers: ['P', 'Q'],
  codes: [],
  write: (source) =>
    objectsIn({ [name]: take(source, name) }, name).map(({ drn, code, value }) => {
      const texts = { drn: textOf('drn', drn), returnCode: textOf('returnCode', code) };
      if (value === undefined) return { code: 'P', texts: { ...texts, occurs: '01' } };
      const shown = (typeof value === 'string' ? value : quote(value)).replace(/[^ -~]/g, '?');
      return { code: 'Q', texts: { ...texts, value: shown.slice(0, LONGEST_VALUE) } };
    }),
  read({ code, texts: { drn, returnCode, value } }, { root }) {
    const isError = code === 'P' || code === 'Q';
    if (isError) addTo(root, name, valuesIn({ code: returnCode, drn, value }));
    return isError;
  },
});
