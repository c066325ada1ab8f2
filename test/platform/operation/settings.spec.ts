import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ServerSettings, VARIABLES } from '../../../src/platform/operation/server-settings';
import { flis, start } from '../../support/cli';
import { ROOT, tempDir, tempFile } from '../../support/sandbox';

const textOf = (folder: string, ending: string) =>
  readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith(ending) && !name.endsWith('server-settings.ts'))
    .map((name) => readFileSync(join(ROOT, folder, name), 'utf8'))
    .join('');

it('names every wrong variable at once', async () => {
  const env = { FLIS_LOG_LEVEL: 'loud', FLIS_MAX_REQUESTS: '0', FLIS_SHUTDOWN_TIMEOUT: '30s' };
  expect(await flis(tempDir(), ['serve', '--port', '0'], { env })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(
      /FLIS_LOG_LEVEL: "loud".*\nFLIS_MAX_REQUESTS: "0".*\nFLIS_SHUTDOWN_TIMEOUT: "30s"/,
    ),
  });
});

it('names a wrong variable of webhooks in one line, and makes no store', async () => {
  const dir = tempDir();
  const { status, stderr } = await flis(dir, ['serve', '--port', '0'], {
    env: { FLIS_WEBHOOK_KEY: 'short' },
  });
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^flis: FLIS_WEBHOOK_KEY: .*\n$/)]);
  expect(readdirSync(dir)).toEqual([]);
});

it('refuses TLS that is half set up, and never shows a key', () => {
  const settings = (FLIS_TLS_CERT: string, FLIS_TLS_KEY: string) => () =>
    new ServerSettings({ FLIS_TLS_CERT, FLIS_TLS_KEY });
  const file = tempFile('not PEM');
  expect(settings(file, '')).toThrow(/FLIS_TLS_KEY: It is not set/);
  expect(settings(file, `${file}.missing`)).toThrow(/FLIS_TLS_KEY: .*no such file/);
  expect(settings(file, file)).toThrow(/not a certificate and its unencrypted key/);
  expect(settings(file, '-----BEGIN PRIVATE KEY-----\nmade up')).toThrow(
    /^FLIS_TLS_KEY: Give the path of a PEM file, not its content.$/,
  );
});

it("warns of a misspelled name, and not of another program's", () => {
  const variables = { FLIS_TLS_CRT: 'a', FLIS_PORT: 'b', FLIS_SERVICE_HOST: 'c', FLIS_TOKEN: 'd' };
  expect(new ServerSettings(variables).warnings).toEqual([
    expect.stringMatching(/^FLIS_TLS_CRT .* Did you mean FLIS_TLS_CERT\?/),
  ]);
});

it('knows each variable that the source reads, and the manual has them all', () => {
  const read = [...textOf('src', '.ts').matchAll(/(?:env\.|')(FLIS_[A-Z_]+)/g)].map(
    ([, name]) => name,
  );
  expect(VARIABLES).toEqual(expect.arrayContaining(read));
  const manual = textOf('docs', '.md');
  expect(VARIABLES.filter((name) => !manual.includes(`\`${name}\``))).toEqual([]);
});

it.each(['--help', '--version', 'serve --help'])(
  'flis %s loads neither Nest nor SQLite',
  async (args) => {
    const { status, stderr } = await flis(tempDir(), args.split(' '), {
      env: { NODE_DEBUG: 'module' },
    });
    const loaded = ['commander', '@nestjs', 'better-sqlite3'].filter((name) =>
      stderr.includes(`node_modules/${name}`),
    );
    expect({ status, loaded }).toEqual({ status: 0, loaded: ['commander'] });
  },
);

it('ends quietly when the reader of its help has gone', async () => {
  const { child, closed } = start(tempDir(), ['--help']);
  child.stdout.destroy();
  expect(await closed).toEqual([0, null]);
});
