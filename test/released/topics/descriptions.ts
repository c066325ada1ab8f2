// What the product says of itself: its dictionary, its forms and its rules.
import { type Build, jsonLines } from '../build';
import { mapValues } from '../shapes';
import { story } from '../story';

/** A form's fields in order, as in `cmd.phrases: list` or `status: value as niinStatus`. */
const flattened = (fields: any[] = [], within = ''): string[] =>
  fields.flatMap(({ field, kind, element, fields: inner }) => [
    `${within}${field}${kind === 'value' ? '' : `: ${kind}`}${element ? ` as ${element}` : ''}`,
    ...flattened(inner, `${within}${field}.`),
  ]);

const codeTable = (codes: any[]) =>
  Object.fromEntries(
    codes.map(({ code, meaning, takes }) => [code, takes ? { meaning, takes } : meaning]),
  );

export async function dictionary(build: Build) {
  const { api } = await story(build);
  const [{ elements, forms, ...names }] = (await api.call('GET /v1/dictionary')).values;
  return {
    elements: mapValues<any, object>(elements, ({ codes, ...element }) => ({
      ...element,
      codes: codes && codeTable(codes),
    })),
    formOrder: forms.map(({ id }: any) => id),
    forms: Object.fromEntries(
      forms.map(({ id, fields, ...form }: any) => [id, { ...form, fields: flattened(fields) }]),
    ),
    ...names,
  };
}

export async function rules(build: Build) {
  const listed = jsonLines(await build.print('rules --json'));
  return Object.fromEntries(
    listed.map(({ id, code, source, field, drn }) => [id, { code, source, field, drn }]),
  );
}
