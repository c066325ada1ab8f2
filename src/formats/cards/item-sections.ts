// Segments A, C, E, K and T, and the data groups that stand in for segments G and V.
import { put, take, textOf, valueOf, type Values, valuesIn } from './elements';
import { type Segment } from './package';
import { FIRST_PART_WIDTH } from './positions';
import {
  addTo,
  groupsOf,
  listOf,
  objectFor,
  objectIn,
  objectsIn,
  one,
  placed,
  readGroup,
  type Section,
} from './sections';

const fields = (names: string): string[] => names.trim().split(/\s+/);

export const IDENTIFICATION = fields(`itemName inc description fiig typeOfIdentification rpdmrc
  criticality demil demilIntegrity pmic adpe hmic esd hcc scheduleB enac iuid niinAssigned`);

export const identification = one('identification', { segment: 'A' }, IDENTIFICATION);

export const characteristics = listOf('characteristics', { name: 'mrc' }, ['requirement', 'reply']);

export const freight = one(
  'freight',
  { name: 'nmfc' },
  fields('sic ufc hmc crc lcl rvc wcc tcc shc adcd acsh description'),
);

/** A long number runs on to a second card (3.300.7). */
const twoCards = (section: Section): Section => ({
  write: (source, form) =>
    section.write(source, form).map((segment) => {
      const { partNumber = '', ...texts } = segment.texts;
      if (form !== 'cards' || partNumber.length <= FIRST_PART_WIDTH) return segment;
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

const REFERENCE_DATA = fields('partNumber rnfc rnsc hcc msds');

export const references = twoCards(listOf('references', { segment: 'C' }, REFERENCE_DATA));

/** One reference number under a name of its own, such as the one that was screened. */
export const reference = (name: string): Section =>
  twoCards(one(name, { segment: 'C' }, REFERENCE_DATA));

/** A segment E for the item's own decision, then one for each item that it replaces. */
export const standardization: Section = {
  write(source, form) {
    const decision = objectIn(source, 'standardization');
    if (!decision) return [];
    const replaced = (item: Values): Segment => ({
      code: 'E',
      texts: {
        occurs: '01',
        relatedNsn: textOf('nsn', take(item, 'nsn')),
        relatedIsc: textOf('isc', take(item, 'isc')),
      },
    });
    return [
      { code: 'E', texts: placed(decision, 'E', form) },
      ...groupsOf(decision, ['relatedNsns']),
      ...objectsIn(decision, 'replaced').map(replaced),
    ];
  },
  read(segment, { root }) {
    const decision = (): Values => objectFor(root, 'standardization');
    if (segment.code !== 'E') return readGroup(segment, ['relatedNsns'], decision);
    const { isc, originator, decided, relatedNsn, relatedIsc } = segment.texts;
    const own = decision();
    for (const [name, value] of Object.entries(valuesIn({ isc, originator, decided })))
      put(own, name, value);
    if (relatedNsn ?? relatedIsc)
      addTo(own, 'replaced', valuesIn({ nsn: relatedNsn, isc: relatedIsc }));
    return true;
  },
};

/** Segment T, as it cancels an item. */
export const cancellation: Section = {
  write(source) {
    const [effectiveDate, replacementNsn] = ['effectiveDate', 'replacementNsn'].map((name) =>
      textOf(name, take(source, name)),
    );
    const texts = { effectiveDate, replacementNsn, subject: replacementNsn, occurs: '1' };
    return [{ code: 'T', texts }];
  },
  read({ code, texts: { effectiveDate, subject, replacementNsn = subject, rule } }, { root }) {
    if (code !== 'T' || rule) return false;
    for (const [name, value] of Object.entries(valuesIn({ effectiveDate, replacementNsn })))
      put(root, name, value);
    return true;
  },
};

/** Segment K. A KFS gives the replacement's NIIN too, and its NSN only where the class is known. */
export const niinStatus = (replacement: 'replacementNiin' | 'replacementNsn'): Section => ({
  write(source) {
    const [status, niin, nsn] = ['status', 'replacementNiin', 'replacementNsn'].map((name) =>
      textOf(name, name === 'status' || name === replacement ? take(source, name) : source[name]),
    );
    const isWhole = niin && /^\d{13}$/.test(nsn ?? '') && nsn?.endsWith(niin);
    if (isWhole) take(source, 'replacementNsn');
    const number = isWhole || replacement === 'replacementNsn' ? nsn : niin?.padStart(13);
    return [{ code: 'K', texts: { status, replacement: number } }];
  },
  read({ code, texts: { status, replacement: number = '' } }, { root }) {
    if (code !== 'K') return false;
    Object.assign(root, valuesIn({ status }));
    if (!number.trim()) return true;
    if (replacement === 'replacementNiin') root.replacementNiin = number.slice(4);
    if (replacement === 'replacementNsn' || !number.startsWith(' '))
      root.replacementNsn = valueOf('nsn', number);
    return true;
  },
});
