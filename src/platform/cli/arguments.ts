// Reads what was typed, and names what is wrong with it as the user typed it.
import { oneOf, type Parser } from '../../../domain/kernel/values/parsed';
import { FlisError, orFail } from '../errors';
import type { Dto, Vocabulary } from '../parameters/constraints';
import { readParameters } from '../parameters/read-parameters';
import type { Invocation } from './action';

const flagOf = (name: string): string =>
  `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;

export const readArgument = <T>({ args }: Invocation, parse: Parser<T>, index = 0): T =>
  orFail(parse(args[index] ?? ''));

/**
 * HTTP shares these parameters, and knows `--as-of` as `asOf`. `positional` holds those that the
 * command takes as arguments.
 */
export const readFlags = <T extends object>(
  dto: Dto<T>,
  flags: Invocation['flags'],
  positional: Readonly<Record<string, string | undefined>> = {},
  vocabulary?: Vocabulary,
): T =>
  readParameters(
    dto,
    { ...flags, ...positional },
    {
      vocabulary,
      naming: ({ name, example = '' }) =>
        name in positional
          ? { wanted: `an argument such as ${example}` }
          : { label: flagOf(name), wanted: `${flagOf(name)}, as in ${flagOf(name)} ${example}` },
    },
  );

/** The form that `--format` names, if it is given. */
export function readForm<Form extends string>(
  format: unknown,
  forms: readonly Form[],
): Form | undefined {
  if (typeof format !== 'string') return undefined;
  const form = oneOf(forms)(format);
  if (!form.ok) throw new FlisError('invalid', `--format: ${form.problem}`);
  return form.value;
}

/** A flag that could have no effect is refused, so that nobody relies on it. */
export function refuseFlags({ flags }: Invocation, why: string): void {
  const given = Object.keys(flags).map(flagOf);
  if (given.length > 0) throw new FlisError('invalid', `${why} Leave ${given.join(' and ')} out.`);
}

/** `--json` promises JSON Lines on standard output, so no other form may go there. */
export function refuseWithJson({ terminal }: Invocation, form: string | undefined): void {
  if (terminal.json && form !== undefined && form !== 'json')
    throw new FlisError('invalid', `This prints ${form}, not JSON. Leave --json out.`);
}
