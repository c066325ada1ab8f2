// Segments P and Q. Neither has a place for an error's words.
import type { RecordFormat } from '../../../../domain/kernel/output';
import { quote } from '../../../../domain/kernel/values/parsed';
import type { Segment, Texts } from '../../../formats/cards/package';
import type { Section } from '../../../formats/cards/sections';
import {
  addTo,
  objectsIn,
  take,
  textOf,
  type Values,
  valuesIn,
} from '../../../formats/cards/values';
import { inRunsOf, inSeries, SEGMENT_LAYOUTS } from './segment-positions';

/** 3.300.15 and 3.300.31. */
const MOST_IN_P = { cards: 3, wire: 10 };

const textsOf = ({ drn, code }: Values): Texts => ({
  drn: textOf('drn', drn),
  returnCode: textOf('returnCode', code),
});

function withoutValues(errors: readonly Values[], format: RecordFormat): Segment[] {
  return inRunsOf(MOST_IN_P[format], errors.map(textsOf)).map((run) => {
    if (format === 'wire') return { code: 'P', texts: {}, repeats: run };
    const all = (name: string): Texts =>
      inSeries(
        name,
        run.map((each) => each[name]),
      );
    return { code: 'P', texts: { ...all('drn'), ...all('returnCode') } };
  });
}

function withValue(error: Values, format: RecordFormat): Segment {
  const { width, most } = SEGMENT_LAYOUTS.Q.places.value;
  const text = typeof error.value === 'string' ? error.value : quote(error.value);
  const value = text.replace(/[^ -~]/g, '?').slice(0, format === 'cards' ? width : most);
  return { code: 'Q', texts: { ...textsOf(error), value } };
}

function errorsIn({ code, texts, repeats = [] }: Segment): Texts[] {
  if (code === 'Q') return [texts];
  const onCard = Array.from({ length: MOST_IN_P.cards }, (_, index) => ({
    drn: texts[`drn${index}`],
    returnCode: texts[`returnCode${index}`],
  }));
  return [...onCard.filter(({ drn, returnCode }) => drn ?? returnCode), ...repeats];
}

/** Segment Q for an error with a value. Errors without one share a segment P, and all keep their order. */
export const errors = (name: string): Section => ({
  fields: [name],
  openers: ['P', 'Q'],
  codes: [],
  write(source, format) {
    const segments: Segment[] = [];
    const waiting: Values[] = [];
    for (const error of objectsIn({ [name]: take(source, name) }, name)) {
      if (error.value === undefined) waiting.push(error);
      else segments.push(...withoutValues(waiting.splice(0), format), withValue(error, format));
    }
    return [...segments, ...withoutValues(waiting, format)];
  },
  read(segment, { root }) {
    if (segment.code !== 'P' && segment.code !== 'Q') return false;
    for (const { returnCode, drn, value } of errorsIn(segment))
      addTo(root, name, valuesIn({ code: returnCode, drn, value }));
    return true;
  },
});
