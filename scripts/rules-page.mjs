// Writes docs/reference/rules.md from the registry.
// With --check, fails when the page is out of date.
import { readFileSync, writeFileSync } from 'node:fs';
import process from 'node:process';
import { format } from 'prettier';
import { RULES } from '../dist/domain/catalog/rules.js';

const path = new URL('../docs/reference/rules.md', import.meta.url);
const rows = RULES.map(
  ({ id, code = '', summary, source }) =>
    `| \`${id}\` | ${code} | ${summary.replaceAll('*', '`*`')} | ${source} |`,
);
const page = await format(
  `# Rules

Every error names one of these. A rule with no code is something that the system does by itself, and
what it writes names it as \`generatedBy\`. \`flis rules\` prints the same list, and \`npm run docs\` writes this page.

| Rule | Code | Holds that | Source |
|---|---|---|---|
${rows.join('\n')}
`,
  { parser: 'markdown' },
);

if (!process.argv.includes('--check')) writeFileSync(path, page);
else if (readFileSync(path, 'utf8') !== page)
  throw new Error('Run "npm run docs": docs/reference/rules.md is out of date.');
