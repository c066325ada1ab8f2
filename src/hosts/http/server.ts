import type { Server as TlsServer } from 'node:tls';
import { Logger } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { CommandBus, QueryBus } from '@nestjs/cqrs';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import type { FastifyReply } from 'fastify';
import type { Application } from '../../platform/buses';
import { Clock, DEFAULT_CLOCK } from '../../platform/clock/clock';
import { Contexts } from '../../platform/context/contexts';
import { DeliverySettings } from '../../platform/delivery/delivery-settings';
import { codeOf, FlisError, messageOf } from '../../platform/errors';
import { sendProblem } from '../../platform/http/problem-details';
import { followCertificate } from '../../platform/operation/follow-certificate';
import { JsonLogger, type LogLevel } from '../../platform/operation/json-logger';
import { ServerSettings } from '../../platform/operation/server-settings';
import { ReadModels } from '../../platform/read-models/read-models';
import type { EventStore } from '../../platform/store/event-store';
import { connectStore } from '../../platform/store/open-store';
import type { Settings } from '../../platform/store/settings';
import { ConsoleApiModule } from '../console-api/console-api.module';
import type { ServerOptions } from '../console-api/dictionary.controller';
import { serveConsole } from '../console-api/serve-console';
import { CONTEXTS } from '../contexts';
import { HttpModule } from './http.module';
import { serveOpenApi } from './openapi/document';

export interface Address {
  readonly host: string;
  readonly port: number;
}

export interface Logging {
  /** Unless FLIS_LOG_LEVEL says otherwise. */
  readonly logLevel?: LogLevel;
}

export interface Server extends Application {
  readonly url: string;
}

const LOOPBACK = /^(localhost|127\.[\d.]+|::1)$/;

function fastifyAdapter({ tls }: ServerSettings): FastifyAdapter {
  const adapter = new FastifyAdapter({
    ...(tls && { https: tls }),
    // Admission answers then, with Retry-After.
    return503OnClosing: false,
    frameworkErrors: (error: unknown, _: unknown, reply: FastifyReply) => {
      sendProblem(reply, error);
    },
  });
  // Bodies are left unread until the guard has let the caller in.
  const fastify = adapter.getInstance();
  fastify.removeAllContentTypeParsers();
  fastify.addContentTypeParser('*', (_, __, done) => {
    done(null);
  });
  return adapter;
}

export async function startServer(
  settings: Settings,
  { host, port, logLevel = 'warn', ...options }: Address & Logging & ServerOptions,
  opened?: EventStore,
  list = CONTEXTS,
): Promise<Server> {
  const server = new ServerSettings(process.env);
  // Its module reads them too, but by then a new store would have been made.
  new DeliverySettings(process.env);
  const contexts = await Contexts.load(list);
  const warnings: string[] = [];
  const store = opened ?? (await connectStore(settings, (warning) => warnings.push(warning)));
  const http = await HttpModule.over(store, settings, server, contexts);
  const app = await NestFactory.create<NestFastifyApplication>(
    { ...http, imports: [...(http.imports ?? []), ConsoleApiModule.with(options)] },
    fastifyAdapter(server),
    {
      logger: new JsonLogger(server.logLevel ?? logLevel),
      abortOnError: false,
      bodyParser: false,
    },
  );
  const logger = new Logger('Server');
  app.get(ReadModels).onLoss = (warning): void => {
    logger.warn(warning);
  };
  try {
    serveOpenApi(app);
    await serveConsole(app);
    await app.get(Clock).start(DEFAULT_CLOCK, 'server');
    await app.listen(port, host);
  } catch (cause) {
    await app.close();
    if (!/^E[A-Z_]+$/.test(codeOf(cause))) throw cause;
    const reason =
      codeOf(cause) === 'EADDRINUSE'
        ? 'the port is in use. Choose another with --port'
        : messageOf(cause);
    throw new FlisError('unavailable', `Cannot listen on ${host}:${port}: ${reason}.`, { cause });
  }
  const url = (await app.getUrl()).replace(/^http:/, server.tls ? 'https:' : 'http:');
  if (server.tls)
    followCertificate(app.getHttpServer() as unknown as TlsServer, server.tls, logger);
  logger.log({ message: 'Listening', url, store: settings.place });
  for (const warning of warnings) logger.warn(warning);
  if (!server.tls && !LOOPBACK.test(host))
    logger.warn(
      `Without TLS, tokens reach ${host} in the clear. Set FLIS_TLS_CERT and FLIS_TLS_KEY.`,
    );
  return {
    url,
    commands: app.get(CommandBus),
    queries: app.get(QueryBus),
    close: () => app.close(),
  };
}
