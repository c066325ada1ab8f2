// Every named element, group and list of the descriptions, each under a key of its own.
import { ORGANIZATIONS } from '../../../../domain/catalog/codes/organizations';
import { HEADER } from '../../../../domain/catalog/intake/header';
import { OUTPUT_HEADER } from '../../../../domain/catalog/model/outputs/output';
import { CATALOG_RECORD } from '../../../../domain/catalog/model/record';
import { text } from '../../../../domain/kernel/element';
import type { OutputType } from '../../../../domain/kernel/output';
import type { Fields, Shape } from '../../../../domain/kernel/shape';
import { compact } from '../../../../domain/kernel/values/objects';
import { groupIn } from '../../../../domain/kernel/walk-shape';
import type { DescribedDic } from './described';
import type { ElementEntry } from './dictionary-answer';

/** Statistics are grouped by it, and no transaction or output has it. */
const DEPARTMENT = text('department', 'DA', { table: ORGANIZATIONS });

const camelCase = (words: string): string =>
  words.toLowerCase().replace(/[^a-z\d]+(.?)/g, (_, initial: string) => initial.toUpperCase());

/** An element is copied for each use, and an input's copy may have a stricter parser than an output's. */
function isSame(a: Shape, b: Shape): boolean {
  if (a.kind !== 'element' || b.kind !== 'element') return a.name === b.name;
  return a.name === b.name && (a.parse === b.parse || a.example === b.example);
}

function entryOf(name: string, shape: Shape): ElementEntry {
  if (shape.kind !== 'element') return compact({ name, drn: shape.drn });
  const { drn, example, table, takes, choices } = shape;
  const codes =
    table &&
    [...table].map(([code, meaning]) => compact({ code, meaning, takes: takes?.get(code) }));
  return compact({ name, drn, example, codes, choices: codes ? undefined : choices });
}

export class Dictionary {
  readonly elements: Record<string, ElementEntry> = {};
  private readonly byField = new Map<string, { readonly key: string; readonly shape: Shape }[]>();

  /** The record comes first, so that no new DIC can take the key of one of its elements. */
  constructor(inputs: readonly DescribedDic[], outputs: readonly OutputType[]) {
    for (const fields of [HEADER, CATALOG_RECORD.fields, OUTPUT_HEADER, { department: DEPARTMENT }])
      this.addAll(fields, 'record');
    for (const { dic, body } of inputs) this.addAll(body, dic);
    for (const { dic, bodies } of outputs) for (const body of bodies) this.addAll(body, dic);
  }

  keyOf(field: string, shape: Shape): string | undefined {
    return this.byField.get(field)?.find((each) => isSame(each.shape, shape))?.key;
  }

  private addAll(fields: Fields, owner: string): void {
    for (const [field, shape] of Object.entries(fields)) {
      if (shape.name && !this.keyOf(field, shape)) this.add(field, shape.name, shape, owner);
      this.addAll(groupIn(shape)?.fields ?? {}, owner);
    }
  }

  /** The first element in a field of some name has that name as its key. Another goes by its own name. */
  private add(field: string, name: string, shape: Shape, owner: string): void {
    const earlier = this.byField.get(field) ?? [];
    const stated = shape.kind === 'element' ? shape.entry : undefined;
    const wanted = [stated, earlier.length === 0 ? field : undefined, camelCase(name)];
    const key =
      wanted.find((each) => each && !Object.hasOwn(this.elements, each)) ??
      camelCase(`${owner} ${name}`);
    this.byField.set(field, [...earlier, { key, shape }]);
    this.elements[key] = entryOf(name, shape);
  }
}
