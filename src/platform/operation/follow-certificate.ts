import type { Server } from 'node:tls';
import type { LoggerService } from '@nestjs/common';
import { Environment } from '../environment';
import { messageOf } from '../errors';
import { readTls, type Tls } from './server-settings';

const LOOK_EVERY_MS = 1_000;

/**
 * Gives new connections the certificate and key that are in their files now. The files are read
 * rather than watched, because a renewal often moves a link or a whole folder. While they are no
 * pair, as in the middle of a renewal, the last good pair stays in use.
 */
export function followCertificate(server: Server, first: Tls, logger: LoggerService): void {
  const variables = { ...process.env };
  let inUse = first;
  let lastProblem: string | undefined;
  const timer = setInterval(() => {
    try {
      const environment = new Environment(variables);
      const found = readTls(environment) ?? inUse;
      environment.failIfWrong();
      lastProblem = undefined;
      if (found.cert.equals(inUse.cert) && found.key.equals(inUse.key)) return;
      server.setSecureContext(found);
      inUse = found;
      logger.log('The new TLS certificate is in use.');
    } catch (error) {
      if (messageOf(error) === lastProblem) return;
      lastProblem = messageOf(error);
      logger.warn(`The former TLS certificate stays in use. ${lastProblem}`);
    }
  }, LOOK_EVERY_MS).unref();
  server.once('close', () => {
    clearInterval(timer);
  });
}
