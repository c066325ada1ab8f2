import { UNITS_OF_ISSUE } from '../codes/units-of-issue';

const nameKey = (name: string): string => name.toUpperCase().replace(/[^A-Z]/g, '');

const UNITS_BY_NAME = new Map([...UNITS_OF_ISSUE].map(([unit, name]) => [nameKey(name), unit]));

/** `Each` and `Boxes` become `EA` and `BX`. */
export function plainUnit(text: string): string {
  const key = nameKey(text);
  const names = [key, key.replace(/S$/, ''), key.replace(/ES$/, ''), key.replace('FEET', 'FOOT')];
  const unit = /\d/.test(text)
    ? undefined
    : names.map((name) => UNITS_BY_NAME.get(name)).find(Boolean);
  return unit ?? text.trim();
}
