// The manual's pages on the fields of transactions and outputs, and on the rules.
import { HEADER } from '../../../../domain/catalog/intake/header';
import { OUTPUT_HEADER } from '../../../../domain/catalog/model/outputs/output';
import { INPUTS, OUTPUTS } from '../../../../domain/catalog/registry';
import { RULES } from '../../../../domain/catalog/rules';
import type { OutputType } from '../../../../domain/kernel/output';
import type { SystemRule } from '../../../../domain/kernel/rule';
import type { Fields } from '../../../../domain/kernel/shape';
import { sortedSet } from '../../../../domain/kernel/values/objects';
import { code, FieldTables, link, markdownTable } from '../../../formats/text/field-tables';
import { type DescribedDic, inListedOrder, membersOf } from './described';

const GENERATED = '`npm run docs` writes this page from the descriptions in the code.';
const COLUMNS =
  "A DRN is the Data Record Number by which the government's manuals know an element, and `GET /v1/dictionary` gives the meanings of codes.";

/** Those with the same key together, in the order of each key's first. */
function grouped<Each>(all: readonly Each[], keyOf: (each: Each) => unknown): [Each, ...Each[]][] {
  const groups = new Map<unknown, [Each, ...Each[]]>();
  for (const each of all) {
    const earlier = groups.get(keyOf(each));
    groups.set(keyOf(each), earlier ? [...earlier, each] : [each]);
  }
  return [...groups.values()];
}

const dicsOf = (alike: readonly { readonly dic: string }[]): string =>
  alike.map(({ dic }) => dic).join(', ');

function titlesOf(alike: readonly { readonly dic: string; readonly title: string }[]): string {
  const titles = grouped(alike, ({ title }) => title);
  return titles
    .map((same) => `${titles.length > 1 ? `- ${dicsOf(same)}: ` : ''}${same[0].title}.`)
    .join('\n');
}

function inputSection(alike: [DescribedDic, ...DescribedDic[]], tables: FieldTables): string[] {
  const [{ chosenBy, body, namesNoItem, followsUp }] = alike;
  const members = membersOf(body)?.map(({ fields: { dic } }) =>
    dic?.kind === 'element' ? dic.example : undefined,
  );
  return [
    `### ${dicsOf(alike)}${chosenBy ? ` (with ${code(chosenBy)})` : ''}`,
    titlesOf(alike),
    ...(namesNoItem ? ['The header has no `nsn`.'] : []),
    ...(followsUp ? ['The header needs no `nsn` if the original was an assignment.'] : []),
    tables.table(body),
    ...(members
      ? [
          `Each of the \`transactions\` is one of ${sortedSet(members).join(', ')}, with its \`dic\` and its own fields.`,
        ]
      : []),
  ];
}

export function transactionsPage(inputs: readonly DescribedDic[]): string {
  const tables = new FieldTables(inListedOrder(inputs).map(({ body }) => body));
  const topics = grouped(inListedOrder(inputs), ({ topic }) => topic);
  const sameFields = ({ body, chosenBy, namesNoItem }: DescribedDic): string =>
    [chosenBy, namesNoItem, tables.table(body), membersOf(body)?.length].join();
  return [
    '# Transactions',
    `A transaction is a JSON object with the fields of the header, and then those of its DIC. ${COLUMNS} ` +
      'A field that is not marked as required may still be required by a [rule](rules.md). ' +
      `[Submitting a transaction](transactions/submitting.md) explains how to write values. ${GENERATED}`,
    topics
      .map(
        (all) =>
          `- ${link(all[0].topic, all[0].topic)}: ${[...new Set(all.map(({ dic }) => dic))].join(', ')}`,
      )
      .join('\n'),
    '## The header',
    tables.table(HEADER),
    ...topics.flatMap((all) => [
      `## ${all[0].topic}`,
      ...grouped(all, sameFields).flatMap((alike) => inputSection(alike, tables)),
    ]),
    '## Nested fields',
    ...tables.groups('###'),
  ].join('\n\n');
}

/** Outputs with the same fields share a section. */
export function outputsPage(outputs: readonly OutputType[]): string {
  const tables = new FieldTables(outputs.flatMap(({ bodies }) => bodies));
  const sections = grouped(outputs, ({ bodies }) =>
    bodies.map((body) => tables.table(body)).join(),
  );
  const fieldsOf = (body: Fields, bodies: readonly Fields[]): string => {
    const isAlone = bodies.length === 1;
    const mark = Object.keys(body).find(
      (name) => body[name]?.required && bodies.every((other) => other === body || !(name in other)),
    );
    const subject = mark ? `One with ${code(mark)}` : 'Another';
    const home = isAlone
      ? undefined
      : sections.find(([{ bodies }]) => bodies.length === 1 && bodies[0] === body);
    if (home) return `${subject} has the fields of ${link(dicsOf(home), dicsOf(home))}.`;
    if (Object.keys(body).length === 0) return 'It has only the header.';
    return `${isAlone ? '' : `${subject} has these fields:\n\n`}${tables.table(body)}`;
  };
  return [
    '# Outputs',
    'An output is a JSON object with its `dic`, an `id` that never changes, and a `cursor`, which is its place in the log. ' +
      `The fields of the header follow, and then those of its DIC. A required field is always present. ${COLUMNS} ` +
      `[Who gets what](who-gets-what.md) says when each output is sent, and to whom. ${GENERATED}`,
    '## The header',
    tables.table(OUTPUT_HEADER),
    '## Each kind',
    ...sections.flatMap((alike) => {
      const [{ bodies }] = alike;
      return [
        `### ${dicsOf(alike)}`,
        titlesOf(alike),
        ...(bodies.length > 1
          ? [`It has one of ${bodies.length} sets of fields, according to what has changed.`]
          : []),
        ...bodies.map((body) => fieldsOf(body, bodies)),
      ];
    }),
    '## Nested fields',
    ...tables.groups('###'),
  ].join('\n\n');
}

export const rulesPage = (rules: readonly SystemRule[]): string =>
  [
    '# Rules',
    'Every error names one of these rules, and has its return code. A rule that is marked as a [warning](transactions/submitting.md#warnings) returns nothing. A rule with no code is something that the system ' +
      `does by itself, and what it writes names the rule as \`generatedBy\`. \`flis rules\` prints the same list. ${GENERATED}`,
    markdownTable(
      ['Rule', 'Code', 'Holds that', 'Source'],
      rules.map((rule) => [
        code(rule.id),
        rule.warns ? 'Warning' : (rule.code ?? ''),
        rule.summary.replaceAll('*', '`*`'),
        rule.source,
      ]),
    ),
  ].join('\n\n');

/** By their names in docs/reference. */
export const referencePages = (): Record<string, string> => ({
  'transactions.md': transactionsPage(INPUTS),
  'outputs.md': outputsPage(OUTPUTS),
  'rules.md': rulesPage(RULES),
});
