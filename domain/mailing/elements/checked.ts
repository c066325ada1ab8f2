// Appendix C has a message for each way in which a value can be wrong, so an element lists its tests.
import { type Details, element, type Element } from '../../kernel/element';
import { readBy } from '../../kernel/read-shape';
import { bad, ok, quote } from '../../kernel/values/parsed';
import { type RuleId, ruleOf } from '../rules';

/** What a value must pass, the rule that it breaks if not, and words in place of the rule's own. */
type Test = readonly [passes: { test(text: string): boolean }, broken: RuleId, advice?: string];

interface Checks<Value> {
  /** Without it, the text is trimmed and put into capitals before it is tested. */
  readonly clean?: (text: string) => string;
  readonly tests: readonly Test[];
  readonly value: (text: string) => Value;
  readonly missing?: RuleId;
}

const capitals = (text: string): string => text.trim().toUpperCase();

export function checked<Value>(
  name: string,
  example: string,
  { clean = capitals, tests, value, missing }: Checks<Value>,
  details?: Details,
): Element<Value> {
  const failed = (text: string): Test | undefined =>
    tests.find(([form]) => !form.test(clean(text)));
  const problem = (text: string, [, id, advice]: Test): string =>
    `${quote(text)} will not do. ${advice ?? ruleOf(id).summary}`;
  const described = element(
    name,
    example,
    (text) => {
      const test = failed(text);
      return test ? bad(problem(text, test)) : ok(value(clean(text)));
    },
    details,
  );
  return readBy<Element>(described, (given, field, { required }) => {
    const reader = details?.json === 'boolean' ? given.withBoolean(field) : given;
    if (required && !reader.has(field))
      reader.refuse(ruleOf(missing ?? 'input.missing'), field, `Give ${field}, the ${name}.`);
    const text = reader.optional(field, ok);
    const test = text === undefined ? undefined : failed(text);
    if (text !== undefined && test) reader.refuse(ruleOf(test[1]), field, problem(text, test));
    return text === undefined || test ? undefined : value(clean(text));
  }) as Element<Value>;
}

export const coded = (
  name: string,
  example: string,
  missing: RuleId | undefined,
  ...tests: Test[]
): Element<string> => checked(name, example, { tests, missing, value: String });

export const among = (values: readonly string[]): Test[0] => ({
  test: (text) => values.includes(text),
});

export const between = (least: number, most: number): Test[0] => ({
  test: (text) => Number(text) >= least && Number(text) <= most,
});

export const count = (
  name: string,
  range: readonly [number, number],
  broken: RuleId,
  missing = broken,
): Element<number> =>
  checked(
    name,
    String(range[0]),
    {
      tests: [
        [/^\d+$/, broken],
        [between(...range), broken],
      ],
      value: Number,
      missing,
    },
    { json: 'whole', range },
  );

/** Control characters, line ends and halves of a character would break a record or a label. */
export const printable = (longest: number): RegExp =>
  new RegExp(`^[^\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}]{0,${longest}}$`, 'u');

/** Text that is kept as it was written, blanks and small letters too. */
export const words = (
  name: string,
  example: string,
  longest: number,
  missing?: RuleId,
): Element<string> =>
  checked(
    name,
    example,
    {
      clean: String,
      tests: [
        [/\S/, missing ?? 'input.format', `The ${name} is more than blanks.`],
        [
          printable(longest),
          'input.format',
          `The ${name} has at most ${longest} printable characters.`,
        ],
      ],
      value: String,
      missing,
    },
    { longest },
  );

export const truth = (name: string): Element<boolean> =>
  checked(
    name,
    'true',
    { tests: [[/^(TRUE|FALSE|Y|N)$/, 'input.yes-or-no']], value: (text) => /^[TY]/.test(text) },
    { json: 'boolean' },
  );
