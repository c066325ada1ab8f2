// Reads of a stream, forward reads of $all, and subscriptions to $all.
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { ReadResp } from '@eventstore/db-client/generated/streams_pb';
import { status } from '@grpc/grpc-js';
import type { Stored } from './log';
import type { ServerNode } from './node';
import { identifier, nameOf, positioned, rpcError, uuid } from './wire';

const DEFAULT_SEARCH_WINDOW = 32;

function eventReply(stored: Stored, position = stored.position) {
  const event = positioned(new ReadResp.ReadEvent.RecordedEvent(), position)
    .setId(uuid(stored.id))
    .setStreamIdentifier(identifier(stored.stream))
    .setStreamRevision(String(stored.revision))
    .setData(stored.data)
    .setCustomMetadata(stored.metadata);
  event
    .getMetadataMap()
    .set('type', stored.type)
    .set('content-type', stored.contentType)
    .set('created', `${Date.now()}0000`);
  return new ReadResp().setEvent(
    new ReadResp.ReadEvent().setEvent(event).setCommitPosition(String(position)),
  );
}

async function send(node: ServerNode, call: any, replies: ReadResp[]) {
  const { double } = node;
  if (double.msForEachEvent > 0)
    await sleep(double.msForEachEvent * replies.length, undefined, { ref: false });
  if (call.cancelled) return;
  const cutAt = double.readFault(replies.length);
  double.calls.eventsRead += replies.length;
  if (cutAt === undefined) {
    for (const reply of replies) call.write(reply);
    call.end();
  } else {
    for (const reply of replies.slice(0, cutAt - 1)) call.write(reply);
    call.write(replies[cutAt - 1], () => setImmediate(() => node.dropConnections()));
  }
}

function readStream(node: ServerNode, call: any, options: any) {
  const { log, givesStreamPositions } = node.double;
  const stream = options.getStream();
  const name = nameOf(stream.getStreamIdentifier());
  const recorded = (log.streams.get(name) ?? []).filter((event) => node.has(event));
  if (recorded.length === 0 || log.isDeleted(name)) {
    const missing = new ReadResp.StreamNotFound().setStreamIdentifier(identifier(name));
    call.write(new ReadResp().setStreamNotFound(missing));
    return call.end();
  }
  const asked = stream.hasEnd() ? recorded.length : Number(stream.getRevision());
  const shown = recorded.slice(log.truncatedBefore.get(name) ?? 0);
  const ahead =
    options.getReadDirection() === 0
      ? shown.filter(({ revision }) => revision >= asked)
      : shown.filter(({ revision }) => revision <= asked).reverse();
  const replies = ahead
    .slice(0, Number(options.getCount()))
    .map((event) => eventReply(event, givesStreamPositions ? event.position : 2n ** 64n - 1n));
  send(node, call, replies);
}

function matcher(filter: any): (event: Stored) => boolean {
  if (!filter) return () => true;
  const expression = filter.getEventType() ?? filter.getStreamIdentifier();
  return ({ type, stream }) => {
    const text = filter.hasEventType() ? type : stream;
    return expression.getRegex()
      ? new RegExp(expression.getRegex()).test(text)
      : expression.getPrefixList().some((prefix: string) => text.startsWith(prefix));
  };
}

function subscribe(node: ServerNode, call: any, filter: any, from: number) {
  const { log } = node.double;
  const matches = matcher(filter);
  const interval = filter
    ? (filter.getMax() || DEFAULT_SEARCH_WINDOW) * filter.getCheckpointintervalmultiplier()
    : Infinity;
  let next = from;
  const deliver = () => {
    for (; next < log.all.length && node.has(log.all[next]); next += 1) {
      const event = log.all[next];
      if (matches(event)) call.write(eventReply(event));
      if ((next - from + 1) % interval === 0)
        call.write(
          new ReadResp().setCheckpoint(positioned(new ReadResp.Checkpoint(), event.position)),
        );
    }
  };
  const confirmation = new ReadResp.SubscriptionConfirmation().setSubscriptionId(randomUUID());
  call.write(new ReadResp().setConfirmation(confirmation));
  deliver();
  call.write(new ReadResp().setCaughtUp(new ReadResp.CaughtUp()));
  log.on('appended', deliver);
  call.on('cancelled', () => log.off('appended', deliver));
}

export const read = (node: ServerNode) => (call: any) => {
  const { log } = node.double;
  const options = call.request.getOptions();
  const refusal = node.refusal(call, options.hasAll());
  if (refusal) return call.emit('error', refusal);
  if (options.hasStream() ? options.hasSubscription() : options.getReadDirection() !== 0)
    return call.emit('error', rpcError(status.UNIMPLEMENTED, 'The double has no such read.'));
  if (options.hasStream()) return readStream(node, call, options);

  const all = options.getAll();
  const offset = BigInt(all.getPosition()?.getCommitPosition() ?? 0);
  const from = all.hasEnd() ? log.all.length : log.indexOf(offset);
  if (from === undefined)
    return call.emit(
      'error',
      rpcError(status.UNKNOWN, 'Unexpected ReadAllResult: InvalidPosition'),
    );
  // A subscription leaves out the event at its position. A read includes it.
  if (options.hasSubscription())
    return subscribe(node, call, options.getFilter(), offset > 0n ? from + 1 : from);
  const events = log.all.slice(from, from + Number(options.getCount()));
  const replies = events.filter((event) => node.has(event)).map((event) => eventReply(event));
  send(node, call, replies);
};
