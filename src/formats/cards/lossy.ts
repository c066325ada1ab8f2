// An output must reach its reader even when records cannot hold all of it. JSON has the exact text.
import { text } from '../../../domain/kernel/element';
import { isObject, type JsonObject } from '../../../domain/kernel/values/objects';
import type { Parsed } from '../../../domain/kernel/values/parsed';
import { LOSSY_CODE } from '../../platform/context/stand-in-records';

/** Marks a package that does not say exactly what its output says. It holds the output's id. */
export const LOSSY = text('id of the exact output', '', { cardCode: LOSSY_CODE });

/** One character for each, so that a value which fitted its place still does. */
const inAscii = (value: string): string =>
  value
    .normalize('NFC')
    .replace(/[^ -~]/gu, (each) => /^([A-Za-z])\p{M}+$/u.exec(each.normalize('NFD'))?.[1] ?? '?');

const withAsciiText = (object: JsonObject): JsonObject =>
  JSON.parse(JSON.stringify(object), (_, value: unknown) =>
    typeof value === 'string' ? inAscii(value) : value,
  ) as JsonObject;

/** The members that fit, from the first on. A text or a list is never cut: a part would mislead. */
function partThatFits(object: JsonObject, fits: (part: JsonObject) => boolean): JsonObject {
  if (fits(object)) return object;
  let kept: JsonObject = {};
  for (const [name, value] of Object.entries(object)) {
    const fitsWith = (part: unknown): boolean => fits({ ...kept, [name]: part });
    const part = isObject(value) ? partThatFits(value, fitsWith) : value;
    if (fitsWith(part)) kept = { ...kept, [name]: part };
  }
  return kept;
}

/** As much of an output as `write` takes, with the mark of `LOSSY` in its field `lossy`. */
export function lossyLines(
  { dic, id, to, ...rest }: JsonObject,
  write: (output: JsonObject) => Parsed<string[]>,
): Parsed<string[]> {
  const marked = (part: JsonObject): Parsed<string[]> => write({ ...part, dic, lossy: id });
  return marked(partThatFits(withAsciiText({ to, ...rest }), (part) => marked(part).ok));
}
