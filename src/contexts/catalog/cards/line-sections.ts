// Segment H, and phrases wherever they go.
import { I_AND_S_MASTER } from '../../../../domain/catalog/codes/phrase-codes';
import { ITEM_CODES } from '../../../../domain/catalog/elements/identification';
import {
  LINE,
  PHRASE_ELEMENTS,
  PRICE_VALIDATION_ELEMENT,
} from '../../../../domain/catalog/elements/management-data';
import type { RecordFormat } from '../../../../domain/kernel/output';
import type { Fields } from '../../../../domain/kernel/shape';
import { isObject, omit } from '../../../../domain/kernel/values/objects';
import { quote } from '../../../../domain/kernel/values/parsed';
import { dataGroup, LayoutError, type Segment, type Texts } from '../../../formats/cards/package';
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
  put,
  putAll,
  take,
  textOf,
  type Values,
  valuesIn,
} from '../../../formats/cards/values';
import { SEGMENT_LAYOUTS } from './segment-positions';

const LINE_FIELDS: Fields = { ...LINE.fields, ...ITEM_CODES };
const PHRASE_FIELDS: Fields = PHRASE_ELEMENTS;

const phraseGroups = listOf('phrases', PHRASE_FIELDS, { key: 'code' });

/** What a line has besides its phrases and the places of segment H. */
const placeless = elements(omit(LINE_FIELDS, 'phrases', ...Object.keys(SEGMENT_LAYOUTS.H.places)));

/** It gives a phrase's place in its segment H, from 1. What the segment could not hold of that phrase follows. */
const PHRASE_MARK = 'XPHR';
const restOfPhrase = elements(omit(PHRASE_FIELDS, 'code'));

/** The occurs counter has one digit. Further phrases follow as data groups. */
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

function segmentsOfLine(line: Values, format: RecordFormat): Segment[] {
  const all = objectsIn(line, 'phrases');
  const within = format === 'cards' ? all : all.slice(0, MOST_ON_THE_WIRE);
  return [
    {
      code: 'H',
      texts: placed(line, LINE_FIELDS, SEGMENT_LAYOUTS.H, format),
      repeats: within.map(phraseTexts),
    },
    ...placeless.write(line, format),
    ...within.flatMap((phrase, index) => {
      const rest = restOfPhrase.write(phrase, format);
      return rest.length > 0 ? [dataGroup(PHRASE_MARK, String(index + 1)), ...rest] : [];
    }),
    ...phraseGroups.write({ phrases: all.slice(within.length) }, format),
  ];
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
  codes: [PHRASE_MARK, ...phraseGroups.openers, ...phraseGroups.codes, ...placeless.codes],
  write: (source, format) => phraseGroups.write(objectIn(source, 'cmd') ?? {}, format),
  read(segment, reading) {
    if (reading.owner && placeless.read(segment, { root: reading.owner })) return true;
    const { code: own, quantitativeExpression } = PHRASE_ELEMENTS;
    const { drn, value = '' } = segment.code === 'R' ? segment.texts : {};
    if (drn === PHRASE_MARK && reading.owner) {
      const values = objectsIn(reading.owner, 'phrases')[Number(value) - 1];
      if (!values) throw new LayoutError(`Segment H has no phrase number ${quote(value)}.`);
      reading.open = { list: 'phrases', values };
      return true;
    }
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

/**
 * Moves the item's PMIC and ADPE code to each line in `cmd`, whose segment H has places for them, and
 * back. It must come before the sections that write the identification and the lines.
 */
export const itemCodes = (fields: readonly string[], hasLine = false): Section => ({
  fields,
  openers: [],
  codes: [],
  write(source) {
    const identification = objectIn(source, 'identification') ?? {};
    const given = Object.keys(ITEM_CODES).filter((name) => name in identification);
    if (hasLine && given.length > 0) source.cmd ??= {};
    const lines = linesIn(source);
    const own = Object.keys(ITEM_CODES).find((name) => lines.some((line) => name in line));
    if (own) throw new LayoutError(`A package has no place for cmd.${own}.`);
    if (lines.length === 0 || given.length === 0) return [];
    for (const name of given) {
      const code = take(identification, name);
      for (const line of lines) line[name] = code;
    }
    if (Object.keys(identification).length === 0) take(source, 'identification');
    return [];
  },
  read: () => false,
  finish(root) {
    for (const line of linesIn(root))
      for (const name of Object.keys(ITEM_CODES).filter((each) => each in line))
        put(objectFor(root, 'identification'), name, take(line, name));
  },
});

const linesIn = ({ cmd }: Values): Values[] => [cmd].flat().filter(isObject);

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
