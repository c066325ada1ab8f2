import 'reflect-metadata';
import { plainToInstance, Transform } from 'class-transformer';
import { ValidateBy, validateSync } from 'class-validator';
import { isObject } from '../../../domain/kernel/values/objects';
import { bad, type Parsed, type Parser } from '../../../domain/kernel/values/parsed';
import { FlisError } from '../errors';

export interface ParameterInfo {
  readonly name: string;
  readonly description: string;
  readonly example: string;
  readonly required?: boolean;
  /** For a switch, where taking an empty value as absent could do the opposite of what is meant. */
  readonly neverEmpty?: boolean;
}

const PARAMETERS = Symbol('parameters');

/** Stands in a property for a value that did not parse, until validation reports it. */
class Unreadable {
  constructor(readonly problem: string) {}
}

export const parametersOf = (type: object): ParameterInfo[] =>
  (Reflect.getMetadata(PARAMETERS, type) as ParameterInfo[] | undefined) ?? [];

function parseText<T>(value: unknown, parse: Parser<T>): Parsed<T> {
  const parts: unknown[] = [value].flat();
  return parts.every((part) => typeof part === 'string' || typeof part === 'number')
    ? parse(parts.join(','))
    : bad('Give it as text.');
}

/** Describes a parameter once: for the CLI, for HTTP and for OpenAPI. An empty one is absent. */
export function Parameter<T>(
  parse: Parser<T>,
  info: Omit<ParameterInfo, 'name'>,
): PropertyDecorator {
  return (target, property) => {
    const type = target.constructor;
    Reflect.defineMetadata(
      PARAMETERS,
      [...parametersOf(type), { name: String(property), ...info }],
      type,
    );
    Transform(({ value }) => {
      if (value === undefined || (value === '' && !info.neverEmpty)) return undefined;
      const parsed = parseText(value, parse);
      return parsed.ok ? parsed.value : new Unreadable(parsed.problem);
    })(target, property);
    ValidateBy({
      name: 'parses',
      validator: {
        validate: (value) =>
          !(value instanceof Unreadable) && !(info.required && value === undefined),
      },
    })(target, property);
  };
}

/** Turns a query string, a body or a command's flags into typed values, or says all that is wrong. */
export function readParameters<T extends object>(type: new () => T, given: unknown): T {
  const known = parametersOf(type).map(({ name }) => name);
  if (!isObject(given))
    throw new FlisError('invalid', `Give a JSON object with ${known.join(', ')}.`);
  const entries = Object.entries(given).filter(([, value]) => value !== undefined);
  const parameters = plainToInstance(
    type,
    Object.fromEntries(entries.filter(([name]) => known.includes(name))),
  );
  const problems = [
    ...entries
      .filter(([name]) => !known.includes(name))
      .map(([name]) => `There is no parameter ${JSON.stringify(name)}; use ${known.join(', ')}.`),
    ...validateSync(parameters).map(({ property, value }) =>
      value instanceof Unreadable ? `${property}: ${value.problem}` : `Give ${property}.`,
    ),
  ];
  if (problems.length > 0) throw new FlisError('invalid', problems.join(' '));
  return parameters;
}
