// Segments J and L, and the other parts that only the outputs of a screening or an interrogation have.
import { FSC } from '../../../../domain/catalog/elements/header';
import { REFERENCE_NUMBER } from '../../../../domain/catalog/elements/references';
import { FILE_DATA } from '../../../../domain/catalog/families/screening/outputs';
import { omit, same } from '../../../../domain/kernel/values/objects';
import { dataGroup, type Segment } from '../../../formats/cards/package';
import {
  elements,
  type Fitting,
  formerly,
  joined,
  one,
  type Section,
} from '../../../formats/cards/sections';
import { objectIn, objectsIn, take, textOf } from '../../../formats/cards/values';
import { NUMBER_ON_TWO_CARDS } from './fittings';
import { SEGMENT_LAYOUTS } from './segment-positions';

const { C, J } = SEGMENT_LAYOUTS;
const { fields: NUMBER } = REFERENCE_NUMBER;

const COUNTED: Fitting = {
  write: ({ partNumber }) => ({
    texts: {
      characters: String(textOf('partNumber', partNumber).length).padStart(2, '0'),
      zeros: '00',
    },
  }),
  read: ({ texts }) => omit(texts, 'dic', 'characters', 'zeros'),
};

const formerC = (name: string): Section =>
  formerly(one(name, NUMBER, { segment: C, fitting: NUMBER_ON_TWO_CARDS }));

/** Segment J repeats the number that an LSR gave (3.240.8). */
export const submittedNumber = joined(
  one('reference', NUMBER, { segment: J, fitting: COUNTED }),
  formerC('reference'),
);

/** The manual shows the matched number only among the item's own, which may not have been asked for. */
export const matchedNumber = joined(
  one('matched', NUMBER, { key: 'cage', code: 'XMAT' }),
  formerC('matched'),
);

export const SEGMENT_L: Segment = { code: 'L', texts: {} };

/** Segment L opens an item's file data (3.240.10). Past the twentieth match, nothing follows it (3.260.2). */
export const openedByL = (marked: Section): Section => ({
  ...marked,
  write(source, format) {
    const isMatch = 'reference' in source;
    const [mark, ...data] = marked.write(source, format);
    return mark || isMatch ? [SEGMENT_L, ...data] : [];
  },
  read: (segment, reading) =>
    marked.read(segment.code === 'L' ? dataGroup(FILE_DATA.cardCode ?? '', '') : segment, reading),
  finish(root) {
    marked.finish?.(root);
    if (same(root.fileData, {})) take(root, 'fileData');
  },
});

/** A 26th segment C, filled with nines, says that the item has more numbers (3.260.1). */
const NINES = {
  rncc: '9',
  rnvc: '9',
  dac: '9',
  rnaac: '99',
  rnjc: '9',
  cage: '99999',
  partNumber: '9',
  sadc: '99',
};

const formerFlag = elements({ moreReferences: FILE_DATA.fields.moreReferences });

/** It must come before the section that writes the numbers. */
export const moreReferences: Section = {
  ...formerFlag,
  write(source) {
    if (source.moreReferences !== true) return [];
    take(source, 'moreReferences');
    source.references = [source.references ?? [], { ...NINES }].flat();
    return [];
  },
  finish(root) {
    const references = objectsIn(root, 'references');
    if (!same(references.at(-1), NINES)) return;
    Object.assign(root, { references: references.slice(0, -1), moreReferences: true });
    if (references.length === 1) take(root, 'references');
  },
};

/** The return of a screening has no class in its header (3.300.21), so segment R has it. */
export const classApart: Section = {
  ...elements({ fsc: FSC }),
  finish(root) {
    if (typeof root.fsc !== 'string' || typeof root.nsn !== 'string') return;
    root.nsn = `${root.fsc}-${root.nsn}`;
    take(root, 'fsc');
  },
};

/** Finds the segment C of an association match among a package's segments (3.250.5). */
export function isMatchedNumber(
  output: Readonly<Record<string, unknown>>,
): (segment: Segment) => boolean {
  const { cage, partNumber } = objectIn(output, 'matched') ?? {};
  return (segment) => {
    const texts = segment.code === 'C' ? NUMBER_ON_TWO_CARDS.read(segment) : undefined;
    return texts !== undefined && texts.cage === cage && texts.partNumber === partNumber;
  };
}
