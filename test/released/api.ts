// A running server, and a token for each role.
import { type Build, firstLine, jsonLines } from './build';

export const ROLES = ['submitter', 'subscriber', 'auditor', 'operator'];

export interface Call {
  /** Those that the route's path names go there, and the others into the query string. */
  readonly parameters?: Record<string, string | string[]>;
  readonly body?: unknown;
  readonly role?: string;
  readonly headers?: Record<string, string>;
}

export interface Answer {
  readonly route: string;
  readonly status: number;
  readonly mediaType: string;
  readonly headers: Headers;
  readonly text: string;
  /** Its JSON value, or the value of each line or event. */
  readonly values: any[];
}

/** A stream of events never ends, so only its first event is read. */
async function firstEvent(response: Response) {
  let text = '';
  for await (const chunk of response.body!.pipeThrough(new TextDecoderStream())) {
    text += chunk;
    const event = text
      .split('\n\n')
      .slice(0, -1)
      .find((each) => /^data: /m.test(each));
    if (event) return event;
  }
  return text;
}

function valuesIn(text: string, mediaType: string) {
  if (mediaType === 'text/event-stream') {
    const event = Object.fromEntries(text.split('\n').map((line) => line.split(/: (.*)/)));
    return [{ ...event, data: JSON.parse(event.data) }];
  }
  if (mediaType.endsWith('ndjson')) return jsonLines(text);
  return mediaType.endsWith('json') ? [JSON.parse(text)] : [];
}

export async function serve(build: Build) {
  const tokens: Record<string, string> = { stranger: 'no-such-token' };
  for (const role of ROLES) {
    const activity = role.startsWith('sub') ? '--activity KZ' : '';
    tokens[role] = (await build.print(`token create --role ${role} ${activity}`)).trim();
  }
  const server = build.start('serve --host 127.0.0.1 --port 0 --json', {
    FLIS_WEBHOOK_ALLOW_PRIVATE: '127.0.0.1/32',
    FLIS_WEBHOOK_RETRIES: '0.01',
    FLIS_WEBHOOK_TIMEOUT: '60',
  });
  let log = '';
  server.stderr.setEncoding('utf8').on('data', (chunk) => (log += chunk));
  const announced = await firstLine(server);
  if (!announced) throw new Error(`The server did not start: ${log}`);
  const { url } = JSON.parse(announced);

  /** `route` is as OpenAPI gives it: `GET /v1/items/{nsn}`. */
  async function call(route: string, { parameters = {}, body, role, headers }: Call = {}) {
    const [method, path] = route.split(' ');
    const address = new URL(
      path.replace(/\{(\w+)\}/g, (_, name) => encodeURIComponent(String(parameters[name]))),
      url,
    );
    for (const [name, values] of Object.entries(parameters))
      if (!path.includes(`{${name}}`))
        for (const value of [values].flat()) address.searchParams.append(name, value);
    const token = tokens[role ?? 'operator'];
    const response = await fetch(address, {
      method,
      headers: { ...(token && { authorization: `Bearer ${token}` }), ...headers },
      body: typeof body === 'string' ? body : JSON.stringify(body),
    });
    const [mediaType] = (response.headers.get('content-type') ?? '').split(';');
    const text = await (mediaType === 'text/event-stream' ? firstEvent(response) : response.text());
    const values = valuesIn(text, mediaType);
    const { status } = response;
    return { route, status, mediaType, headers: response.headers, text, values } satisfies Answer;
  }

  return { call, logged: () => jsonLines(log.slice(0, log.lastIndexOf('\n'))) };
}

export type Api = Awaited<ReturnType<typeof serve>>;
