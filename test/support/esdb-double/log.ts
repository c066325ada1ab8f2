// The server's log, as its documentation and source describe it. Nothing here knows of flis.
import { randomUUID } from 'node:crypto';
import { EventEmitter } from 'node:events';

export interface Proposed {
  id: string;
  type: string;
  contentType: string;
  data: Uint8Array;
  metadata: Uint8Array;
}

export interface Stored extends Proposed {
  stream: string;
  revision: number;
  position: bigint;
  /** By `performance.now()`. A write counts against other appends before it is in the index. */
  readableAt: number;
}

export type Expected = number | 'no_stream' | 'any' | 'stream_exists';

export type Outcome =
  | { kind: 'success'; revision: number; position?: bigint }
  | { kind: 'wrong-version'; revision: number }
  | { kind: 'too-large' }
  | { kind: 'event-too-large'; id: string; size: number };

export const MAX_APPEND_SIZE = 1024 * 1024;

/** The `$tb` of a stream that is soft-deleted. */
const DELETED = 2n ** 63n - 1n;

const sizeOf = ({ type, data, metadata }: Proposed) =>
  data.length + metadata.length + type.length * 2;

export const proposed = (type: string, data: string, metadata = ''): Proposed => ({
  id: randomUUID(),
  type,
  contentType: 'application/json',
  data: Buffer.from(data),
  metadata: Buffer.from(metadata),
});

export class Log extends EventEmitter {
  readonly all: Stored[] = [];
  readonly streams = new Map<string, Stored[]>();
  /** The first revision that a stream still shows, as its `$tb` metadata sets it. */
  readonly truncatedBefore = new Map<string, number>();
  /** The limit of version 25.1 and later. */
  maxEventSize = Infinity;
  indexLagMs = 0;
  private readonly indexes = new Map<bigint, number>();
  /** Byte offsets, from where a double-precision number can no longer hold them. */
  private end = 2n ** 53n + 1n;
  private appends = 0;

  constructor() {
    super();
    this.setMaxListeners(0);
    this.write('$user-admin', [proposed('$UserCreated', '{}')]);
  }

  /** Nothing, when this offset is inside a record. Past the end there is just nothing to read. */
  indexOf(position: bigint) {
    if (position >= this.end) return this.all.length;
    return position === 0n ? 0 : this.indexes.get(position);
  }

  isDeleted(stream: string) {
    return this.truncatedBefore.get(stream) === Number(DELETED);
  }

  softDelete(stream: string) {
    this.truncate(stream, DELETED);
  }

  /** Gives the way to go back to this moment, after which the later offsets are used again. */
  backUp() {
    const [length, end] = [this.all.length, this.end];
    return () => {
      for (const { stream, position } of this.all.splice(length)) {
        this.streams.get(stream)!.pop();
        this.indexes.delete(position);
      }
      this.end = end;
    };
  }

  append(stream: string, expected: Expected, events: Proposed[]): Outcome {
    const large = events.find((event) => sizeOf(event) > this.maxEventSize);
    if (large) return { kind: 'event-too-large', id: large.id, size: sizeOf(large) };
    if (events.reduce((size, event) => size + sizeOf(event), 0) > MAX_APPEND_SIZE)
      return { kind: 'too-large' };
    const recorded = this.streams.get(stream) ?? [];
    const revision = recorded.length - 1;
    const wrong = { kind: 'wrong-version', revision } as const;
    if (expected === 'stream_exists' && revision < 0) return wrong;
    // A repeat is known only by its ids, and for certain only at an exact revision.
    // A soft-deleted stream passes for none, and goes on with its numbering.
    const isNew = expected === 'no_stream' && !this.isDeleted(stream);
    const after = isNew ? -1 : typeof expected === 'number' ? expected : revision;
    if (after !== revision) {
      const isRepeat = events.every(({ id }, index) => recorded[after + 1 + index]?.id === id);
      return isRepeat ? { kind: 'success', revision: after + events.length } : wrong;
    }
    const position = this.write(stream, events);
    if (this.isDeleted(stream)) this.truncate(stream, BigInt(revision + 1));
    this.addSystemEvents(stream, revision + 1);
    this.emit('appended');
    return { kind: 'success', revision: revision + events.length, position };
  }

  /** What the standard projections and the server's own bookkeeping leave between appends. */
  private addSystemEvents(stream: string, revision: number) {
    this.appends += 1;
    if (this.appends % 3 === 0) {
      const link = proposed('$>', `${revision}@${stream}`);
      this.write(`$ce-${stream.split('-')[0]}`, [
        { ...link, contentType: 'application/octet-stream' },
      ]);
    }
    if (this.appends % 7 === 0 && !this.truncatedBefore.has(stream))
      this.write(`$$${stream}`, [proposed('$metadata', '{}')]);
  }

  private truncate(stream: string, before: bigint) {
    this.truncatedBefore.set(stream, Number(before));
    this.write(`$$${stream}`, [proposed('$metadata', `{"$tb":${before}}`)]);
  }

  private write(stream: string, events: Proposed[]) {
    const recorded = this.streams.get(stream) ?? [];
    const readableAt = performance.now() + this.indexLagMs;
    for (const event of events) {
      const stored = {
        ...event,
        stream,
        revision: recorded.length,
        position: this.end,
        readableAt,
      };
      this.indexes.set(this.end, this.all.push(stored) - 1);
      this.streams.set(stream, recorded);
      recorded.push(stored);
      this.end += BigInt(sizeOf(event) + 97);
    }
    return recorded.at(-1)?.position;
  }
}
