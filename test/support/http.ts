import { startServer } from '../../src/hosts/http/server';
import { CreateToken } from '../../src/platform/access/create-token';
import { afterTest, operator } from './sandbox';
import { settingsFor } from './store';

/** A caller with one token. A body that is not text or bytes is sent as JSON. */
export function client(url: string, token?: string) {
  const send = async (method: string, path: string, body?: any) => {
    const isRaw = typeof body === 'string' || Buffer.isBuffer(body);
    const response = await fetch(url + path, {
      method,
      headers: {
        ...(token && { authorization: `Bearer ${token}` }),
        ...(body && !isRaw && { 'content-type': 'application/json' }),
      },
      body: isRaw ? body : JSON.stringify(body),
    });
    const text = await response.text();
    const type = response.headers.get('content-type') ?? '';
    return {
      status: response.status,
      headers: response.headers,
      type,
      text,
      body: /[/+]json/.test(type) ? JSON.parse(text) : undefined,
    };
  };
  /** For a route whose body may never end. */
  const statusOf = async (method: string, path: string) => {
    const response = await fetch(url + path, {
      method,
      headers: token ? { authorization: `Bearer ${token}` } : {},
    });
    await response.body?.cancel();
    return response.status;
  };
  return {
    statusOf,
    send,
    token,
    get: (path: string) => send('GET', path),
    post: (path: string, body?: any) => send('POST', path, body),
  };
}

/** A real server on loopback, in this process, over the store in a folder. */
export async function serverOn(dir: string, now?: () => Date, elapsedMs?: () => number) {
  const server = await startServer(settingsFor(dir, now, elapsedMs), {
    host: '127.0.0.1',
    port: 0,
  });
  afterTest(() => server.close());
  const as = async (role: any, ...activities: string[]) =>
    client(
      server.url,
      (await server.commands.execute(new CreateToken({ role, activities }, operator))).token,
    );
  return { ...server, as };
}

/** Waits for something that happens by itself. */
export async function eventually(check: () => Promise<unknown>) {
  for (let tries = 1; ; tries += 1) {
    try {
      return await check();
    } catch (error) {
      if (tries === 600) throw error;
      await new Promise((resolve) => setTimeout(resolve, Math.min(10 * tries, 100)));
    }
  }
}
