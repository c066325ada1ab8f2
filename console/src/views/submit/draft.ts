// A draft is the transaction itself, with blanks still in it.
import type { CatalogRecord, CmdLine, Form, JsonObject } from '../../../../src/client/answers';
import { isObject } from '../../api/client';
import { julian, keyOfLine, same, without } from '../../parts/words';

export const textOf = (value: unknown): string => {
  if (value === undefined || value === null) return '';
  if (typeof value === 'string') return value;
  return Array.isArray(value) && !value.some(isObject) ? value.join(',') : JSON.stringify(value);
};

/** Leaves out what was left blank. A null stays: in an LDD it names an element. */
export function pruned(value: unknown): unknown {
  if (Array.isArray(value)) {
    const members = value.map(pruned).filter((member) => member !== undefined);
    return members.length > 0 ? members : undefined;
  }
  if (!isObject(value)) return value === '' ? undefined : value;
  const entries = Object.entries(value)
    .map(([field, each]) => [field, pruned(each)] as const)
    .filter(([, each]) => each !== undefined);
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

/** Seven random characters, so that two people at one activity need not agree on serials. */
export const newSerial = (): string =>
  Array.from(crypto.getRandomValues(new Uint8Array(7)), (byte) =>
    '0123456789ABCDEFGHJKMNPQRSTVWXYZ'.charAt(byte % 32),
  ).join('');

export const dcnFor = (activity: string, today: string, serial: string): string =>
  activity.repeat(2) + julian(today) + serial;

/** The form that a transaction fits. Where a DIC has several, its fields choose. */
export function formOf(forms: readonly Form[], transaction: JsonObject): Form | undefined {
  const own = forms.filter(({ dic }) => dic === textOf(transaction.dic).toUpperCase());
  const chosen = own.find(({ id, dic }) => id.slice(dic.length + 1) in transaction);
  return chosen ?? own.find(({ id, dic }) => id === dic) ?? own[0];
}

export const takes = (form: Form | undefined, name: string): boolean =>
  form?.fields.some(({ field }) => field === name) ?? false;

/** A draft with nothing typed. It has the field that chooses its form, and a first member of its one list. */
export function blankOf(forms: readonly Form[], id: string): JsonObject {
  const [dic, chosenBy] = id.split('-');
  const parts =
    forms.find((form) => form.id === id)?.fields.filter(({ kind }) => kind !== 'value') ?? [];
  const opened = parts.filter(({ field }) => parts.length === 1 || field === chosenBy);
  return {
    dic,
    ...Object.fromEntries(opened.map(({ field, kind }) => [field, kind === 'group' ? {} : [{}]])),
  };
}

/** The line with all that is pending on it, so that a new change undoes none of that. */
function latestLine({ cmd, future }: CatalogRecord, key?: string): CmdLine | undefined {
  const lines = [...cmd, ...future.map((entry) => entry.cmd)];
  return lines.findLast((line) => line && keyOfLine(line) === key);
}

/** What the record has for the form's filled group. */
export function recordedFor(
  form: Form,
  record: CatalogRecord & JsonObject,
  lineKey?: string,
): JsonObject {
  const name = form.filled?.field;
  const source =
    name === 'cmd'
      ? latestLine(record, lineKey)
      : name === 'identification'
        ? record
        : record[name ?? ''];
  if (!isObject(source)) return {};
  const fields = form.fields.find(({ field }) => field === name)?.fields ?? [];
  const given = fields
    .filter(({ field }) => field in source)
    .map(({ field }) => [field, source[field]] as const);
  // A conversion factor belongs to one past change. An LAD or LCD names only the phrases that it changes.
  return without(
    Object.fromEntries(given),
    'conversionFactor',
    form.filled?.whole ? '' : 'phrases',
  );
}

/** A form shows the record under what was typed. This is what is sent of the two. */
export function groupToSend(whole: boolean, typed: unknown, recorded: JsonObject): JsonObject {
  const group = isObject(typed) ? typed : {};
  if (whole) return { ...recorded, ...group };
  return Object.fromEntries(
    Object.entries(group).filter(([field, value]) => !same(value, recorded[field])),
  );
}
