// Writes the generated pages of docs/reference. With --check, it fails when one is out of date.
import { readFileSync, writeFileSync } from 'node:fs';
import process from 'node:process';
import { format } from 'prettier';
import { referencePages } from '../dist/src/contexts/catalog/descriptions/reference-pages.js';
import { mailingPages } from '../dist/src/contexts/mailing/reference-page.js';

for (const [name, text] of Object.entries({ ...referencePages(), ...mailingPages() })) {
  const path = new URL(`../docs/reference/${name}`, import.meta.url);
  const page = await format(text, { parser: 'markdown', proseWrap: 'always', printWidth: 100 });
  if (!process.argv.includes('--check')) writeFileSync(path, page);
  else if (readFileSync(path, 'utf8') !== page)
    throw new Error(`Run "npm run docs": docs/reference/${name} is out of date.`);
}
