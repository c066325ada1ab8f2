import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import fastifyStatic from '@fastify/static';
import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import { Contexts } from '../../platform/context/contexts';
import { FlisError } from '../../platform/errors';
import { sendProblem } from '../../platform/http/problem-details';
import { PACKAGE_ROOT } from '../../platform/version';

const BUILT = join(PACKAGE_ROOT, 'dist/console');

/** Each of these, and each view of a context, has the same page. It draws what the address names. */
const OWN_VIEWS = ['outputs', 'audit'];

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
  "require-trusted-types-for 'script'",
].join('; ');

const PAGE_HEADERS = {
  'content-type': 'text/html; charset=utf-8',
  'content-security-policy': POLICY,
  'x-content-type-options': 'nosniff',
  'referrer-policy': 'no-referrer',
  'cache-control': 'no-cache',
};

/** The console's files hold no data, so they need no token. */
export async function serveConsole(app: NestFastifyApplication): Promise<void> {
  const fastify = app.getHttpAdapter().getInstance();
  // An asset's name has a hash of its content.
  await fastify.register(fastifyStatic, {
    root: join(BUILT, 'assets'),
    prefix: '/assets/',
    decorateReply: false,
    index: false,
    immutable: true,
    maxAge: '1y',
  });
  const page = join(BUILT, 'index.html');
  const all = [...OWN_VIEWS, ...app.get(Contexts).all.flatMap(({ views = [] }) => views)];
  for (const path of ['/', ...all.flatMap((view) => [`/${view}`, `/${view}/*`])]) {
    fastify.get(path, async (_, reply) => {
      if (existsSync(page)) return reply.headers(PAGE_HEADERS).send(await readFile(page));
      sendProblem(
        reply,
        new FlisError('unavailable', 'The console is not built. Run "npm run build".'),
      );
      return reply;
    });
  }
}
