// What the delivery specs share. Every receiver and relay is ours, and listens on 127.0.0.1.
import { once } from 'node:events';
import { createServer, type ServerResponse } from 'node:http';
import { connect, createServer as createTcpServer, type Socket } from 'node:net';
import { text } from 'node:stream/consumers';
import { eventually, serverOn } from './http';
import { afterTest, lcd, sandbox } from './sandbox';

export const ids = (outputs: readonly any[]) => outputs.map(({ id }) => id);

/** Lets a server post to the receivers here, on either store. */
export const WEBHOOKS = {
  FLIS_WEBHOOK_ALLOW_PRIVATE: '127.0.0.1/32',
  FLIS_WEBHOOK_KEY: 'a made-up key of more than 32 characters',
};

/** A receiver that skips the ids it has seen is left with these. */
export const firstSeen = (outputs: readonly any[]) => [...new Set(ids(outputs))];

/** Waits until a value that changes by itself is as expected. */
export const becomes = (read: () => unknown, expected: unknown) =>
  eventually(async () => expect(await read()).toEqual(expected));

/** Sets variables for the servers and commands that the test starts from here on. */
export function environment(variables: Record<string, string>) {
  const before = { ...process.env };
  Object.assign(process.env, variables);
  afterTest(() => {
    for (const name of Object.keys(variables)) {
      if (name in before) process.env[name] = before[name];
      else delete process.env[name];
    }
  });
}

/** A change of price that gives a KNA and a KIF to KZ. */
export const repricing = (serial: number) =>
  lcd(serial, { cmd: { unitPrice: `${20 + serial}.00` } });

export async function served(now?: () => Date) {
  const store = await sandbox();
  return { store, ...(await serverOn(store.dir, now)) };
}

export async function listening(server: any) {
  const sockets = new Set<Socket>();
  server.on('connection', (socket: Socket) => sockets.add(socket));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const drop = () => sockets.forEach((socket) => socket.destroy());
  afterTest(() => {
    server.close();
    drop();
  });
  const { port } = server.address();
  return { url: `http://127.0.0.1:${port}`, port, drop };
}

/** Records each request. `answer` gives a status, or nothing when it answers by itself or never. */
export async function receiver(
  answer: (count: number, response: ServerResponse) => number | void = () => 204,
) {
  const requests: any[] = [];
  const server = createServer(async (request, response) => {
    const body = await text(request).catch(() => undefined);
    if (body === undefined) return;
    const seen: any = { path: request.url, headers: request.headers, body, ...JSON.parse(body) };
    seen.status = answer(requests.push(seen), response);
    if (seen.status) response.writeHead(seen.status).end();
  });
  const taken = () => requests.filter(({ status }) => status < 300);
  return { ...(await listening(server)), requests, taken };
}

/** One address for a service that comes back on other ports. It can lose the service's replies. */
export async function relay(target: string) {
  const state = { target, repliesToLose: 0 };
  const server = createTcpServer((near) => {
    const far = connect(Number(new URL(state.target).port), '127.0.0.1');
    const cut = () => [near, far].forEach((socket) => socket.destroy());
    near.on('error', cut).on('close', cut).pipe(far);
    far.on('error', cut).on('close', () => near.end());
    far.on('data', (data) => {
      if (state.repliesToLose === 0) return void near.write(data);
      state.repliesToLose -= 1;
      cut();
    });
  });
  return Object.assign(state, await listening(server));
}

/** Reads a stream of server-sent events as it comes, with nothing of the client under test. */
export async function listen(url: string, token: string | undefined, query = '', headers = {}) {
  const stop = new AbortController();
  afterTest(() => stop.abort());
  const response = await fetch(`${url}/v1/outputs/stream${query}`, {
    headers: { authorization: `Bearer ${token}`, ...headers },
    signal: stop.signal,
  });
  let received = '';
  const read = async () => {
    for await (const chunk of response.body!.pipeThrough(new TextDecoderStream()))
      received += chunk;
  };
  const all = (pattern: RegExp) => [...received.matchAll(pattern)].map(([, part]) => part);
  return {
    response,
    ended: read().catch(() => undefined),
    cursors: () => all(/^id: (.*)\n/gm),
    outputs: () => all(/^id: .*\ndata: (.*)\n\n/gm).map((data) => JSON.parse(data)),
    problems: () => all(/^event: problem\ndata: (.*)\n\n/gm).map((data) => JSON.parse(data)),
  };
}
