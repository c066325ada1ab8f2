// How values read on one line, where nobody has given them a wording.
import type { Fields, Shape } from '../../../domain/kernel/shape';
import { isObject, type JsonObject } from '../../../domain/kernel/values/objects';

function valueText(value: unknown, shape: Shape): string {
  if (shape.kind === 'group' && isObject(value)) return `(${fieldsText(value, shape.fields)})`;
  if (Array.isArray(value))
    return value.map((each) => valueText(each, shape.kind === 'list' ? shape.of : shape)).join(' ');
  return typeof value === 'string' ? value : JSON.stringify(value);
}

/** Each field that is present, by its element's name, as in `unit price 13.10, shelf-life code 0`. */
export const fieldsText = (values: JsonObject, fields: Fields): string =>
  Object.entries(fields)
    .flatMap(([field, shape]) => {
      const [name, value] = [shape.name ?? field, values[field]];
      if (value === true) return name;
      const text = value === undefined ? '' : valueText(value, shape);
      return text ? `${name} ${text}` : [];
    })
    .join(', ');
