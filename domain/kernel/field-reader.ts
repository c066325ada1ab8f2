import { closest, distance } from 'fastest-levenshtein';
import type { Element } from './element';
import type { Finding, RuleChecker, RuleInfo, Violation } from './rule';
import type { CalendarDate } from './values/calendar-date';
import { isObject, type JsonObject, omit } from './values/objects';
import { quote } from './values/parsed';

/** What a reader must know of the input that it reads, and of the rules that it cites. */
export interface ReadingContext {
  readonly badFormat: RuleInfo;
  readonly unknownField: RuleInfo;
  readonly missingField: RuleInfo;
  readonly violation: RuleChecker['violation'];
  /** These two are absent while the header itself is being read. */
  readonly dic?: string;
  readonly today?: CalendarDate;
}

const isBlank = (value: unknown): boolean => value === undefined || value === null || value === '';

/** Reads the fields of one JSON object, and collects every error instead of stopping at one. */
export class FieldReader {
  /** Fields that were given and could not be read. */
  readonly unreadable = new Set<string>();

  constructor(
    private readonly source: JsonObject,
    readonly context: ReadingContext,
    readonly errors: Violation[] = [],
  ) {}

  has(field: string): boolean {
    return !isBlank(this.source[field]);
  }

  /** Whether the field is there at all, even as null. */
  names(field: string): boolean {
    return this.source[field] !== undefined;
  }

  optional<T>(
    field: string,
    parse: Element<T>['parse'],
    broken = this.context.badFormat,
  ): T | undefined {
    const value = this.source[field];
    if (isBlank(value)) return undefined;
    if (typeof value !== 'string' && typeof value !== 'number') {
      this.refuse(broken, field, `Give ${field} as text, not as ${quote(value)}.`);
      return undefined;
    }
    const parsed = parse(String(value), this.context.today);
    if (parsed.ok) return parsed.value;
    this.refuse(broken, field, parsed.problem);
    return undefined;
  }

  required<T>(field: string, parse: Element<T>['parse'], broken?: RuleInfo): T | undefined {
    if (!this.has(field)) this.refuse(broken ?? this.context.missingField, field, `Give ${field}.`);
    return this.optional(field, parse, broken);
  }

  object(field: string): FieldReader | undefined {
    const value = this.source[field];
    if (isObject(value)) return new FieldReader(value, this.context, this.errors);
    if (!isBlank(value))
      this.refuse(this.context.badFormat, field, `Give ${field} as a JSON object.`);
    return undefined;
  }

  objects(field: string): FieldReader[] {
    const value = this.source[field];
    if (Array.isArray(value) && value.every(isObject)) {
      return value.map((each) => new FieldReader(each, this.context, this.errors));
    }
    if (!isBlank(value))
      this.refuse(this.context.badFormat, field, `Give ${field} as a list of JSON objects.`);
    return [];
  }

  /** A JSON list of text, whose entries may hold commas. */
  texts(field: string): readonly string[] | undefined {
    const value = this.source[field];
    if (Array.isArray(value) && value.every((each) => typeof each === 'string')) return value;
    if (!isBlank(value))
      this.refuse(this.context.badFormat, field, `Give ${field} as a list of text.`);
    return undefined;
  }

  /** The same fields, with errors of their own. */
  apart(): FieldReader {
    return new FieldReader(this.source, this.context);
  }

  /** The same fields but one, which has been read already. */
  without(field: string): FieldReader {
    return new FieldReader(omit(this.source, field), this.context, this.errors);
  }

  /** Takes from another reader those of these fields that are left out here. */
  inheriting(outer: FieldReader, fields: readonly string[]): FieldReader {
    const inherited = fields.filter((field) => !this.has(field) && outer.has(field));
    const values = Object.fromEntries(inherited.map((field) => [field, outer.source[field]]));
    return new FieldReader({ ...this.source, ...values }, this.context, this.errors);
  }

  /** Lets these fields be a JSON list of text, as well as text with commas. */
  withLists(...fields: string[]): FieldReader {
    const joined = fields.flatMap((field): [string, string][] => {
      const value = this.source[field];
      return Array.isArray(value) && value.every((each) => typeof each === 'string')
        ? [[field, value.join(',')]]
        : [];
    });
    return new FieldReader(
      { ...this.source, ...Object.fromEntries(joined) },
      this.context,
      this.errors,
    );
  }

  /** Lets this field be JSON's `true`, as well as that word. */
  withFlag(field: string): FieldReader {
    if (this.source[field] !== true) return this;
    return new FieldReader({ ...this.source, [field]: 'true' }, this.context, this.errors);
  }

  /** Lets this field be JSON's `true` or `false`, as well as those words. */
  withBoolean(field: string): FieldReader {
    const value = this.source[field];
    if (typeof value !== 'boolean') return this;
    return new FieldReader({ ...this.source, [field]: String(value) }, this.context, this.errors);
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
      this.refuse(
        this.context.unknownField,
        field,
        `There is no field ${quote(field)} here. ${advice}`,
      );
    }
  }

  /** The same fields and errors, read as an input with this DIC. */
  under(dic: string): FieldReader {
    return new FieldReader(this.source, { ...this.context, dic }, this.errors);
  }

  missing(field: string, message: string): void {
    this.refuse(this.context.missingField, field, message);
  }

  report(broken: RuleInfo, finding: Finding): void {
    this.errors.push(this.context.violation(broken, finding));
  }

  refuse(broken: RuleInfo, field: string, message: string): void {
    this.unreadable.add(field);
    this.report(broken, { field, value: this.source[field] ?? undefined, message });
  }
}
