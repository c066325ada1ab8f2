import { IsOptional } from 'class-validator';
import type { Invocation } from '../../../platform/cli/action';
import { readFlags } from '../../../platform/cli/arguments';
import { About, IsText, IsWholeNumber } from '../../../platform/parameters/constraints';
import { Settings } from '../../../platform/store/settings';
import { type Address, type Server, startServer } from '../../http/server';
import type { HostAction } from '../host-action';

class AddressParameters {
  @About('The port; 0 takes a free one.', '3000')
  @IsOptional()
  @IsWholeNumber(0, 65_535)
  readonly port?: number;

  @About('The address to listen on.', '127.0.0.1')
  @IsOptional()
  @IsText()
  readonly host?: string;
}

export function addressIn({ flags }: Invocation): Address {
  const { host = '127.0.0.1', port = 3000 } = readFlags(AddressParameters, {
    host: flags.host,
    port: flags.port,
  });
  return { host, port };
}

/** Announces the server, and closes it at the first SIGINT or SIGTERM. Requests in flight finish. */
export async function serveUntilStopped(
  server: Server,
  announce: () => Promise<void>,
): Promise<void> {
  const stopped = new Promise((resolve) => {
    process.once('SIGINT', resolve).once('SIGTERM', resolve);
  });
  try {
    await announce();
    await stopped;
  } finally {
    await server.close();
  }
}

export const serve: HostAction = async (invocation) => {
  const { dataDir, terminal } = invocation;
  const address = addressIn(invocation);
  const settings = new Settings(dataDir, true);
  const server = await startServer(
    settings,
    { ...address, logLevel: 'info' },
    undefined,
    invocation.contexts,
  );
  await serveUntilStopped(server, () =>
    terminal.print(
      { url: server.url },
      ({ url }) =>
        `Serving ${settings.place} with the console at ${url} and the API described at ${url}/docs`,
    ),
  );
  return 'ok';
};
