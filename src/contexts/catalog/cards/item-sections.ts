// Segments E, K and T, where a list of places does not say all.
import {
  DELETION_REASON,
  EFFECTIVE_DATE,
  REPLACEMENT_NSN,
  STOCK_NUMBER,
} from '../../../../domain/catalog/elements/header';
import {
  IDENTIFICATION_ELEMENTS,
  NIIN_STATUS,
} from '../../../../domain/catalog/elements/identification';
import { ISC, STANDARDIZATION } from '../../../../domain/catalog/elements/standardization';
import type { RecordFormat } from '../../../../domain/kernel/output';
import { type Fields, group, list } from '../../../../domain/kernel/shape';
import { omit } from '../../../../domain/kernel/values/objects';
import type { Segment, Texts } from '../../../formats/cards/package';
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
import { inRunsOf, SEGMENT_LAYOUTS } from './segment-positions';

const REPLACED = { nsn: STOCK_NUMBER, isc: ISC };

/** A decision as the record has it, and as an LAS gives it. */
export const DECISION_FIELDS = { ...STANDARDIZATION.fields, replaced: list(group(REPLACED)) };

const placeless = elements(omit(STANDARDIZATION.fields, 'isc', 'originator', 'decided'));

/** 3.300.26. */
const MOST_RELATED_ON_THE_WIRE = 50;

/** How a decision lists its related items: an input as `replaced`, and a record as `relatedNsns`. */
export type RelatedList = 'replaced' | 'relatedNsns';

function takeRelated(decision: Values, name: RelatedList): Texts[] {
  if (name === 'replaced')
    return objectsIn(decision, name)
      .map((item) => takeTexts(item, REPLACED))
      .map(({ nsn, isc }) => ({ relatedNsn: nsn, relatedIsc: isc }));
  return [take(decision, name) ?? []]
    .flat()
    .map((nsn) => ({ relatedNsn: textOf(name, nsn, STOCK_NUMBER) }));
}

function decisionSegments(
  texts: Texts,
  related: readonly Texts[],
  format: RecordFormat,
): Segment[] {
  if (related.length === 0) return [{ code: 'E', texts }];
  return format === 'cards'
    ? related.map((item) => ({ code: 'E', texts: { ...texts, ...item } }))
    : inRunsOf(MOST_RELATED_ON_THE_WIRE, related).map((repeats) => ({ code: 'E', texts, repeats }));
}

/** Segment E. Each card repeats the item's own decision, beside one related item. */
export const standardization = (relatedList: RelatedList): Section => ({
  fields: ['standardization'],
  openers: ['E'],
  codes: placeless.codes,
  write(source, format) {
    const decision = objectIn(source, 'standardization');
    if (!decision) return [];
    const texts = {
      ...placed(decision, DECISION_FIELDS, SEGMENT_LAYOUTS.E, format),
      status: textOf('status', source.status),
    };
    return [
      ...decisionSegments(texts, takeRelated(decision, relatedList), format),
      ...placeless.write(decision, format),
    ];
  },
  read(segment, { root }) {
    const { texts, repeats = [] } = segment;
    const isDataGroup = segment.code === 'R' && placeless.codes.includes(texts.drn ?? '');
    if (!isDataGroup && segment.code !== 'E') return false;
    const decision = objectFor(root, 'standardization');
    if (isDataGroup) return placeless.read(segment, { root: decision });
    const { isc, originator, decided } = texts;
    putAll(decision, valuesIn({ isc, originator, decided }, DECISION_FIELDS));
    for (const { relatedNsn, relatedIsc, relatedOriginator, relatedDecided } of [
      texts,
      ...repeats,
    ]) {
      // One decision makes the whole relationship, so it has one originator and one date.
      putAll(
        decision,
        valuesIn({ originator: relatedOriginator, decided: relatedDecided }, DECISION_FIELDS),
      );
      const item = valuesIn({ nsn: relatedNsn, isc: relatedIsc }, REPLACED);
      if (relatedList === 'replaced' && (relatedNsn ?? relatedIsc))
        addTo(decision, relatedList, item);
      else if (relatedNsn) put(decision, relatedList, [item.nsn]);
    }
    return true;
  },
});

/** On the wire, one field holds the rule or the replacement. */
export const segmentT = (texts: Texts): Segment => ({
  code: 'T',
  texts: { ...texts, subject: texts.rule ?? texts.replacementNsn, occurs: '1' },
});

const CANCELLING = {
  effectiveDate: EFFECTIVE_DATE,
  replacementNsn: REPLACEMENT_NSN,
  deletionReason: DELETION_REASON,
};

/** Segment T, as it cancels an item. */
export const cancellation: Section = {
  fields: Object.keys(CANCELLING),
  openers: ['T'],
  codes: [],
  write: (source) => [segmentT(takeTexts(source, CANCELLING))],
  read({ code, texts }, { root }) {
    const { effectiveDate, subject, replacementNsn = subject, deletionReason, rule } = texts;
    if (code !== 'T' || rule) return false;
    putAll(root, valuesIn({ effectiveDate, replacementNsn, deletionReason }, CANCELLING));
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
    const dated = rules.length > 0 ? takeTexts(source, { effectiveDate: EFFECTIVE_DATE }) : {};
    return rules.map((each) =>
      segmentT({
        ...dated,
        rule: textOf('rule', take(each, 'rule')),
        ...takeTexts(each, { deletionReason: DELETION_REASON }),
      }),
    );
  },
  read({ code, texts }, { root }) {
    const { subject, rule = subject, effectiveDate, replacementNsn, deletionReason } = texts;
    if (code !== 'T' || replacementNsn) return false;
    if (effectiveDate) put(root, 'effectiveDate', effectiveDate);
    addTo(root, 'moeRules', valuesIn({ rule, deletionReason }));
    return true;
  },
};

const STATUS_FIELDS: Fields = {
  status: NIIN_STATUS,
  effectiveDate: EFFECTIVE_DATE,
  demil: IDENTIFICATION_ELEMENTS.demil,
};

/** Segment K. A KFS gives the replacement's NIIN too, and its NSN only where the class is known. */
export const niinStatus = (replacement: 'replacementNiin' | 'replacementNsn'): Section => ({
  fields: ['status', 'demil', replacement],
  openers: ['K'],
  codes: [],
  write(source) {
    const texts = takeTexts(source, STATUS_FIELDS);
    const niin = textOf('replacementNiin', source.replacementNiin);
    const nsn = textOf('replacementNsn', source.replacementNsn, REPLACEMENT_NSN);
    take(source, replacement);
    const isWhole = niin && /^\d{13}$/.test(nsn) && nsn.endsWith(niin);
    if (isWhole) take(source, 'replacementNsn');
    const number = isWhole || replacement === 'replacementNsn' ? nsn : niin.padStart(13);
    return [
      { code: 'K', texts: { ...texts, occurs: number.trim() ? '1' : '0', replacement: number } },
    ];
  },
  read({ code, texts: { status, effectiveDate, demil, replacement: number = '' } }, { root }) {
    if (code !== 'K') return false;
    Object.assign(root, valuesIn({ status, effectiveDate, demil }));
    if (!number.trim()) return true;
    if (replacement === 'replacementNiin') root.replacementNiin = number.slice(4);
    if (replacement === 'replacementNsn' || !number.startsWith(' '))
      root.replacementNsn = valueOf('nsn', number, REPLACEMENT_NSN);
    return true;
  },
});
