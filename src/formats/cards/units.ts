// Between a JSON object and the headers and segments of its package.
import { badSegment } from '../../../domain/catalog/intake/card-rules';
import { isObject, type JsonObject, same } from '../../../domain/kernel/values/objects';
import { quote } from '../../../domain/kernel/values/parsed';
import { take, textOf, type Values, valuesIn } from './elements';
import { HOLDERS, LAYOUTS } from './layouts';
import { type RecordFormat, LayoutError, type Texts, type Unit } from './package';
import { objectsIn, type Reading, readWith, type Section } from './sections';

export const isOutputDic = (dic = ''): boolean => dic.startsWith('K') || dic === 'ZRY';

/** Its header has a class, and no NIIN. */
const isAssignment = (dic = ''): boolean => dic.startsWith('LN');

function layoutOf(dic: string | undefined): readonly Section[] {
  const layout = LAYOUTS.get(dic ?? '');
  if (!layout) throw new LayoutError(`DIC ${quote(dic)} has no layout as a package. Use JSON.`);
  return layout;
}

export const takeTexts = (source: Values, names: readonly string[]): Texts =>
  Object.fromEntries(names.map((name) => [name, textOf(name, take(source, name)) || undefined]));

function pathsIn(value: unknown, path: string): string[] {
  if (!isObject(value) && !Array.isArray(value)) return value === undefined ? [] : [path];
  return Object.entries(value).flatMap(([name, each]) =>
    pathsIn(each, path ? `${path}.${name}` : name),
  );
}

export function requireAllTaken(source: Values, dic = ''): void {
  const left = pathsIn(source, '');
  if (left.length > 0)
    throw new LayoutError(`A package of ${dic} has no place for ${left.slice(0, 10).join(', ')}.`);
}

function unitOf(source: Values, form: RecordFormat, outer?: Texts): Unit {
  const own = takeTexts(source, ['dic', 'priority', 'dcn', 'nsn']);
  const dic = own.dic?.toUpperCase();
  if (outer && own.dcn && own.dcn.toUpperCase() !== outer.dcn?.toUpperCase())
    throw new LayoutError(`A package has one DCN, and ${own.dcn} is another.`);
  const header = {
    ...own,
    dic,
    dcn: outer?.dcn ?? own.dcn,
    nsn:
      isAssignment(dic) && !own.nsn ? textOf('nsn', take(source, 'fsc')) : (own.nsn ?? outer?.nsn),
    ...(isOutputDic(dic) && takeTexts(source, ['inputDic', 'destination'])),
  };
  return { header, segments: layoutOf(dic).flatMap((section) => section.write(source, form)) };
}

export function unitsOf(object: JsonObject, form: RecordFormat): Unit[] {
  const source: Values = JSON.parse(JSON.stringify(object)) as Values;
  const outer = unitOf(source, form);
  const members = HOLDERS.includes(outer.header.dic ?? '') ? objectsIn(source, 'transactions') : [];
  const units = [outer, ...members.map((member) => unitOf(member, form, outer.header))];
  requireAllTaken(source, outer.header.dic);
  return units;
}

function objectOf({ header, segments }: Unit): Values {
  const { dic, dcn, nsn, priority, ...rest } = header;
  const item = isAssignment(dic) && nsn?.length === 4 ? { fsc: nsn } : { nsn };
  const reading: Reading = { root: valuesIn({ dic, dcn, ...item, priority, ...rest }) };
  const layout = layoutOf(dic);
  for (const segment of segments) {
    if (readWith(layout, segment, reading)) continue;
    throw segment.code === 'R'
      ? new LayoutError(
          `${dic ?? ''} has no element with DRN ${quote(segment.texts.drn)} in this place.`,
        )
      : new LayoutError(`${dic ?? ''} has no segment ${segment.code}.`, badSegment);
  }
  const { root } = reading;
  // A blank maintenance action code is the same as none (vol. 6, 6.2.3.b).
  if (root.mac === null) take(root, 'mac');
  if (same(root.cmd, {})) take(root, 'cmd');
  return root;
}

/** Members leave out what they share with the package's own header. */
export function objectIn([first, ...others]: readonly [Unit, ...Unit[]]): JsonObject {
  const outer = objectOf(first);
  if (others.length === 0) return outer;
  if (!HOLDERS.includes(first.header.dic ?? ''))
    throw new LayoutError(
      `A package of ${first.header.dic ?? ''} has one header, and one DIC throughout.`,
    );
  const transactions = others.map(objectOf);
  for (const member of transactions) {
    for (const name of ['dcn', 'nsn']) if (member[name] === outer[name]) take(member, name);
  }
  return { ...outer, transactions };
}
