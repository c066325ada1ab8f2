import { once } from 'node:events';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { connect, createServer } from 'node:tls';
import { generate } from 'selfsigned';
import { DeliverySettings } from '../../../src/platform/delivery/delivery-settings';
import { Secrets } from '../../../src/platform/delivery/secrets';
import { followCertificate } from '../../../src/platform/operation/follow-certificate';
import { ServerSettings } from '../../../src/platform/operation/server-settings';
import { Settings } from '../../../src/platform/store/settings';
import { becomes, environment } from '../../support/delivery';
import { afterTest, tempDir, tempFile } from '../../support/sandbox';

it("an instance signs with the webhook key that another made in a lost one's place", () => {
  const dir = tempDir();
  const [server, command] = [1, 2].map(
    () => new Secrets(new Settings(dir), new DeliverySettings({})),
  );
  const lost = server.newSeed();
  rmSync(join(dir, 'webhook.key'));
  const seed = command.newSeed();
  expect(server.from(seed)).toMatch(/^whsec_/);
  expect([server.from(seed), server.from(lost)]).toEqual([command.from(seed), undefined]);
});

it('a server keeps its certificate through half a renewal, and then takes the new one', async () => {
  const [first, renewed] = ['first', 'renewed'].map((value) =>
    generate([{ name: 'commonName', value }], { keySize: 2048, algorithm: 'sha256' }),
  );
  const [cert, key] = [tempFile(first.cert), tempFile(first.private)];
  environment({ FLIS_TLS_CERT: cert, FLIS_TLS_KEY: key });
  const tls: any = new ServerSettings(process.env).tls;
  const server = createServer(tls, (socket) => socket.end()).listen(0, '127.0.0.1');
  afterTest(() => server.close());
  await once(server, 'listening');
  const warnings: string[] = [];
  followCertificate(server, tls, { log() {}, error() {}, warn: (text) => warnings.push(text) });
  async function name() {
    const { port } = server.address() as any;
    const socket = connect({ host: '127.0.0.1', port, rejectUnauthorized: false });
    await once(socket, 'secureConnect');
    const { subject } = socket.getPeerCertificate();
    socket.destroy();
    return subject.CN;
  }

  writeFileSync(cert, renewed.cert);
  await becomes(() => warnings, [expect.stringContaining('The former TLS certificate')]);
  expect(await name()).toBe('first');
  writeFileSync(key, renewed.private);
  await becomes(name, 'renewed');
});
