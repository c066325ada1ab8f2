import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CreateToken } from '../../../platform/access/create-token';
import { Settings } from '../../../platform/store/settings';
import { withStore } from '../../../platform/with-store';
import { tellStory } from '../../demo/story';
import { liveAYear } from '../../demo/year';
import { type Address, startServer } from '../../http/server';
import type { HostAction, HostInvocation } from '../host-action';
import { addressIn, serveUntilStopped } from './serve';

const NOTICE = 'This is a demo. Its items, prices and history are made up.';

async function serveSandbox(
  invocation: HostInvocation,
  settings: Settings,
  address: Address,
): Promise<void> {
  const { caller, terminal } = invocation;
  const server = await startServer(
    settings,
    { ...address, notice: NOTICE },
    undefined,
    invocation.contexts,
  );
  await serveUntilStopped(server, async () => {
    await terminal.say('\nMaking up a larger catalog, and a year of work on it...');
    const { items, transactions } = await liveAYear(server, caller);
    await terminal.say(`${items} more made-up items, and ${transactions} transactions.`);
    const { token } = await server.commands.execute(
      new CreateToken({ role: 'operator', activities: [], name: 'demo' }, caller),
    );
    const { url } = server;
    // A browser sends no fragment to the server, so no log can get the token.
    const link = `${url}/#token=${token}`;
    await terminal.print({ url, token, link, data: settings.dataDir }, () =>
      [
        '\nThis link opens the console and signs you in:\n',
        `  ${link}\n`,
        `The API is described at ${url}/docs. Try:\n`,
        `  curl -H "Authorization: Bearer ${token}" "${url}/v1/outputs?dic=KIM"\n`,
        'Ctrl-C stops it and deletes it.',
      ].join('\n'),
    );
  });
}

export const demo: HostAction = async (invocation) => {
  const address = addressIn(invocation);
  const settings = Settings.embedded(await mkdtemp(join(tmpdir(), 'flis-demo-')), true);
  try {
    await withStore(invocation, (buses) => tellStory(buses, invocation), settings);
    if (invocation.flags.serve) await serveSandbox(invocation, settings, address);
    return 'ok';
  } finally {
    await rm(settings.dataDir, { recursive: true, force: true });
  }
};
