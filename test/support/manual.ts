import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './sandbox';

export const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

export const read = (path: string) => readFileSync(join(ROOT, path), 'utf8');

/** A page's fenced blocks. One under `<!-- Not run: REASON -->` has that reason as its `excuse`. */
export const blocksOf = (page: string) =>
  [...read(page).matchAll(/(?:<!-- Not run: (.+) -->\s+)?^ *```(\w*)\n([^]*?)^ *```$/gm)].map(
    ([, excuse, language, body]) => ({ excuse, language, body }),
  );
