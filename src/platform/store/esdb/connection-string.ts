// The client has a parser of its own, but its warnings print the whole string, password and all.
import {
  decoded,
  type Endpoint,
  endpointIn,
  matching,
  type OptionReaders,
  optionsIn,
  positive,
  refuse,
} from '../connection-strings';

const USUAL_PORT = 2113;

/** An EventStoreDB server or cluster, and the log that flis keeps in it. */
export interface EsdbTarget extends Readonly<Options> {
  readonly kind: 'EventStoreDB';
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

const interval = (value: string, name: string): number =>
  value === '-1' ? -1 : positive(value, name);
const ignored = (): Partial<Options> => ({});

const OPTIONS: OptionReaders<Options> = {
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
    kind: 'EventStoreDB',
    hosts: [endpointIn(first, USUAL_PORT), ...others.map((each) => endpointIn(each, USUAL_PORT))],
    discover: discover !== undefined || others.length > 0,
    credentials: user === undefined ? undefined : credentialsIn(user),
    ...optionsIn(query, OPTIONS, DEFAULTS),
  };
  if (!target.userCertFile !== !target.userKeyFile)
    refuse('userCertFile and userKeyFile go together');
  return target;
}
