import { StreamIdentifier, UUID } from '@eventstore/db-client/generated/shared_pb';
import { Metadata, type status } from '@grpc/grpc-js';

/** A status as the server sends it. The client picks its error class by the trailers. */
export function rpcError(code: status, details: string, trailers: Record<string, unknown> = {}) {
  const metadata = new Metadata();
  for (const [key, value] of Object.entries(trailers)) metadata.set(key, String(value));
  return { code, details, metadata };
}

export const nameOf = (identifier: any) => Buffer.from(identifier.getStreamName_asU8()).toString();
export const identifier = (name: string) =>
  new StreamIdentifier().setStreamName(Buffer.from(name).toString('base64'));
export const uuid = (id: string) => new UUID().setString(id);

export const positioned = (message: any, position: bigint) =>
  message.setCommitPosition(String(position)).setPreparePosition(String(position));
