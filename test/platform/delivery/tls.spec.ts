import { createServer } from 'node:https';
import { generate } from 'selfsigned';
import { serve } from '../../support/cli';
import { serverOn } from '../../support/http';
import { lcd, sandbox, tempFile } from '../../support/sandbox';
import { becomes, environment, ids, listening, WEBHOOKS } from '../../support/delivery';

it('a webhook over TLS is sent only by an instance that trusts the certificate', async () => {
  environment({ ...WEBHOOKS, FLIS_WEBHOOK_RETRIES: Array(500).fill(0.2).join() });
  const { cert, private: key } = generate([{ name: 'commonName', value: 'made-up' }], {
    keySize: 2048,
    algorithm: 'sha256',
    extensions: [{ name: 'subjectAltName', altNames: [{ type: 7, ip: '127.0.0.1' }] }],
  });
  const taken: unknown[] = [];
  const inbox = createServer({ cert, key }, ({ headers }, response) => {
    taken.push(headers['webhook-id']);
    response.end();
  });
  const url = `https://127.0.0.1:${(await listening(inbox)).port}`;
  const store = await sandbox();
  await store.submit(lcd(1));

  const wary = await serverOn(store.dir);
  const admin = await wary.as('operator');
  await admin.send('PUT', '/v1/webhooks/supply', { url });
  const reason = async () => (await admin.get('/v1/webhooks/supply')).body.reason;
  await becomes(reason, expect.stringContaining('certificate'));
  await wary.close();
  expect(taken).toEqual([]);

  await serve(store.dir, 'serve', { NODE_EXTRA_CA_CERTS: tempFile(cert) });
  await becomes(() => taken, ids(await store.outputs()));
});
