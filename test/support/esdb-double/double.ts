// A stand-in for an EventStoreDB cluster on loopback, which the real client talks to.
import { ServerCredentials } from '@grpc/grpc-js';
import { Log, type Proposed } from './log';
import { ServerNode } from './node';

export type AppendFault = 'drop-before-writing' | 'drop-after-writing' | 'never-reply';

interface Options {
  nodes?: number;
  /** PEM, for the name localhost. With `clientCa`, a client must show a certificate too. */
  tls?: { cert: string; key: string; clientCa?: string };
  users?: { name: string; password: string; isAdmin?: boolean }[];
}

function credentialsFor(tls: Options['tls']) {
  if (!tls) return ServerCredentials.createInsecure();
  return ServerCredentials.createSsl(
    tls.clientCa ? Buffer.from(tls.clientCa) : null,
    [{ cert_chain: Buffer.from(tls.cert), private_key: Buffer.from(tls.key) }],
    Boolean(tls.clientCa),
  );
}

export class Double {
  readonly log = new Log();
  readonly nodes: ServerNode[];
  readonly host: string;
  readonly users: Options['users'];
  readonly calls = { append: 0, batchAppend: 0, eventsRead: 0 };
  leader: ServerNode;
  offersBatchAppend = true;
  /** Servers before 22.6 do not. */
  givesStreamPositions = true;
  /** How long a read takes for each event, before any of them is sent. */
  msForEachEvent = 0;
  appendFault: (stream: string, events: Proposed[]) => AppendFault | undefined = () => undefined;
  /** After how many of a read's events its connection drops. */
  readFault: (count: number) => number | undefined = () => undefined;

  constructor(private readonly options: Options) {
    this.nodes = Array.from({ length: options.nodes ?? 1 }, () => new ServerNode(this));
    this.leader = this.nodes[0];
    this.host = options.tls ? 'localhost' : '127.0.0.1';
    this.users = options.users;
  }

  get hosts() {
    return this.nodes.map(({ port }) => `${this.host}:${port}`);
  }

  get url() {
    return `esdb://${this.hosts.join(',')}?tls=${Boolean(this.options.tls)}`;
  }

  elect(index: number) {
    this.leader.replicatedTo = this.log.all.at(-1)!.position;
    this.leader = this.nodes[index];
  }

  dropConnections() {
    for (const node of this.nodes) node.dropConnections();
  }

  async stop() {
    await Promise.all(this.nodes.map((node) => node.stop()));
  }
}

export async function startDouble(options: Options = {}) {
  const double = new Double(options);
  await Promise.all(double.nodes.map((node) => node.start(credentialsFor(options.tls))));
  return double;
}
