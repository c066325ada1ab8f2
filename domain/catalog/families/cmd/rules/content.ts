import { rule } from '../../../../kernel/rule';
import { either } from '../../../../kernel/wording';
import { SOURCE_MODIFIERS } from '../../../codes/management-codes';
import { CMD_ELEMENTS } from '../../../elements/management-data';
import { CMD_FIELDS, type CmdField } from '../../../model/line';
import { lookUp, tableFact } from '../../../model/reference-table';
import { a162, e413, vol6 } from '../../../sources';
import { type CmdBody, givesWholeLine } from '../body';
import type { BodyContext } from './context';

/** What every line has, and so what no LDD can delete. */
const MANDATORY: readonly CmdField[] = [
  'aac',
  'sos',
  'unitOfIssue',
  'unitPrice',
  'qup',
  'ciic',
  'shelfLife',
];

/** Submitted codes that the built-in tables lack. An imported table may still have them. */
function unlisted({ dic, cmd }: CmdBody): { field: CmdField; value: string }[] {
  return CMD_FIELDS.flatMap((field) => {
    const value = cmd[field];
    return dic !== 'LDD' && value && CMD_ELEMENTS[field].table?.has(value) === false
      ? { field, value }
      : [];
  });
}

export const codesToLookUp = (body: CmdBody): string[] =>
  unlisted(body).map(({ field, value }) => tableFact(field, value));

export const CONTENT_RULES = [
  rule<BodyContext>({
    id: 'cmd.code.listed',
    source: a162('note NC'),
    code: 'IV',
    summary: 'Each code is in its table, built in or imported.',
    check: ({ body, facts }) =>
      unlisted(body)
        .filter(({ field, value }) => !lookUp(facts, field, value))
        .map(({ field, value }) => {
          const { name, table } = CMD_ELEMENTS[field];
          const advice =
            field === 'unitOfIssue'
              ? 'Check it, or import a table of units that has it.'
              : `Use one of ${[...(table?.keys() ?? [])].join(' ')}.`;
          return { field, message: `There is no ${name} ${value}. ${advice}` };
        }),
  }),
  rule<BodyContext>({
    id: 'cmd.source.modifier',
    source: a162('note 38'),
    code: 'IV',
    field: 'sos',
    summary: 'A source that starts with J is a source of supply modifier.',
    check: ({ body: { cmd } }) =>
      cmd.sos?.startsWith('J') && !SOURCE_MODIFIERS.includes(cmd.sos)
        ? `There is no source modifier ${cmd.sos}. Use a source of supply, or ${either(SOURCE_MODIFIERS)}.`
        : undefined,
  }),
  rule<BodyContext>({
    id: 'cmd.line.complete',
    source: e413('II.2.b(1)'),
    code: 'MI',
    summary: 'An LAM, LBM or LCM gives the whole line.',
    check: ({ body: { dic, stated, unreadable } }) =>
      MANDATORY.filter(
        (field) => givesWholeLine(dic) && !stated.includes(field) && !unreadable.includes('cmd'),
      ).map((field) => ({
        field,
        message: `An ${dic} gives the whole line. Add the ${CMD_ELEMENTS[field].name}, or send an LCD.`,
      })),
  }),
  rule<BodyContext>({
    id: 'cmd.elements.some',
    source: vol6('6.2.8 to 6.2.10'),
    code: 'MI',
    field: 'cmd',
    summary: 'An LAD, LCD or LDD names at least one element.',
    check: ({ body: { dic, stated, unreadable } }) =>
      !givesWholeLine(dic) && dic !== 'LDM' && stated.length + unreadable.length === 0
        ? `Give at least one element in cmd for the ${dic} to act on.`
        : undefined,
  }),
  rule<BodyContext>({
    id: 'cmd.delete-line.no-elements',
    source: vol6('6.2.7'),
    code: 'UV',
    field: 'cmd',
    summary: 'An LDM gives no elements.',
    check: ({ body: { dic, stated } }) =>
      dic === 'LDM' && stated.length > 0
        ? 'An LDM deletes the whole line. Leave cmd out, or send an LDD to delete single elements.'
        : undefined,
  }),
  rule<BodyContext>({
    id: 'cmd.delete-element.optional',
    source: e413('II.2.a(3)'),
    code: 'UV',
    summary: 'An LDD deletes only phrases, the reparability code and management control data.',
    check: ({ body: { dic, stated } }) =>
      [...MANDATORY, 'conversionFactor' as const]
        .filter((field) => dic === 'LDD' && stated.includes(field))
        .map((field) => ({
          field,
          message: `The ${CMD_ELEMENTS[field].name} cannot be deleted. Change it with an LCD.`,
        })),
  }),
];
