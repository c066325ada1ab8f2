// One node of the double: a gRPC server, behind a relay whose sockets a test can break.
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { connect, createServer, type Socket } from 'node:net';
import { promisify } from 'node:util';
import { GossipService } from '@eventstore/db-client/generated/gossip_grpc_pb';
import { ClusterInfo, EndPoint, MemberInfo } from '@eventstore/db-client/generated/gossip_pb';
import { ServerFeaturesService } from '@eventstore/db-client/generated/serverfeatures_grpc_pb';
import {
  SupportedMethod,
  SupportedMethods,
} from '@eventstore/db-client/generated/serverfeatures_pb';
import { StreamsService } from '@eventstore/db-client/generated/streams_grpc_pb';
import { Server, ServerCredentials, status } from '@grpc/grpc-js';
import { append, batchAppend } from './appends';
import type { Double } from './double';
import type { Stored } from './log';
import { read } from './reads';
import { rpcError, uuid } from './wire';

export class ServerNode {
  port = 0;
  /** `down` resets each connection. `silent` accepts it and never answers. */
  state: 'up' | 'down' | 'silent' = 'up';
  /** As a follower it lags for good: it has nothing that was written after this position. */
  replicatedTo = 0n;
  private readonly id = randomUUID();
  private readonly grpc = new Server();
  private readonly relay = createServer({ noDelay: true });
  private readonly sockets = new Set<Socket>();

  constructor(readonly double: Double) {}

  get isLeader() {
    return this.double.leader === this;
  }

  get connections() {
    return this.sockets.size;
  }

  has({ position, readableAt }: Stored) {
    return (this.isLeader || position <= this.replicatedTo) && readableAt <= performance.now();
  }

  async start(credentials: ServerCredentials) {
    this.grpc.addService(StreamsService as any, {
      read: read(this),
      append: append(this),
      batchAppend: batchAppend(this),
    });
    this.grpc.addService(GossipService as any, {
      read: (_: any, reply: any) =>
        reply(null, new ClusterInfo().setMembersList(this.double.nodes.map((n) => n.member()))),
    });
    this.grpc.addService(ServerFeaturesService as any, {
      getSupportedMethods: (_: any, reply: any) => reply(null, this.features()),
    });
    const inner = await promisify(this.grpc.bindAsync.bind(this.grpc))('127.0.0.1:0', credentials);
    this.relay.on('connection', (socket) => this.carry(socket, inner));
    await once(this.relay.listen(0, '127.0.0.1'), 'listening');
    this.port = (this.relay.address() as any).port;
  }

  dropConnections() {
    for (const socket of this.sockets) socket.destroy();
  }

  become(state: ServerNode['state']) {
    this.state = state;
    this.dropConnections();
  }

  async stop() {
    this.dropConnections();
    this.grpc.forceShutdown();
    await new Promise((resolve) => this.relay.close(resolve));
  }

  /** Why this call may not be served here, if there is a reason. */
  refusal({ metadata }: any, needsAdmin = false) {
    const { users } = this.double;
    if (users) {
      const [header] = metadata.get('authorization');
      const user = users.find(
        ({ name, password }) => header === `Basic ${btoa(`${name}:${password}`)}`,
      );
      if (header && !user) return rpcError(status.UNAUTHENTICATED, 'Unauthenticated');
      if (!user || (needsAdmin && !user.isAdmin))
        return rpcError(status.PERMISSION_DENIED, 'Access Denied', { exception: 'access-denied' });
    }
    if (this.isLeader || metadata.get('requires-leader')[0] !== 'true') return undefined;
    const { leader, host } = this.double;
    return rpcError(status.NOT_FOUND, 'Leader info available', {
      exception: 'not-leader',
      'leader-endpoint-host': host,
      'leader-endpoint-port': leader.port,
    });
  }

  private member() {
    const { LEADER, FOLLOWER } = MemberInfo.VNodeState;
    return new MemberInfo()
      .setInstanceId(uuid(this.id))
      .setState(this.isLeader ? LEADER : FOLLOWER)
      .setIsAlive(this.state === 'up')
      .setHttpEndPoint(new EndPoint().setAddress(this.double.host).setPort(this.port));
  }

  private features() {
    const names = ['read', 'append', ...(this.double.offersBatchAppend ? ['batchappend'] : [])];
    const methods = names.map((name) =>
      new SupportedMethod()
        .setServiceName('event_store.client.streams.streams')
        .setMethodName(name),
    );
    return new SupportedMethods().setEventStoreServerVersion('24.10.0').setMethodsList(methods);
  }

  private carry(socket: Socket, innerPort: number) {
    this.sockets.add(socket);
    socket.on('error', () => undefined).on('close', () => this.sockets.delete(socket));
    if (this.state === 'down') return void socket.resetAndDestroy();
    if (this.state === 'silent') return void socket.resume();
    const inner = connect({ port: innerPort, host: '127.0.0.1', noDelay: true });
    inner.on('error', () => undefined).on('close', () => socket.destroy());
    socket.on('close', () => inner.destroy());
    socket.pipe(inner).pipe(socket);
  }
}
