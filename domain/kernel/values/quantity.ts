import { bad, ok, type Parsed, quote } from './parsed';

/** The manuals write a quantity as a count of decimals (0 to 4), then its digits. */
function fromLocator(field: string): string {
  const point = field.length - Number(field[0]);
  return `${field.slice(1, point)}.${field.slice(point)}`;
}

/** The shortest decimal form of a positive quantity, if it fits in so many digits. */
function decimal(text: string, digits: number): string | undefined {
  const parts = /^(\d*)(?:\.(\d*))?$/.exec(text);
  if (!parts) return undefined;
  const whole = (parts[1] ?? '').replace(/^0+/, '');
  const fraction = (parts[2] ?? '').replace(/0+$/, '');
  const used = whole.length + fraction.length;
  if (used === 0 || used > digits || fraction.length > 4) return undefined;
  return fraction ? `${whole || '0'}.${fraction}` : whole;
}

/**
 * A decimal such as `0.01`, or the five positions of DLAM 4140.2 app. A-162, note QS (`20001`).
 * The two cannot be confused, because a factor has at most four digits.
 */
export function parseConversionFactor(text: string): Parsed<string> {
  const value = text.trim();
  const factor = decimal(/^[0-4]\d{4}$/.test(value) ? fromLocator(value) : value, 4);
  return factor
    ? ok(factor)
    : bad(`${quote(text)} is not a conversion factor: a number above zero of up to four digits.`);
}

/** `12 EA`, or the thirteen positions of note QR (`00000000012EA`). */
export function parseQuantitativeExpression(text: string): Parsed<string> {
  const [, number = '', unit] = /^([\d.]+) *([A-Z]{2})$/.exec(text.trim().toUpperCase()) ?? [];
  const quantity = decimal(
    /^[0-4]\d{10}\S/.test(text.trim()) && number.length === 11 ? fromLocator(number) : number,
    10,
  );
  return quantity && unit
    ? ok(`${quantity} ${unit}`)
    : bad(`${quote(text)} is not a quantity and a two-letter unit of measure, such as "12 EA".`);
}
