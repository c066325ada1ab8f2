// Segment H, and phrases wherever they go.
import { I_AND_S_MASTER } from '../../../../domain/catalog/codes/phrase-codes';
import {
  LINE,
  PHRASE_ELEMENTS,
  PRICE_VALIDATION_ELEMENT,
} from '../../../../domain/catalog/elements/management-data';
import type { RecordFormat } from '../../../../domain/kernel/output';
import type { Fields } from '../../../../domain/kernel/shape';
import { isObject, omit } from '../../../../domain/kernel/values/objects';
import { LayoutError, type Segment, type Texts } from '../../../formats/cards/package';
import {
  elements,
  elementsOf,
  joined,
  listOf,
  placed,
  type Section,
} from '../../../formats/cards/sections';
import {
  addTo,
  objectFor,
  objectIn,
  objectsIn,
  putAll,
  take,
  textOf,
  type Values,
  valuesIn,
} from '../../../formats/cards/values';
import { SEGMENT_LAYOUTS } from './segment-positions';

const LINE_FIELDS: Fields = LINE.fields;
const PHRASE_FIELDS: Fields = PHRASE_ELEMENTS;

const phraseGroups = listOf('phrases', PHRASE_FIELDS, { key: 'code' });

/** What a line has besides its phrases and the places of segment H. */
const placeless = elements(omit(LINE_FIELDS, 'phrases', ...Object.keys(SEGMENT_LAYOUTS.H.places)));

/** The occurs counter has one digit. */
const MOST_ON_THE_WIRE = 9;

/** One field holds whichever of three elements the phrase code calls for (3.300.11). */
function relatedFor(code: unknown): string {
  const letter = typeof code === 'string' ? code.trim().toUpperCase() : '';
  if (letter === 'K') return 'quantitativeExpression';
  return letter === 'R' ? 'technicalDocument' : 'relatedNsn';
}

const placesFor = ({ code }: Values): string[] => [
  'code',
  relatedFor(code),
  'quantityPerAssembly',
  'unitOfMeasure',
];

function phraseTexts(phrase: Values): Texts {
  const [code, related, quantityPerAssembly, unitOfMeasure] = placesFor(phrase).map((name) =>
    textOf(name, take(phrase, name), PHRASE_FIELDS[name]),
  );
  return { code, related, quantityPerAssembly, unitOfMeasure };
}

/** If the segment has no place for one of the phrases, all follow as data groups, in their order. */
function segmentsOfLine(line: Values, format: RecordFormat): Segment[] {
  const phrases = objectsIn(line, 'phrases');
  const fit =
    (format === 'cards' || phrases.length <= MOST_ON_THE_WIRE) &&
    phrases.every(
      (phrase) =>
        textOf('code', phrase.code) &&
        Object.keys(phrase).every((name) => placesFor(phrase).includes(name)),
    );
  const texts = placed(line, LINE_FIELDS, SEGMENT_LAYOUTS.H, format);
  const groups = placeless.write(line, format);
  return fit
    ? [{ code: 'H', texts, repeats: phrases.map(phraseTexts) }, ...groups]
    : [{ code: 'H', texts }, ...groups, ...phraseGroups.write(line, format)];
}

function lineIn({ texts, repeats = [] }: Segment): Values {
  const line = valuesIn(texts, LINE_FIELDS);
  for (const { code = I_AND_S_MASTER, related, ...rest } of repeats)
    addTo(line, 'phrases', {
      code,
      ...valuesIn({ [relatedFor(code)]: related, ...rest }, PHRASE_FIELDS),
    });
  return line;
}

/** A phrase is DRN 2862, then its data. A quantitative expression alone is phrase K (vol. 6, 6.2.9.b). */
export const phrases: Section = {
  fields: ['cmd'],
  openers: [],
  codes: [...phraseGroups.openers, ...phraseGroups.codes, ...placeless.codes],
  write: (source, format) => phraseGroups.write(objectIn(source, 'cmd') ?? {}, format),
  read(segment, reading) {
    if (reading.owner && placeless.read(segment, { root: reading.owner })) return true;
    const { code: own, quantitativeExpression } = PHRASE_ELEMENTS;
    const { drn, value = '' } = segment.code === 'R' ? segment.texts : {};
    const isQuantity = drn === quantitativeExpression.drn && reading.open?.list !== 'phrases';
    if (drn === own.drn || isQuantity) {
      const code = isQuantity ? 'K' : value.trim() || I_AND_S_MASTER;
      const line = reading.owner ?? objectFor(reading.root, 'cmd');
      reading.open = { list: 'phrases', values: addTo(line, 'phrases', { code }) };
      if (!isQuantity) return true;
    }
    return phraseGroups.read(segment, reading);
  },
};

/** A submitted line has its maintenance action code in the MOE's place (app. A-162, note AT). */
export const submittedLine = joined(
  {
    fields: ['cmd', 'effectiveDate', 'mac'],
    openers: ['H'],
    codes: phrases.codes,
    write(source, format) {
      const line = objectIn(source, 'cmd') ?? {};
      const own = ['moe', 'effectiveDate'].find((name) => name in line);
      if (own) throw new LayoutError(`A package has no place for cmd.${own}.`);
      Object.assign(line, {
        effectiveDate: take(source, 'effectiveDate'),
        moe: take(source, 'mac'),
      });
      return segmentsOfLine(line, format);
    },
    read(segment, reading) {
      if (segment.code !== 'H') return phrases.read(segment, reading);
      if (reading.owner) throw new LayoutError('A transaction has one segment H.');
      const { effectiveDate, moe: mac, ...cmd } = lineIn(segment);
      putAll(reading.root, { effectiveDate, mac });
      reading.owner = Object.assign(objectFor(reading.root, 'cmd'), cmd);
      return true;
    },
  },
  elementsOf('cmd', { priceValidation: PRICE_VALIDATION_ELEMENT }),
);

/** A line of an output, or a list of them. After the last field that holds a line, another is an error. */
export const recordedLines = (name: string, isList: boolean, isLast: boolean): Section => ({
  fields: [name],
  openers: ['H'],
  codes: phrases.codes,
  write: (source, format) =>
    [source[name]]
      .flat()
      .filter(isObject)
      .flatMap((line) => segmentsOfLine(line, format)),
  read(segment, reading) {
    if (segment.code !== 'H') return phrases.read(segment, reading);
    if (!isList && name in reading.root) {
      if (isLast) throw new LayoutError('The package has more of segment H than its DIC takes.');
      return false;
    }
    reading.owner = lineIn(segment);
    if (isList) addTo(reading.root, name, reading.owner);
    else reading.root[name] = reading.owner;
    return true;
  },
});

/** DRN 0218 is read, not written. We infer its order from vol. 6, 6.2.9.b(3) and (5). */
export const unitChange: Section = {
  fields: ['cmd'],
  openers: [],
  codes: ['0218'],
  write: () => [],
  read({ code, texts: { drn, value = '' } }, { root }) {
    if (code !== 'R' || drn !== '0218') return false;
    const chain = /^(?<unitOfIssue>\w\w)(?<unitPrice>\w{9})(?<qup>.)(?<conversionFactor>\d{5}) *$/;
    const texts = chain.exec(value)?.groups;
    if (!texts)
      throw new LayoutError('DRN 0218 is a unit (2), price (9), unit pack (1) and factor (5).');
    putAll(objectFor(root, 'cmd'), valuesIn(texts, LINE_FIELDS));
    return true;
  },
};
