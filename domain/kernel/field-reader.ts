import { closest, distance } from 'fastest-levenshtein';
import type { Element, ValuesOf } from '../catalog/elements/management-data';
import { type Finding, type RuleInfo, type Violation, violation } from './rule';
import { a162 } from '../catalog/sources';
import { isObject, type JsonObject, omit } from './values/objects';
import { type Parser, quote } from './values/parsed';

export const badFormat: RuleInfo = {
  id: 'input.format',
  source: a162('notes NC, QQ, QR and QS'),
  code: 'IV',
  summary: 'Each value has the form of its data element.',
};

const unknownField: RuleInfo = {
  id: 'input.unknown-field',
  source: a162('note QA'),
  code: 'IV',
  summary: 'A transaction has only the fields of its DIC. None is ignored.',
};

export const missingField: RuleInfo = {
  id: 'input.mandatory',
  source: a162('note 1'),
  code: 'MI',
  summary: 'A mandatory field is present.',
};

export const FORM_RULES = [badFormat, unknownField, missingField];

const isBlank = (value: unknown): boolean => value === undefined || value === null || value === '';

/** Reads the fields of one JSON object, and collects every error instead of stopping at one. */
export class FieldReader {
  /** Fields that were given and could not be read. */
  readonly unreadable = new Set<string>();

  constructor(
    private readonly source: JsonObject,
    readonly errors: Violation[] = [],
  ) {}

  has(field: string): boolean {
    return !isBlank(this.source[field]);
  }

  /** Whether the field is there at all, even as null. */
  names(field: string): boolean {
    return this.source[field] !== undefined;
  }

  optional<T>(field: string, parse: Parser<T>, broken: RuleInfo = badFormat): T | undefined {
    const value = this.source[field];
    if (isBlank(value)) return undefined;
    if (typeof value !== 'string' && typeof value !== 'number') {
      this.refuse(broken, field, `Give ${field} as text, not as ${quote(value)}.`);
      return undefined;
    }
    const parsed = parse(String(value));
    if (parsed.ok) return parsed.value;
    this.refuse(broken, field, parsed.problem);
    return undefined;
  }

  required<T>(field: string, parse: Parser<T>, broken?: RuleInfo): T | undefined {
    if (!this.has(field)) this.refuse(broken ?? missingField, field, `Give ${field}.`);
    return this.optional(field, parse, broken);
  }

  elements<Elements extends Record<string, Element>>(elements: Elements): ValuesOf<Elements> {
    const values: Record<string, unknown> = {};
    for (const [field, { parse }] of Object.entries(elements)) {
      const value = this.optional(field, parse);
      if (value !== undefined) values[field] = value;
    }
    return values as ValuesOf<Elements>;
  }

  object(field: string): FieldReader | undefined {
    const value = this.source[field];
    if (isObject(value)) return new FieldReader(value, this.errors);
    if (!isBlank(value)) this.refuse(badFormat, field, `Give ${field} as a JSON object.`);
    return undefined;
  }

  objects(field: string): FieldReader[] {
    const value = this.source[field];
    if (Array.isArray(value) && value.every(isObject)) {
      return value.map((each) => new FieldReader(each, this.errors));
    }
    if (!isBlank(value)) this.refuse(badFormat, field, `Give ${field} as a list of JSON objects.`);
    return [];
  }

  /** The same fields, with errors of their own. */
  apart(): FieldReader {
    return new FieldReader(this.source);
  }

  /** The same fields but one, which has been read already. */
  without(field: string): FieldReader {
    return new FieldReader(omit(this.source, field), this.errors);
  }

  /** Takes from another reader those of these fields that are left out here. */
  inheriting(outer: FieldReader, fields: readonly string[]): FieldReader {
    const inherited = fields.filter((field) => !this.has(field) && outer.has(field));
    const values = Object.fromEntries(inherited.map((field) => [field, outer.source[field]]));
    return new FieldReader({ ...this.source, ...values }, this.errors);
  }

  /** Lets these fields be a JSON list of text, as well as text with commas. */
  withLists(...fields: string[]): FieldReader {
    const joined = fields.flatMap((field): [string, string][] => {
      const value = this.source[field];
      return Array.isArray(value) && value.every((each) => typeof each === 'string')
        ? [[field, value.join(',')]]
        : [];
    });
    return new FieldReader({ ...this.source, ...Object.fromEntries(joined) }, this.errors);
  }

  /** Reports each field that is not among these, with the nearest name. */
  allowOnly(known: readonly string[]): void {
    for (const field of Object.keys(this.source).filter((each) => !known.includes(each))) {
      const start = field.slice(0, 40);
      const nearest = closest(start, known);
      const advice =
        distance(start.toLowerCase(), nearest.toLowerCase()) <= 3
          ? `Did you mean ${nearest}?`
          : `The fields are ${known.join(', ')}.`;
      this.refuse(unknownField, field, `There is no field ${quote(field)} here. ${advice}`);
    }
  }

  report(broken: RuleInfo, finding: Finding): void {
    this.errors.push(violation(broken, finding));
  }

  refuse(broken: RuleInfo, field: string, message: string): void {
    this.unreadable.add(field);
    this.report(broken, { field, value: this.source[field] ?? undefined, message });
  }
}
