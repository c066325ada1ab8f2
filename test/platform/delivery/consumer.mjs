// A consumer in a process of its own, so that it can be killed. It appends what it gets to a file.
import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import process from 'node:process';
import { text } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { Webhook } from 'standardwebhooks';
import { FlisClient } from '../../../dist/src/index.js';

const [way, file] = process.argv.slice(2);
const { FLIS_URL: url, FLIS_TOKEN: token, SECRET: secret } = process.env;

/** Slow enough that a kill finds it in the middle of a page. */
async function handle({ id, cursor }) {
  appendFileSync(file, `${JSON.stringify({ id, cursor })}\n`);
  await setTimeout(10);
}

if (way === 'stream') {
  const last = existsSync(file) && readFileSync(file, 'utf8').trim().split('\n').at(-1);
  const after = last ? JSON.parse(last).cursor : undefined;
  for await (const output of new FlisClient({ url, token }).follow({ after })) await handle(output);
} else if (way === 'subscription') {
  await new FlisClient({ url, token }).consume('supply', handle);
} else {
  const server = createServer(async (request, response) => {
    const body = await text(request).catch(() => undefined);
    if (body) await handle(new Webhook(secret).verify(body, request.headers).data);
    response.end();
  });
  server.listen(0, '127.0.0.1', () =>
    process.stdout.write(`http://127.0.0.1:${server.address().port}`),
  );
}
