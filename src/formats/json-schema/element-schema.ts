import type { Element } from '../../../domain/kernel/element';
import { parseIsoDate } from '../../../domain/kernel/values/calendar-date';
import { compact } from '../../../domain/kernel/values/objects';
import { must } from '../../../domain/kernel/values/parsed';
import { anyOf, type JsonSchema, type Sense } from './json-schema';

const isDigits = (text: string): boolean => /^(0|[1-9]\d*)$/.test(text);

function textSchema({ choices, longest }: Element): JsonSchema {
  return compact({ type: 'string', enum: choices && [...choices], maxLength: longest });
}

/** The one spelling in which the service writes a value. */
function written(element: Element): JsonSchema {
  switch (element.json) {
    case 'text':
      return textSchema(element);
    case 'texts':
      return { type: 'array', items: textSchema(element) };
    case 'date':
      return { type: 'string', format: 'date' };
    case 'instant':
      return { type: 'string', format: 'date-time' };
    case 'whole': {
      const [minimum, most] = element.range ?? [];
      const maximum = most === Number.MAX_SAFE_INTEGER ? undefined : most;
      return compact({ type: 'integer', minimum, maximum });
    }
    case 'number':
      return { type: 'number' };
    case 'flag':
    case 'boolean':
      return { type: 'boolean' };
    case 'object':
      return { type: 'object', additionalProperties: true };
    case 'any':
      return {};
  }
}

const SOME_DAY = must(parseIsoDate('2027-01-05'));

/**
 * The other spellings that a reader takes. It reads any JSON number as its digits, but a number is
 * offered only for an element that looks like one.
 */
function alsoRead({ json, choices, example, parse }: Element): JsonSchema[] {
  if (json === 'texts') return [{ type: 'string' }];
  if (json === 'whole') return [{ type: 'string', pattern: '^[0-9]+$' }];
  if (json === 'date')
    return parse('27005', SOME_DAY).ok ? [{ type: 'string', pattern: '^[0-9]{5}$' }] : [];
  if (json !== 'text') return [];
  if (!choices) return /^\d+(\.\d+)?$/.test(example) ? [{ type: 'number' }] : [];
  const numbers = choices.filter(isDigits).map(Number);
  return numbers.length > 0 ? [{ type: 'integer', enum: numbers }] : [];
}

function exampleOf({ json, example }: Element): unknown {
  if (example === '' || json === 'object') return undefined;
  if (json === 'texts') return example.split(',');
  return ['whole', 'number', 'flag', 'boolean'].includes(json) ? JSON.parse(example) : example;
}

function descriptionOf({ name, drn, description, table }: Element): string {
  const heading =
    name && `${name.charAt(0).toUpperCase()}${name.slice(1)}${drn ? ` (DRN ${drn})` : ''}.`;
  const codes = table && `The built-in codes are ${[...table.keys()].join(' ')}.`;
  return [heading, description, codes].filter(Boolean).join(' ');
}

export function elementSchema(element: Element, sense: Sense): JsonSchema {
  const spellings =
    sense === 'input'
      ? [written(element), ...alsoRead(element)]
      : [written(element.othersOnRecord ? { ...element, choices: undefined } : element)];
  return compact({
    ...anyOf(spellings),
    description: descriptionOf(element),
    example: exampleOf(element),
  });
}
