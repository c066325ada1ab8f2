declare const brand: unique symbol;

/** A string that only its own parser can make. */
export type Branded<Name extends string> = string & { readonly [brand]: Name };

/** A value, or a sentence that tells the sender what is wrong with the text. */
export type Parsed<T> =
  { readonly ok: true; readonly value: T } | { readonly ok: false; readonly problem: string };

export type Parser<T> = (text: string) => Parsed<T>;

export const ok = <T>(value: T): Parsed<T> => ({ ok: true, value });
export const bad = (problem: string): Parsed<never> => ({ ok: false, problem });

/** For text that the program wrote itself, where a failure is a bug. */
export function must<T>(parsed: Parsed<T>): T {
  if (!parsed.ok) throw new Error(parsed.problem);
  return parsed.value;
}

/** Shows a sender's value in a message: quoted, escaped and of bounded length. */
export function quote(value: unknown): string {
  const text = value === undefined ? 'nothing' : JSON.stringify(value);
  return text.length > 60 ? `${text.slice(0, 57)}...` : text;
}

/** A code of a given form, in either case. */
export function code(form: RegExp, expected: string): Parser<string> {
  return (text) => {
    const value = text.trim().toUpperCase();
    return form.test(value) ? ok(value) : bad(`${quote(text)} is not ${expected}.`);
  };
}

export function oneOf<const T extends string>(choices: readonly T[]): Parser<T> {
  return (text) => {
    const choice = choices.find((each) => each.toLowerCase() === text.trim().toLowerCase());
    return choice ? ok(choice) : bad(`${quote(text)} is not one of ${choices.join(', ')}.`);
  };
}

/** Values with commas between them. */
export function listOf<T>(parse: Parser<T>): Parser<T[]> {
  return (text) => {
    const values: T[] = [];
    for (const part of text.split(',')) {
      const parsed = parse(part);
      if (!parsed.ok) return parsed;
      values.push(parsed.value);
    }
    return ok(values);
  };
}

export function wholeNumber(min: number, max: number): Parser<number> {
  return (text) =>
    /^\d+$/.test(text.trim()) && Number(text) >= min && Number(text) <= max
      ? ok(Number(text))
      : bad(`${quote(text)} is not a whole number from ${min} to ${max}.`);
}
