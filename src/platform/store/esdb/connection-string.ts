// The client has a parser of its own, but its warnings print the whole string, password and all.
import { FlisError } from '../../errors';

export interface Endpoint {
  readonly address: string;
  readonly port: number;
}

/** An EventStoreDB server or cluster, and the log that flis keeps in it. */
export interface EsdbTarget extends Readonly<Options> {
  readonly hosts: readonly [Endpoint, ...Endpoint[]];
  /** Whether the hosts are asked who the leader is. */
  readonly discover: boolean;
  readonly credentials?: { readonly username: string; readonly password: string };
}

interface Options {
  namespace: string;
  tls: boolean;
  defaultDeadline: number;
  connectionName: string;
  tlsCAFile?: string;
  userCertFile?: string;
  userKeyFile?: string;
  gossipTimeout?: number;
  keepAliveInterval?: number;
  keepAliveTimeout?: number;
}

const DEFAULTS: Options = {
  namespace: 'flis',
  tls: true,
  defaultDeadline: 10_000,
  connectionName: 'flis',
};

/** No message quotes a value: in a string that is malformed, any part may be the password. */
function refuse(problem: string): never {
  throw new FlisError('invalid', `FLIS_STORE is not a usable connection string: ${problem}.`);
}

const matching = (value: string, form: RegExp, problem: string): string =>
  form.test(value) ? value : refuse(problem);
const positive = (value: string, name: string): number =>
  Number(matching(value, /^[1-9]\d{0,8}$/, `${name} must be a whole number above 0`));
const interval = (value: string, name: string): number =>
  value === '-1' ? -1 : positive(value, name);
const ignored = (): Partial<Options> => ({});

const OPTIONS: Record<string, (value: string, name: string) => Partial<Options>> = {
  namespace: (value) => ({
    namespace: matching(value, /^\w{1,64}$/, 'namespace must be 1 to 64 letters, digits or _'),
  }),
  tls: (value) => ({
    tls: matching(value.toLowerCase(), /^(true|false)$/, 'tls must be true or false') === 'true',
  }),
  tlsCAFile: (tlsCAFile) => ({ tlsCAFile }),
  userCertFile: (userCertFile) => ({ userCertFile }),
  userKeyFile: (userKeyFile) => ({ userKeyFile }),
  connectionName: (value) => ({
    connectionName: matching(value, /^[ -~]+$/, 'connectionName must be plain ASCII'),
  }),
  defaultDeadline: (value, name) => ({ defaultDeadline: positive(value, name) }),
  gossipTimeout: (value, name) => ({ gossipTimeout: positive(value, name) }),
  keepAliveInterval: (value, name) => ({ keepAliveInterval: interval(value, name) }),
  keepAliveTimeout: (value, name) => ({ keepAliveTimeout: interval(value, name) }),
  // Other applications' strings carry these. flis always uses the leader, verifies its
  // certificate, and does its own retrying.
  nodePreference: ignored,
  tlsVerifyCert: ignored,
  maxDiscoverAttempts: ignored,
  discoveryInterval: ignored,
  throwOnAppendFailure: ignored,
};

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return refuse('a % must be written as %25');
  }
}

function optionIn(pair: string): Partial<Options> {
  const [, given = '', value = ''] =
    /^([\w-]+)=(.+)$/.exec(pair) ?? refuse('each option after the ? must be name=value');
  const flat = given.replace(/[_-]/g, '').toLowerCase();
  const [name, read] =
    Object.entries(OPTIONS).find(([known]) => known.toLowerCase() === flat) ??
    refuse(`there is no option ${given}. The options are ${Object.keys(OPTIONS).join(', ')}`);
  return read(decoded(value), name);
}

function endpointIn(text: string): Endpoint {
  const [, address, port = '2113'] = /^([\w.-]+|\[[\da-f:.]+\])(?::(\d+))?$/i.exec(text) ?? [];
  return address && Number(port) > 0 && Number(port) < 65_536
    ? { address, port: Number(port) }
    : refuse('each host must be NAME or NAME:PORT, with a port from 1 to 65535');
}

function credentialsIn(text: string): EsdbTarget['credentials'] {
  const [, username = '', password = ''] =
    /^([^:]+):(.+)$/.exec(text) ?? refuse('what comes before the @ must be USER:PASSWORD');
  return { username: decoded(username), password: decoded(password) };
}

export function parseConnectionString(text: string): EsdbTarget {
  const [, discover, user, hostList = '', query = ''] =
    /^(?:esdb|kurrentdb)(\+discover)?:\/\/(?:(.*)@)?([^?]*?)\/?(?:\?(.*))?$/i.exec(text.trim()) ??
    refuse('it must begin with esdb:// or esdb+discover://. For SQLite, leave it unset');
  const [first = '', ...others] = hostList.split(',');
  const target: EsdbTarget = {
    hosts: [endpointIn(first), ...others.map(endpointIn)],
    discover: discover !== undefined || others.length > 0,
    credentials: user === undefined ? undefined : credentialsIn(user),
    ...query
      .split('&')
      .filter(Boolean)
      .reduce((options, pair) => ({ ...options, ...optionIn(pair) }), DEFAULTS),
  };
  if (!target.userCertFile !== !target.userKeyFile)
    refuse('userCertFile and userKeyFile go together');
  return target;
}

export const hostsOf = ({ hosts }: EsdbTarget): string =>
  hosts.map(({ address, port }) => `${address}:${port}`).join(',');
