// Formats that the elements of several segments share.
import { choice, type Details, type Element, element, text } from '../../kernel/element';
import { bad, code, ok, type Parser, quote } from '../../kernel/values/parsed';

export const coded = (
  name: string,
  example: string,
  form: RegExp,
  expected: string,
  details?: Details,
): Element<string> => element(name, example, code(form, `a valid ${name}: ${expected}`), details);

export const character = (name: string, example: string, details?: Details): Element<string> =>
  coded(name, example, /^[A-Z0-9]$/, 'one letter or digit', details);

/** A transaction must give one of these codes. An extract is believed, whatever code it has. */
export const listedCode = (
  name: string,
  choices: readonly string[],
  details?: Details,
): Element<string> => choice(name, choices, { othersOnRecord: true, ...details });

export const words =
  (most: number): Parser<string> =>
  (text) => {
    const value = text.trim();
    return value && value.length <= most && !/\p{Cc}/u.test(value)
      ? ok(value)
      : bad(`${quote(text)} is not one line of 1 to ${most} characters.`);
  };

export const fromExtract = (name: string, example: string, details?: Details): Element<string> =>
  text(name, example, { description: 'Only an extract sets it.', ...details });
