// Where each field of the catalog's segments lies, on cards and in a variable-length record.
// Paragraphs 3.300.n are those of the provisioning screening manual, ch. III.
import type { Texts } from '../../../formats/cards/package';
import { at, CARD, type Places, type SegmentLayouts } from '../../../formats/cards/positions';

const second = (position: number): number => CARD + position;

/** Places on cards for several values of one kind, named `name0`, `name1` and so on. */
const series = (name: string, width: number, ...positions: number[]): Places =>
  Object.fromEntries(positions.map((position, index) => [`${name}${index}`, at(width, position)]));

/** DLAM 4140.2 app. E-430 P, 3.b. */
export const YBA_PLACES: Places = {
  dic: at(3, 1),
  action: at(1, 4),
  dcn: at(16, 5),
  dcnSuffix: at(3, 21),
  nsn: at(13, 24),
  inputDic: at(3, 37),
  requester: at(5, 40),
  priority: at(1, 45),
  media: at(1, 46),
};

const oneOrTwoCards = (more: number): string => (more === 0 ? '1' : 'J2');
const NO_CLASS = { from: 27, width: 4 };

export const SEGMENT_LAYOUTS = {
  // 3.300.3 and 3.300.23
  A: {
    code: 'A',
    overflows: true,
    shortest: 28,
    places: {
      fiig: at(6, 41, 13),
      inc: at(5, 47, 24),
      itemName: at(19, 52, 29),
      typeOfIdentification: at(1, 72, 6),
      rpdmrc: at(1, 73, 7),
      demil: at(1, 74, 12),
      niinAssigned: at(5, 75, 19),
    },
  },
  // 3.300.4, 3.300.5 and 3.300.24. On the wire, the receivers follow the collaborators.
  B: {
    code: 'B',
    overflows: true,
    marks: oneOrTwoCards,
    places: {
      rule: at(4, 41, 12),
      amc: at(1, 47, 7),
      amsc: at(1, 48, 16),
      nimsc: at(1, 49, 17),
      imc: at(1, 55, 23),
      imca: at(2, 56, 24),
      ...series('collaborators', 2, 59, 61, 63),
      ...series('receivers', 2, 66, 68, 70),
      collaboratorCount: at(1, undefined, 32),
      receiverCount: at(1, undefined, 33),
      activities: at(36, undefined, 34),
    },
    repeat: {
      places: {
        ...series('collaborators', 2, 41, 44, 47, 50, 53, 56),
        ...series('receivers', 2, 64, 67, 70, 73, 76, 78),
      },
    },
  },
  // 3.300.6, 3.300.7 and 3.300.25
  C: {
    code: 'C',
    overflows: true,
    marks: oneOrTwoCards,
    places: {
      rncc: at(1, 44, 6),
      rnvc: at(1, 46, 7),
      dac: at(1, 48, 12),
      rnaac: at(2, 50, 13),
      rnjc: at(1, 54, 16),
      cage: at(5, 55, 17),
      partNumber: { ...at(16, 60, 22), most: 32 },
      sadc: at(2, 76, 54),
    },
    repeat: { places: { rest: at(16, 60) } },
  },
  // 3.300.8 and 3.300.26. A card has one related item, and a variable-length record has several.
  E: {
    code: 'E',
    shortest: 17,
    places: {
      isc: at(1, 41, 5),
      originator: at(2, 42, 6),
      decided: at(5, 44, 12),
      status: at(1, 49, 17),
      relatedNsn: at(13, 50),
      relatedIsc: at(1, 63),
      relatedOriginator: at(2, 65),
      relatedDecided: at(5, 68),
      relatedStatus: at(1, 74),
    },
    repeat: {
      wire: { counter: { at: 23, digits: 2 }, from: 25, width: 22, noun: 'related item' },
      places: {
        relatedNsn: at(13, undefined, 1),
        relatedIsc: at(1, undefined, 14),
        relatedOriginator: at(2, undefined, 15),
        relatedDecided: at(5, undefined, 17),
        relatedStatus: at(1, undefined, 22),
      },
    },
  },
  // 3.300.9 to 3.300.11, and the first of the two printings of 3.300.27
  H: {
    code: 'H',
    marks: (phrases) => (phrases === 0 ? 'J2' : `JK${'L'.repeat(phrases - 1)}3`),
    places: {
      effectiveDate: at(5, 49, 12),
      moe: at(2, 55, 17),
      pmic: at(1, 57, 34),
      adpe: at(1, 58, 35),
      aac: at(1, 60, 19),
      sos: at(3, 61, 5),
      unitOfIssue: at(2, 64, 20),
      unitPrice: at(9, 70, 22),
      qup: at(1, second(42), 31),
      ciic: at(1, second(44), 32),
      shelfLife: at(1, second(46), 33),
      reparability: at(1, second(48), 37),
      managementControl: at(7, second(49), 38),
      usingService: at(1, second(58), 45),
      conversionFactor: at(5, second(60), 46),
      formerUnitOfIssue: at(2, second(66), 51),
    },
    repeat: {
      wire: { counter: { at: 53, digits: 1 }, from: 54, width: 26, noun: 'phrase' },
      places: {
        code: at(1, 41, 1),
        related: at(20, 43, 2),
        quantityPerAssembly: at(3, 63, 22),
        unitOfMeasure: at(2, 67, 25),
      },
    },
  },
  // 3.300.12 and 3.300.28. Its card has two codes where others have the stock number.
  J: {
    code: 'J',
    overflows: true,
    marks: () => '1',
    withoutHeader: { from: 27, width: 13 },
    places: {
      dic: at(3, undefined, 5),
      rncc: at(1, 30, 13),
      rnvc: at(1, 32, 14),
      cage: at(5, 42, 15),
      characters: at(2, undefined, 20),
      zeros: at(2, undefined, 22),
      partNumber: at(32, 48, 24),
    },
  },
  // 3.300.13 and 3.300.29
  K: {
    code: 'K',
    shortest: 16,
    places: {
      status: at(1, 42, 5),
      occurs: at(1, undefined, 6),
      effectiveDate: at(5, 44, 13),
      demil: at(1, 53, 12),
      replacement: at(13, 54, 22),
    },
  },
  // 3.300.14 and 3.300.30
  L: {
    code: 'L',
    places: {
      dic: at(3, undefined, 5),
      nsn: at(13, undefined, 15),
      ...series('association', 3, 43, 47, 51, 55, 59),
    },
    repeat: {
      wire: { counter: { at: 28, digits: 1 }, from: 29, width: 3, noun: 'sequence number' },
      places: { association: at(3, undefined, 1) },
    },
  },
  // 3.300.15 and 3.300.31
  P: {
    code: 'P',
    chained: true,
    withoutHeader: NO_CLASS,
    places: {
      ...series('submitted', 3, 47, 59, 71),
      ...series('drn', 4, 51, 63, 74),
      ...series('returnCode', 2, 56, 68, 78),
    },
    repeat: {
      wire: { counter: { at: 5, digits: 2 }, from: 17, width: 9, noun: 'error' },
      places: {
        submitted: at(3, undefined, 1),
        drn: at(4, undefined, 4),
        returnCode: at(2, undefined, 8),
      },
    },
  },
  // 3.300.16 and 3.300.32
  Q: {
    code: 'Q',
    chained: true,
    withoutHeader: NO_CLASS,
    shortest: 23,
    places: {
      submitted: at(3, 47, 5),
      drn: at(4, 51, 17),
      returnCode: at(2, 56, 21),
      value: { ...at(21, 59, 23), most: 32 },
    },
  },
  // 3.300.18 and 3.300.34. On the wire, one field holds the rule or the replacement.
  T: {
    code: 'T',
    shortest: 16,
    places: {
      occurs: at(1, undefined, 6),
      rule: at(4, 42),
      deletionReason: at(1, 47, 5),
      effectiveDate: at(5, 49, 12),
      replacementNsn: at(13, 55),
      subject: at(13, undefined, 17),
    },
  },
  // 3.300.20 and 3.300.36
  Z: {
    code: 'Z',
    encloses: 23,
    places: {
      effectiveDate: at(5, 41, 12),
      inputDic: at(3, 46, 5),
      originator: at(2, 50, 17),
      drn: at(4, 53, 19),
    },
  },
} satisfies SegmentLayouts;

/** The texts of one series of places, in their order. */
export const inSeries = (name: string, texts: readonly (string | undefined)[]): Texts =>
  Object.fromEntries(texts.map((text, index) => [`${name}${index}`, text]));

export const seriesIn = (name: string, texts: Texts = {}): string[] =>
  Object.entries(texts).flatMap(([place, text]) =>
    text && place.replace(/\d$/, '') === name ? text : [],
  );

export const inRunsOf = <Each>(most: number, all: readonly Each[]): Each[][] =>
  Array.from({ length: Math.ceil(all.length / most) }, (_, run) =>
    all.slice(run * most, (run + 1) * most),
  );
