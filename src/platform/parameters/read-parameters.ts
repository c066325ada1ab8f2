import { plainToInstance } from 'class-transformer';
import { validateSync, type ValidationError } from 'class-validator';
import { isObject } from '../../../domain/kernel/values/objects';
import { FlisError } from '../errors';
import {
  asText,
  type Documentation,
  documentationOf,
  type Dto,
  type ReadingOptions,
  type Vocabulary,
  type Wording,
} from './constraints';

/** How an error speaks of a parameter. */
export type Naming = (parameter: Documentation) => {
  /** It goes before what is wrong with the value. */
  readonly label?: string;
  /** It follows "Give", when the parameter is missing. */
  readonly wanted: string;
};

const byName: Naming = ({ name }) => ({ label: name, wanted: name });

function faultIn(
  given: unknown,
  { contexts = {}, constraints = {} }: ValidationError,
  vocabulary?: Vocabulary,
): string {
  const text = asText(given);
  if (text === undefined) return 'Give it as text.';
  const [wording] = Object.values(contexts) as Wording[];
  const parsed = wording?.wordedBy(vocabulary)(text);
  return parsed?.ok === false ? parsed.problem : `${Object.values(constraints).join(', ')}.`;
}

/** Turns a query string, a body or a command's flags into a DTO, or says all that is wrong. */
export function readParameters<T extends object>(
  dto: Dto<T>,
  given: unknown,
  { naming = byName, vocabulary }: { naming?: Naming; vocabulary?: Vocabulary } = {},
): T {
  const known = new Map(documentationOf(dto).map((each) => [each.name, each]));
  const names = [...known.keys()].join(', ');
  if (!isObject(given)) throw new FlisError('invalid', `Give a JSON object with ${names}.`);

  const entries = Object.entries(given).filter(([, value]) => value !== undefined);
  const options: ReadingOptions = { vocabulary };
  const parameters = plainToInstance(
    dto,
    Object.fromEntries(entries.filter(([name]) => known.has(name))),
    options,
  );
  const problemWith = (error: ValidationError): string => {
    const name = error.property;
    const { label, wanted } = naming(known.get(name) ?? { name, description: '' });
    if (error.value === undefined) return `Give ${wanted}.`;
    return `${label ? `${label}: ` : ''}${faultIn(given[name], error, vocabulary)}`;
  };
  const problems = [
    ...entries
      .filter(([name]) => !known.has(name))
      .map(([name]) => `There is no parameter ${JSON.stringify(name)}; use ${names}.`),
    ...validateSync(parameters).map(problemWith),
  ];
  if (problems.length > 0) throw new FlisError('invalid', problems.join(' '));
  return parameters;
}
