// Shapes as tables in Markdown. A group is described once, and each use of it says how it differs.
import type { Element } from '../../../domain/kernel/element';
import type { Field, Fields } from '../../../domain/kernel/shape';
import { groupIn, offered } from '../../../domain/kernel/walk-shape';

export const code = (text: string): string => `\`${text}\``;

export const link = (text: string, heading: string): string =>
  `[${text}](#${heading
    .toLowerCase()
    .replace(/[^\w -]/g, '')
    .replaceAll(' ', '-')})`;

const row = (cells: readonly string[]): string =>
  `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;

export const markdownTable = (
  headings: readonly string[],
  rows: readonly (readonly string[])[],
): string => [headings, headings.map(() => '---'), ...rows].map(row).join('\n');

const sentence = (start: string, names: readonly string[]): string[] =>
  names.length > 0 ? [`${start} ${names.map(code).join(', ')}.`] : [];

/** All the uses of one group. The first use gives it its field's name and its title. */
interface Part {
  readonly field: string;
  readonly title?: string;
  readonly heading: string;
  readonly uses: Fields[];
}

/** The fields that any use offers. One is required if every use requires it. */
function fieldsOf({ uses }: Part): Fields {
  const widestFirst = uses.map(offered).sort((a, b) => b.length - a.length);
  const fields = new Map<string, Field>();
  for (const [name, field] of widestFirst.flat()) {
    const required = uses.every((use) => use[name]?.required) || undefined;
    if (!fields.has(name)) fields.set(name, { ...field, required });
  }
  return Object.fromEntries(fields);
}

/** Two uses are of one group if they have a field in common, and mean the same by each that they share. */
function agree(a: Fields, b: Fields): boolean {
  const common = Object.keys(a).filter((name) => name in b);
  return (
    common.length > 0 &&
    common.every((name) => a[name]?.kind !== 'element' || a[name].name === b[name]?.name)
  );
}

export class FieldTables {
  private readonly parts: Part[] = [];
  private readonly partOf = new Map<Fields, Part>();

  /** `bodies` are all that the page will show. */
  constructor(bodies: readonly Fields[]) {
    for (const body of bodies) this.collect(body);
  }

  table(fields: Fields): string {
    const rows = offered(fields).map(([name, field]) => {
      const element = field.kind === 'list' ? field.of : field;
      return [
        code(name),
        field.name ?? (element.kind === 'element' ? element.name : ''),
        field.drn ?? '',
        field.required ? 'yes' : '',
        element.kind === 'element' ? code(exampleOf(element, field.kind === 'list')) : '',
        [...this.contentOf(field), field.description ?? []].flat().join(' '),
      ];
    });
    return markdownTable(['Field', 'Name', 'DRN', 'Required', 'Example', 'Notes'], rows);
  }

  /** A section for each group, under a heading of this level. */
  groups(level: string): string[] {
    return this.parts.flatMap((part) => [`${level} ${part.heading}`, this.table(fieldsOf(part))]);
  }

  private collect(fields: Fields): void {
    for (const [field, shape] of offered(fields)) {
      const inner = groupIn(shape);
      if (!inner || this.partOf.has(inner.fields)) continue;
      const { title } = inner;
      const namesakes = this.parts.filter((part) => part.field === field);
      let part =
        this.parts.find((each) => title && each.title === title) ??
        namesakes.find(({ uses }) => uses.some((use) => agree(use, inner.fields)));
      if (!part) {
        const heading = `The fields of ${code(field)}${namesakes.length > 0 ? ` (${namesakes.length + 1})` : ''}`;
        part = { field, title, heading, uses: [] };
        this.parts.push(part);
      }
      part.uses.push(inner.fields);
      this.partOf.set(inner.fields, part);
      this.collect(inner.fields);
    }
  }

  private contentOf(field: Field): string[] {
    if (field.kind === 'element') return valuesOf(field);
    const most = field.kind === 'list' && field.most ? ` of at most ${field.most}` : '';
    const inner = groupIn(field);
    const part = inner && this.partOf.get(inner.fields);
    if (!part) return field.kind === 'list' ? [`A list${most}.`] : [];
    const target = link(`the fields of ${code(part.field)}`, part.heading);
    return [
      field.kind === 'list' ? `A list${most}, each with ${target}.` : `An object with ${target}.`,
      ...differences(inner.fields, fieldsOf(part)),
    ];
  }
}

const exampleOf = ({ json, example }: Element, isInList: boolean): string =>
  isInList || json === 'texts' ? JSON.stringify(example.split(',')) : example;

function valuesOf({ json, choices = [] }: Element): string[] {
  if (json === 'texts') return choices.length > 0 ? sentence('A list of', choices) : ['A list.'];
  return choices.length > 1 ? sentence('One of', choices) : [];
}

function differences(use: Fields, all: Fields): string[] {
  const own = offered(use);
  const names = own.map(([name]) => name);
  const lacking = Object.keys(all).filter((name) => !names.includes(name));
  const required = own
    .filter(([name, field]) => field.required && !all[name]?.required)
    .map(([name]) => name);
  return [
    ...(lacking.length < names.length
      ? sentence('It has no', lacking)
      : sentence('It has only', names)),
    ...(required.length === names.length
      ? [names.length === 1 ? 'That is required.' : 'All are required.']
      : sentence('It requires', required)),
    ...(own.some(([, { nullable }]) => nullable)
      ? ['A field may be `null`, to name it without a value.']
      : []),
  ];
}
