// What the readers of FLIS_STORE share.
import { readFileSync } from 'node:fs';
import { FlisError, messageOf } from '../errors';

/** No message quotes a value: in a string that is malformed, any part may be the password. */
export function refuse(problem: string): never {
  throw new FlisError('invalid', `FLIS_STORE is not a usable connection string: ${problem}.`);
}

export const matching = (value: string, form: RegExp, problem: string): string =>
  form.test(value) ? value : refuse(problem);

export const positive = (value: string, name: string): number =>
  Number(matching(value, /^[1-9]\d{0,8}$/, `${name} must be a whole number above 0`));

export function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return refuse('a % must be written as %25');
  }
}

export interface Endpoint {
  readonly address: string;
  readonly port: number;
}

export function endpointIn(text: string, usualPort: number): Endpoint {
  const [, address, port = usualPort] = /^([\w.-]+|\[[\da-f:.]+\])(?::(\d+))?$/i.exec(text) ?? [];
  return address && Number(port) > 0 && Number(port) < 65_536
    ? { address, port: Number(port) }
    : refuse('each host must be NAME or NAME:PORT, with a port from 1 to 65535');
}

export const hostsOf = ({ hosts }: { readonly hosts: readonly Endpoint[] }): string =>
  hosts.map(({ address, port }) => `${address}:${port}`).join(',');

/** Each option's name, and what its value sets. */
export type OptionReaders<Options> = Readonly<
  Record<string, (value: string, name: string) => Partial<Options>>
>;

const flat = (name: string): string => name.replace(/[_-]/g, '').toLowerCase();

/** Reads what follows the `?`. Case, `_` and `-` do not count in a name. */
export function optionsIn<Options>(
  query: string,
  readers: OptionReaders<Options>,
  defaults: Options,
): Options {
  const optionIn = (pair: string): Partial<Options> => {
    const [, given = '', value = ''] =
      /^([\w-]+)=(.+)$/.exec(pair) ?? refuse('each option after the ? must be name=value');
    const [name, read] =
      Object.entries(readers).find(([known]) => flat(known) === flat(given)) ??
      refuse(`there is no option ${given}. The options are ${Object.keys(readers).join(', ')}`);
    return read(decoded(value), name);
  };
  return query
    .split('&')
    .filter(Boolean)
    .reduce((options, pair) => ({ ...options, ...optionIn(pair) }), defaults);
}

export function pemFile(option: string, path?: string): Buffer | undefined {
  if (path === undefined) return undefined;
  try {
    const content = readFileSync(path);
    if (!content.includes('-----BEGIN ')) throw new Error(`${path} is not a PEM file`);
    return content;
  } catch (cause) {
    throw new FlisError('invalid', `Cannot use the ${option} of FLIS_STORE: ${messageOf(cause)}.`);
  }
}
