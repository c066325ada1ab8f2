// Reads a DTO's class-validator checks back as a shape, from which its schema is made.
import {
  EQUALS,
  getMetadataStorage,
  IS_BOOLEAN,
  IS_IN,
  IS_INT,
  IS_ISO8601,
  IS_NUMBER,
  IS_OPTIONAL,
  MAX,
  MAX_LENGTH,
  MIN,
} from 'class-validator';
import { element, type JsonType, text } from '../../../domain/kernel/element';
import { type Field, type Fields, required } from '../../../domain/kernel/shape';
import { parseIsoDate } from '../../../domain/kernel/values/calendar-date';
import { compact } from '../../../domain/kernel/values/objects';
import {
  type Documentation,
  documentationOf,
  type Dto,
  IS_CALENDAR_DATE,
  IS_OUTPUT_DIC,
  outputDicsIn,
  type Vocabulary,
} from './constraints';

interface Check {
  readonly name?: string;
  readonly each: boolean;
  readonly constraints?: readonly unknown[];
}

const JSON_TYPES = new Map<string | undefined, JsonType>([
  [IS_INT, 'whole'],
  [IS_NUMBER, 'number'],
  [IS_BOOLEAN, 'boolean'],
  [IS_ISO8601, 'instant'],
  [IS_CALENDAR_DATE, 'date'],
]);

function fieldOf(
  { description, example = '' }: Documentation,
  checks: Check[],
  vocabulary: Vocabulary,
): Field {
  const find = (wanted: string): Check | undefined => checks.find((each) => each.name === wanted);
  const argumentOf = (wanted: string): unknown => find(wanted)?.constraints?.[0];
  const [least, most, longest] = [MIN, MAX, MAX_LENGTH].map(argumentOf) as (number | undefined)[];
  const choices = find(IS_OUTPUT_DIC)
    ? outputDicsIn(vocabulary)
    : (argumentOf(IS_IN) ?? find(EQUALS)?.constraints);
  const json = checks.some(({ each }) => each)
    ? 'texts'
    : checks.map((each) => JSON_TYPES.get(each.name)).find(Boolean);
  const details = compact({
    description,
    json,
    longest,
    choices: choices as string[] | undefined,
    range: least === undefined || most === undefined ? undefined : ([least, most] as const),
  });
  // A parameter's description says what it is, so its element needs no name.
  const field =
    json === 'date' ? element('', example, parseIsoDate, details) : text('', example, details);
  return find(IS_OPTIONAL) ? field : required(field);
}

export function parameterFields(dto: Dto, vocabulary: Vocabulary): Fields {
  const storage = getMetadataStorage();
  const checks = storage.groupByPropertyName(
    storage.getTargetValidationMetadatas(dto, '', false, false),
  );
  return Object.fromEntries(
    documentationOf(dto).map((each) => [
      each.name,
      fieldOf(each, checks[each.name] ?? [], vocabulary),
    ]),
  );
}
