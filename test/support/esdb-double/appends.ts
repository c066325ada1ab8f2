// The two ways to append. They report the same outcomes in different shapes.
import { Code } from '@eventstore/db-client/generated/code_pb';
import * as shared from '@eventstore/db-client/generated/shared_pb';
import { Status } from '@eventstore/db-client/generated/status_pb';
import { AppendResp, BatchAppendResp } from '@eventstore/db-client/generated/streams_pb';
import { status } from '@grpc/grpc-js';
import { Any } from 'google-protobuf/google/protobuf/any_pb';
import { Empty } from 'google-protobuf/google/protobuf/empty_pb';
import { type Expected, MAX_APPEND_SIZE, type Outcome, type Proposed } from './log';
import type { ServerNode } from './node';
import { nameOf, positioned, rpcError } from './wire';

const toProposed = (message: any): Proposed => ({
  id: message.getId().getString(),
  type: message.getMetadataMap().get('type'),
  contentType: message.getMetadataMap().get('content-type'),
  data: message.getData_asU8(),
  metadata: message.getCustomMetadata_asU8(),
});

function expectedIn(options: any): Expected {
  if (options.hasNoStream()) return 'no_stream';
  if (options.hasAny()) return 'any';
  if (options.hasStreamExists()) return 'stream_exists';
  return Number(options.getRevision?.() ?? options.getStreamPosition());
}

/** Gives nothing when the reply is to be lost. */
function write(node: ServerNode, options: any, messages: any[]) {
  const { double } = node;
  const [stream, events] = [nameOf(options.getStreamIdentifier()), messages.map(toProposed)];
  const fault = double.appendFault(stream, events);
  const outcome =
    fault === 'drop-before-writing'
      ? undefined
      : double.log.append(stream, expectedIn(options), events);
  if (fault?.startsWith('drop')) node.dropConnections();
  return fault ? undefined : outcome;
}

const eventTooLarge = ({ double: { log } }: ServerNode, { id, size }: any) =>
  rpcError(
    status.INVALID_ARGUMENT,
    `Event with Id: ${id}, Size: ${size}, exceeds Maximum Append Event Size of ${log.maxEventSize}.`,
    { exception: 'maximum-append-event-size-exceeded' },
  );

export const append = (node: ServerNode) => (call: any, reply: any) => {
  node.double.calls.append += 1;
  const requests: any[] = [];
  call.on('data', (request: any) => requests.push(request));
  call.on('end', () => {
    // A call that was cut short ends too, and none of it may be written.
    if (call.cancelled || requests.length === 0) return;
    const refusal = node.refusal(call);
    if (refusal) return reply(refusal);
    const options = requests[0].getOptions();
    const messages = requests.slice(1).map((request) => request.getProposedMessage());
    const outcome = write(node, options, messages);
    if (outcome?.kind === 'too-large') {
      reply(
        rpcError(status.INVALID_ARGUMENT, `Maximum Append Size of ${MAX_APPEND_SIZE} Exceeded.`, {
          exception: 'maximum-append-size-exceeded',
          'maximum-append-size': MAX_APPEND_SIZE,
        }),
      );
    } else if (outcome?.kind === 'event-too-large') {
      reply(eventTooLarge(node, outcome));
    } else if (outcome?.kind === 'wrong-version') {
      const wrong = new AppendResp.WrongExpectedVersion();
      if (outcome.revision < 0) wrong.setCurrentNoStream(new shared.Empty());
      else wrong.setCurrentRevision(String(outcome.revision));
      if (options.hasRevision()) wrong.setExpectedRevision(options.getRevision());
      else if (options.hasNoStream()) wrong.setExpectedNoStream(new shared.Empty());
      else wrong.setExpectedStreamExists(new shared.Empty());
      reply(null, new AppendResp().setWrongExpectedVersion(wrong));
    } else if (outcome) {
      const success = new AppendResp.Success().setCurrentRevision(String(outcome.revision));
      if (outcome.position)
        success.setPosition(positioned(new AppendResp.Position(), outcome.position));
      else success.setNoPosition(new shared.Empty());
      // Only a write of one's own is sure to be readable when it is answered.
      const answer = () => reply(null, new AppendResp().setSuccess(success));
      const { indexLagMs } = node.double.log;
      if (outcome.position && indexLagMs > 0) setTimeout(answer, indexLagMs + 1);
      else answer();
    }
  });
};

function failure(code: Code, name: string, detail: any) {
  const details = new Any();
  details.pack(detail.serializeBinary(), `event_store.client.${name}`);
  return new BatchAppendResp().setError(
    new Status().setCode(code).setMessage(name).setDetails(details),
  );
}

function batchReply(outcome: Exclude<Outcome, { kind: 'event-too-large' }>, options: any) {
  if (outcome.kind === 'too-large') {
    const detail = new shared.MaximumAppendSizeExceeded().setMaxappendsize(MAX_APPEND_SIZE);
    return failure(Code.INVALID_ARGUMENT, 'MaximumAppendSizeExceeded', detail);
  }
  if (outcome.kind === 'wrong-version') {
    const wrong = new shared.WrongExpectedVersion();
    if (outcome.revision < 0) wrong.setCurrentNoStream(new Empty());
    else wrong.setCurrentStreamRevision(String(outcome.revision));
    if (options.hasStreamPosition()) wrong.setExpectedStreamPosition(options.getStreamPosition());
    else if (options.hasNoStream()) wrong.setExpectedNoStream(new Empty());
    else wrong.setExpectedStreamExists(new Empty());
    return failure(Code.ALREADY_EXISTS, 'WrongExpectedVersion', wrong);
  }
  const success = new BatchAppendResp.Success().setCurrentRevision(String(outcome.revision));
  if (outcome.position)
    success.setPosition(positioned(new shared.AllStreamPosition(), outcome.position));
  else success.setNoPosition(new Empty());
  return new BatchAppendResp().setSuccess(success);
}

export const batchAppend = (node: ServerNode) => (call: any) => {
  const pending = new Map<string, { options: any; messages: any[] }>();
  call.on('end', () => call.end());
  call.on('data', (request: any) => {
    const refusal = node.refusal(call);
    if (refusal) return call.emit('error', refusal);
    const id = request.getCorrelationId().getString();
    const { options, messages } = pending.get(id) ?? {
      options: request.getOptions(),
      messages: [],
    };
    pending.set(id, { options, messages });
    messages.push(...request.getProposedMessagesList());
    if (!request.getIsFinal()) return;
    pending.delete(id);
    node.double.calls.batchAppend += 1;
    const outcome = write(node, options, messages);
    if (!outcome) return;
    if (outcome.kind === 'event-too-large') return call.emit('error', eventTooLarge(node, outcome));
    call.write(
      batchReply(outcome, options)
        .setCorrelationId(request.getCorrelationId())
        .setStreamIdentifier(options.getStreamIdentifier()),
    );
  });
};
