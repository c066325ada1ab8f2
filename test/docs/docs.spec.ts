import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { RULES } from '../../domain/catalog/rules';
import { commandsOf } from '../../src/hosts/cli/commands';
import { CONTEXTS } from '../../src/hosts/contexts';
import { setRange } from '../support/life';
import { blocksOf, PAGES, read } from '../support/manual';
import { ROOT, sandbox, tempFile } from '../support/sandbox';

const blocks = (page: string, wanted: string) =>
  blocksOf(page)
    .filter(({ language }) => language === wanted)
    .map(({ body }) => body);
const filesIn = (folder: string, ending: string) =>
  readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith(ending))
    .map((name) => join(folder, name));

it('each transaction in the manual is approved', async () => {
  const store = await sandbox();
  await store.submit(JSON.parse(read('example/transactions.jsonl').split('\n')[2]));
  const examples = [
    'docs/concepts.md',
    'docs/reference/transactions/submitting.md',
    'docs/reference/transactions/suspense.md',
  ]
    .flatMap((page) => blocks(page, 'json'))
    .map((text) => JSON.parse(text))
    .filter(({ dic }) => dic);
  expect(examples.length).toBeGreaterThan(2);
  for (const example of examples)
    expect(await store.submit(example)).toMatchObject({ errors: [], status: 'approved' });
});

it('each transaction on the page of MOE Rules is approved, with its table', async () => {
  const store = await sandbox();
  await store.import(
    tempFile(blocks('docs/reference/transactions/moe-rules.md', 'csv')[0], 'rules.csv'),
  );
  const examples = blocks('docs/reference/transactions/moe-rules.md', 'json').map((text) =>
    JSON.parse(text),
  );
  expect(examples).toHaveLength(2);
  for (const example of examples)
    expect(await store.submit(example)).toMatchObject({ errors: [], status: 'approved' });
});

it("each transaction on the pages of an item's life and of screening is approved", async () => {
  const store = await sandbox();
  await setRange(store, '019500001', '019509999');
  const examples = [
    'docs/reference/transactions/item-life.md',
    'docs/reference/transactions/screening.md',
  ].flatMap((page) => blocks(page, 'json'));
  expect(examples).toHaveLength(5);
  for (const example of examples)
    expect(await store.submit(JSON.parse(example))).toMatchObject({
      errors: [],
      status: 'approved',
    });
});

describe('the map of volume 6', () => {
  const rows = [
    ...read('docs/reference/paragraphs.md').matchAll(/^\| (6[^|]*) \|([^|]*)\|([^|]*)\|$/gm),
  ].map(([, paragraph, rules, remark]) => ({
    paragraph,
    ids: rules.match(/[\w.-]+/g) ?? ([] as string[]),
    remark: remark.trim(),
  }));
  const sectionOf = (text: string) => /6\.\d\.\d+|6-2-D,? part \d/.exec(text)?.[0].replace(',', '');

  it('has each section, with rules of the registry or a reason', () => {
    const sections = (prefix: string, from: number, to: number) =>
      Array.from({ length: to - from + 1 }, (_, at) => `${prefix}${from + at}`);
    expect(rows.map(({ paragraph }) => sectionOf(paragraph))).toEqual(
      expect.arrayContaining([
        ...sections('6.2.', 1, 12),
        ...sections('6.3.', 1, 7),
        ...sections('6.9.', 1, 3),
        ...sections('6-2-D part ', 3, 6),
      ]),
    );
    expect(rows.filter(({ ids, remark }) => ids.length === 0 && !remark)).toEqual([]);
    expect(
      rows.flatMap(({ ids }) => ids).filter((id) => !RULES.some((rule) => rule.id === id)),
    ).toEqual([]);
  });

  it('has each rule under the section that it cites', () => {
    const missing = RULES.filter(({ id, source }) => {
      const section = sectionOf(source.split('vol. 6,')[1] ?? '');
      return (
        section &&
        !rows.some(({ paragraph, ids }) => ids.includes(id) && sectionOf(paragraph) === section)
      );
    });
    expect(missing).toEqual([]);
  });
});

it('the manual names every command', () => {
  const manual = filesIn('docs', '.md').map(read).join('');
  expect(
    commandsOf(CONTEXTS).filter(
      ({ usage }) => !manual.includes(`flis ${usage.replace(/ [<[].*/, '')}`),
    ),
  ).toEqual([]);
});

it('the manual names no flag that no command has', () => {
  const flags = commandsOf(CONTEXTS).flatMap(({ flags = {} }) =>
    Object.keys(flags).map((flag) => flag.split(' ')[0]),
  );
  const named = PAGES.flatMap((page) => read(page).match(/\bflis [^`|\n]*/g) ?? []).flatMap(
    (command) => command.match(/--[a-z-]+/g) ?? [],
  );
  expect(named).toContain('--as-of');
  expect(named.filter((flag) => ![...flags, '--data', '--json', '--help'].includes(flag))).toEqual(
    [],
  );
});

it('each link leads to a file, and to a heading that it has', () => {
  const anchorsOf = (page: string) =>
    [...read(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = PAGES.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)]
      .filter(([, path, anchor]) => {
        const target = path ? join(dirname(page), path) : page;
        return !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor));
      })
      .map(([link]) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});

it('the index links to every page, and at most eight pages lie directly in docs', () => {
  const index = read('docs/README.md');
  const pages = filesIn('docs', '.md').map((page) => relative('docs', page));
  expect(pages.filter((page) => !index.includes(`](${page})`))).toEqual(['README.md']);
  expect(pages.filter((page) => dirname(page) === '.').length).toBeLessThanOrEqual(8);
});

it('each path of the source that the manual names is there', () => {
  const named = PAGES.flatMap((page) =>
    [...read(page).matchAll(/`((?:domain|projections|src|test|scripts|console)\/[^` ]*)`/g)].map(
      ([, path]) => path,
    ),
  );
  const toBeMade = ['domain/catalog/families/remark/family.ts', 'test/fixtures/format-N'];
  expect(named.filter((path) => !existsSync(join(ROOT, path))).sort()).toEqual(toBeMade);
});

it('the generated pages are up to date with the descriptions', () => {
  expect(() =>
    execFileSync(process.execPath, ['scripts/reference-pages.mjs', '--check'], { cwd: ROOT }),
  ).not.toThrow();
});

it('each rule has an id of its own, and a test that names it', () => {
  const tests = filesIn('test', '.spec.ts').map(read).join('');
  expect(new Set(RULES.map(({ id }) => id)).size).toBe(RULES.length);
  expect(RULES.map(({ id }) => id).filter((id) => !tests.includes(`'${id}'`))).toEqual([]);
});
