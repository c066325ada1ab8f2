import fc from 'fast-check';
import type { Parsed } from '../../../domain/kernel/values/parsed';
import {
  parseConversionFactor,
  parseQuantitativeExpression,
} from '../../../domain/kernel/values/quantity';
import {
  addDays,
  type CalendarDate,
  nearest,
  parseDate,
  toJulian,
} from '../../../domain/kernel/values/calendar-date';
import { parsePrice } from '../../../domain/kernel/values/price';

const valueOf = <Value>(parsed: Parsed<Value>) => (parsed.ok ? parsed.value : undefined);

describe('prices (app. A-162, note QQ)', () => {
  it.each([
    ['13.1', '13.10'],
    ['.5', '0.50'],
    ['$1,234.50', '1234.50'],
    ['000001234.50', '1234.50'],
    ['9999999.99', '9999999.99'],
    ['10000000D', '10000000.00'],
    ['000000000', '0.00'],
  ])('reads %s as %s', (text, price) => expect(valueOf(parsePrice(text))).toBe(price));

  it.each(['', '.', '-1', '1e3', '1.234', '1,23', '10000000.01', '100000000', '000001854'])(
    'refuses %j',
    (text) => expect(parsePrice(text).ok).toBe(false),
  );
});

describe('quantities (notes QR and QS)', () => {
  it.each([
    ['00100', '100'],
    ['10025', '2.5'],
    ['40833', '0.0833'],
    ['0.010', '0.01'],
    ['0', undefined],
    ['50000', undefined],
    ['12.345', undefined],
  ])('reads the factor %s as %s', (text, factor) =>
    expect(valueOf(parseConversionFactor(text))).toBe(factor),
  );

  it.each([
    ['00000000012EA', '12 EA'],
    ['20000000150LB', '1.5 LB'],
    ['12ea', '12 EA'],
    ['EA', undefined],
  ])('reads the expression %s as %s', (text, expression) =>
    expect(valueOf(parseQuantitativeExpression(text))).toBe(expression),
  );
});

describe('dates', () => {
  it.each([
    ['73074', '1980-01-01', '1973-03-15'],
    ['00001', '2099-11-20', '2100-01-01'],
    ['28366', '2027-01-05', '2028-12-31'],
    ['27366', '2027-01-05', undefined],
    ['27000', '2027-01-05', undefined],
    ['2027-02-29', '2027-01-05', undefined],
  ])('reads %s on %s as %s', (text, today, date) =>
    expect(valueOf(parseDate(text, nearest(today as CalendarDate)))).toBe(date),
  );

  it('survive the trip through YYDDD', () => {
    const today = '2027-01-05' as CalendarDate;
    const roundTrip = fc.property(fc.integer({ min: -17_000, max: 17_000 }), (days) => {
      expect(valueOf(parseDate(toJulian(addDays(today, days)), nearest(today)))).toBe(
        addDays(today, days),
      );
    });
    fc.assert(roundTrip, { seed: 1 });
  });
});
