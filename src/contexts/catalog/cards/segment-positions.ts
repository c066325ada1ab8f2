// Where each field of the catalog's segments lies, on cards and in a variable-length record.
// Paragraphs 3.300.n are those of the provisioning screening manual, ch. III.
import { at, CARD, type Places, type SegmentLayouts } from '../../../formats/cards/positions';

const second = (position: number): number => CARD + position;

/** DLAM 4140.2 app. E-430 P, 3.b. */
export const YBA_PLACES: Places = {
  dic: at(3, 1),
  action: at(1, 4),
  dcn: at(16, 5),
  nsn: at(13, 24),
  inputDic: at(3, 37),
  requester: at(5, 40),
  priority: at(1, 45),
  media: at(1, 46),
};

/** How much of a reference number its first card holds. */
export const FIRST_PART_WIDTH = 16;

export const SEGMENT_LAYOUTS = {
  // 3.300.3 and 3.300.23
  A: {
    code: 'A',
    overflows: true,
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
  // 3.300.4 and 3.300.24
  B: {
    code: 'B',
    overflows: true,
    marks: () => '1',
    places: {
      rule: at(4, 41, 12),
      amc: at(1, 47, 7),
      amsc: at(1, 48, 16),
      nimsc: at(1, 49, 17),
      imc: at(1, 55, 23),
      imca: at(2, 56, 24),
      collaborators: at(6, 59),
      receivers: at(6, 66),
    },
  },
  // 3.300.6, 3.300.7 and 3.300.25
  C: {
    code: 'C',
    overflows: true,
    marks: (more) => (more === 0 ? '1' : 'J2'),
    places: {
      rncc: at(1, 44, 6),
      rnvc: at(1, 46, 7),
      dac: at(1, 48, 12),
      rnaac: at(2, 50, 13),
      rnjc: at(1, 54, 16),
      cage: at(5, 55, 17),
      partNumber: { ...at(FIRST_PART_WIDTH, 60, 22), most: 32 },
      sadc: at(2, 76, 54),
    },
    repeat: { places: { rest: at(16, 60) } },
  },
  // 3.300.8 and 3.300.26, with one related item in a segment
  E: {
    code: 'E',
    places: {
      isc: at(1, 41, 5),
      originator: at(2, 42, 6),
      decided: at(5, 44, 12),
      occurs: at(2, undefined, 23),
      relatedNsn: at(13, 50, 25),
      relatedIsc: at(1, 63, 38),
    },
  },
  // 3.300.9 to 3.300.11 and 3.300.27
  H: {
    code: 'H',
    marks: (phrases) => (phrases === 0 ? 'J2' : `JK${'L'.repeat(phrases - 1)}3`),
    places: {
      effectiveDate: at(5, 49, 12),
      moe: at(2, 55, 17),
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
      wire: { counter: 53, width: 26, noun: 'phrase' },
      places: {
        code: at(1, 41, 1),
        related: at(20, 43, 2),
        quantityPerAssembly: at(3, 63, 22),
        unitOfMeasure: at(2, 67, 25),
      },
    },
  },
  // 3.300.13 and 3.300.29
  K: { code: 'K', places: { status: at(1, 42, 5), replacement: at(13, 54, 22) } },
  // 3.300.15 and 3.300.31
  P: {
    code: 'P',
    places: { occurs: at(2, undefined, 5), drn: at(4, 51, 20), returnCode: at(2, 56, 24) },
  },
  // 3.300.16 and 3.300.32
  Q: {
    code: 'Q',
    places: { drn: at(4, 51, 17), returnCode: at(2, 56, 21), value: at(21, 59, 23) },
  },
  // 3.300.18 and 3.300.34. On the wire, one field holds the rule or the replacement.
  T: {
    code: 'T',
    places: {
      occurs: at(1, undefined, 6),
      rule: at(4, 42),
      effectiveDate: at(5, 49, 12),
      replacementNsn: at(13, 55),
      subject: at(13, undefined, 17),
    },
  },
} satisfies SegmentLayouts;
