import type { JsonObject } from '../../../src/client/answers';
import { currentToken, setToken } from './token';

export type Parameters = Readonly<Record<string, string | number | undefined>>;

export function withQuery(path: string, parameters: Parameters = {}): string {
  const given = Object.entries(parameters).filter(([, value]) => (value ?? '') !== '');
  const query = new URLSearchParams(given.map(([name, value]) => [name, String(value)]));
  return query.size > 0 ? `${path}?${query.toString()}` : path;
}

/** Puts users' text into a path as text. */
export const path = (parts: TemplateStringsArray, ...values: string[]): string =>
  String.raw(parts, ...values.map(encodeURIComponent));

export const isObject = (value: unknown): value is JsonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const detailOf = (problem: unknown): string | undefined =>
  isObject(problem) && typeof problem.detail === 'string' ? problem.detail : undefined;

/** A 422 is a transaction's result, and no failure. */
export async function request(url: string, init: RequestInit = {}): Promise<Response> {
  const token = currentToken() ?? '';
  if (!/^[!-~]+$/.test(token)) {
    setToken(null, 'That is not a token. "flis token create" makes one.');
    throw new Error('Sign in again.');
  }
  const response = await fetch(url, {
    ...init,
    headers: { authorization: `Bearer ${token}` },
  }).catch((cause: unknown) => {
    throw new Error('The server does not answer. Check that it is running.', { cause });
  });
  if (response.ok || response.status === 422) return response;
  const detail = detailOf(await response.json().catch(() => undefined));
  if (response.status === 401 && token === currentToken()) setToken(null, detail);
  throw new Error(detail ?? `The server answered with status ${response.status}.`);
}

export async function get<T>(url: string, signal?: AbortSignal): Promise<T> {
  return (await (await request(url, { signal })).json()) as T;
}

export async function post<T>(url: string, body: unknown, signal?: AbortSignal): Promise<T> {
  const response = await request(url, { method: 'POST', body: JSON.stringify(body), signal });
  return (await response.json()) as T;
}

/** The complete lines of an answer, as many at a time as have arrived. */
export async function* linesOf(response: Response): AsyncIterable<string[]> {
  const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
  let rest = '';
  for (let part = await reader?.read(); part && !part.done; part = await reader?.read()) {
    const lines = (rest + part.value).split('\n');
    rest = lines.pop() ?? '';
    yield lines.filter(Boolean);
  }
}

/** An answer that fails midway ends in a problem, which is thrown after what came before it. */
export async function* jsonLinesOf<T>(response: Response): AsyncIterable<T[]> {
  for await (const lines of linesOf(response)) {
    const values = lines.map((line): unknown => JSON.parse(line));
    const problem = detailOf(values.at(-1));
    yield (problem ? values.slice(0, -1) : values) as T[];
    if (problem) throw new Error(problem);
  }
}
