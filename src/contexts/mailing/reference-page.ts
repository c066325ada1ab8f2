// The generated page of the manual that lists the actions and the rules.
import type { Fields } from '../../../domain/kernel/shape';
import { ACTIONS } from '../../../domain/mailing/registry';
import { RULES } from '../../../domain/mailing/rules';

const table = (headings: readonly string[], rows: readonly (readonly string[])[]): string =>
  [headings, headings.map(() => '---'), ...rows]
    .map((cells) => `| ${cells.join(' | ')} |`)
    .join('\n');

const namesIn = (fields: Fields, isRequired: boolean): string =>
  Object.entries(fields)
    .filter(([, { required = false }]) => required === isRequired)
    .map(([name]) => `\`${name}\``)
    .join(', ');

export const mailingPages = (): Record<string, string> => ({
  'mailing-rules.md': `# Mailing actions and rules

This page is generated from the code. [Mailing lists](mailing.md) explains the fields.

## Actions

Every input also has \`action\` and \`id\`.

${table(
  ['Action', 'Does', 'Required', 'Optional'],
  ACTIONS.map(({ name, title, fields }) => [
    `\`${name}\``,
    title.replaceAll('*', '\\*'),
    namesIn(fields, true),
    namesIn(fields, false),
  ]),
)}

## Rules

A code is the number of a message in appendix C of DoD 4100.39-M vol. 18, or \`IV\` where that has none.

${table(
  ['Code', 'Rule', 'Paragraph', 'Says'],
  RULES.map(({ code, id, source, summary }) => [
    code,
    `\`${id}\``,
    source.replace(/^.*18, /, ''),
    summary,
  ]),
)}
`,
});
