// Segment H, and phrases wherever they go.
import { I_AND_S_MASTER } from '../../../domain/catalog/codes/phrase-codes';
import { PHRASE_ELEMENTS } from '../../../domain/catalog/elements/management-data';
import { drnsOf, put, take, textOf, type Values, valuesIn } from './elements';
import { type RecordFormat, LayoutError, type Segment, type Texts } from './package';
import {
  addTo,
  groupsOf,
  listOf,
  objectFor,
  objectIn,
  objectsIn,
  placed,
  type Section,
} from './sections';

const PHRASE_DATA = Object.keys(PHRASE_ELEMENTS).filter((name) => name !== 'code');
const phraseGroups = listOf('phrases', { name: 'code' }, PHRASE_DATA);

/** A line's `generatedBy`, as against its output's. */
const GENERATOR = 'lineGeneratedBy';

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
    textOf(name, take(phrase, name)),
  );
  return { code, related, quantityPerAssembly, unitOfMeasure };
}

/** If the segment has no place for one of the phrases, all follow as data groups, in their order. */
function segmentsOfLine(line: Values, form: RecordFormat): Segment[] {
  const phrases = objectsIn(line, 'phrases');
  const fit =
    (form === 'cards' || phrases.length <= MOST_ON_THE_WIRE) &&
    phrases.every(
      (phrase) =>
        textOf('code', phrase.code) &&
        Object.keys(phrase).every((name) => placesFor(phrase).includes(name)),
    );
  const texts = placed(line, 'H', form);
  const generator = groupsOf({ [GENERATOR]: take(line, 'generatedBy') }, [GENERATOR]);
  return fit
    ? [{ code: 'H', texts, repeats: phrases.map(phraseTexts) }, ...generator]
    : [{ code: 'H', texts }, ...generator, ...phraseGroups.write(line, form)];
}

function lineIn({ texts, repeats = [] }: Segment): Values {
  const line = valuesIn(texts);
  for (const { code = I_AND_S_MASTER, related, ...rest } of repeats)
    addTo(line, 'phrases', { code, ...valuesIn({ [relatedFor(code)]: related, ...rest }) });
  return line;
}

/** A phrase is DRN 2862, then its data. A quantitative expression alone is phrase K (vol. 6, 6.2.9.b). */
export const phrases: Section = {
  write: (source, form) => phraseGroups.write(objectIn(source, 'cmd') ?? {}, form),
  read(segment, reading) {
    const { code: own, quantitativeExpression } = PHRASE_ELEMENTS;
    const { drn, value = '' } = segment.code === 'R' ? segment.texts : {};
    if (reading.line && drn === drnsOf(GENERATOR)[0]) {
      reading.line.generatedBy = value;
      return true;
    }
    const isQuantity = drn === quantitativeExpression.drn && reading.open?.list !== 'phrases';
    if (drn === own.drn || isQuantity) {
      const code = isQuantity ? 'K' : value.trim() || I_AND_S_MASTER;
      const line = reading.line ?? objectFor(reading.root, 'cmd');
      reading.open = { list: 'phrases', values: addTo(line, 'phrases', { code }) };
      if (!isQuantity) return true;
    }
    return phraseGroups.read(segment, reading);
  },
};

/** A submitted line has its maintenance action code in the MOE's place (app. A-162, note AT). */
export const submittedLine: Section = {
  write(source, form) {
    const line = objectIn(source, 'cmd') ?? {};
    const own = ['moe', 'effectiveDate'].find((name) => name in line);
    if (own) throw new LayoutError(`A package has no place for cmd.${own}.`);
    Object.assign(line, { effectiveDate: take(source, 'effectiveDate'), moe: take(source, 'mac') });
    return segmentsOfLine(line, form);
  },
  read(segment, reading) {
    if (segment.code !== 'H') return phrases.read(segment, reading);
    if (reading.line) throw new LayoutError('A transaction has one segment H.');
    const { effectiveDate, moe: mac, ...cmd } = lineIn(segment);
    for (const [name, value] of Object.entries({ effectiveDate, mac }))
      if (value !== undefined) put(reading.root, name, value);
    reading.line = Object.assign(objectFor(reading.root, 'cmd'), cmd);
    return true;
  },
};

/** The lines of an output: one under each name in turn, or any number under a name with `[]`. */
export const recordedLines = (...names: string[]): Section => ({
  write: (source, form) =>
    names
      .flatMap((name) => objectsIn({ [name]: [source[name.replace('[]', '')]].flat() }, name))
      .flatMap((line) => segmentsOfLine(line, form)),
  read(segment, reading) {
    if (segment.code !== 'H') return phrases.read(segment, reading);
    const name = names.find((each) => each.endsWith('[]') || !(each in reading.root));
    if (!name) throw new LayoutError('The package has more of segment H than its DIC takes.');
    reading.line = lineIn(segment);
    if (name.endsWith('[]')) addTo(reading.root, name.replace('[]', ''), reading.line);
    else reading.root[name] = reading.line;
    return true;
  },
});

/** DRN 0218 is read, not written. We infer its order from vol. 6, 6.2.9.b(3) and (5). */
export const unitChange: Section = {
  write: () => [],
  read({ code, texts: { drn, value = '' } }, { root }) {
    if (code !== 'R' || drn !== '0218') return false;
    const chain = /^(?<unitOfIssue>\w\w)(?<unitPrice>\w{9})(?<qup>.)(?<conversionFactor>\d{5}) *$/;
    const texts = chain.exec(value)?.groups;
    if (!texts)
      throw new LayoutError('DRN 0218 is a unit (2), price (9), unit pack (1) and factor (5).');
    for (const [name, each] of Object.entries(valuesIn(texts)))
      put(objectFor(root, 'cmd'), name, each);
    return true;
  },
};
