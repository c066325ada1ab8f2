// The server's log, as its documentation describes it. Nothing here knows of flis.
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
}

export type Expected = number | 'no_stream' | 'any' | 'stream_exists';

export type Outcome =
  | { kind: 'success'; revision: number; position?: bigint }
  | { kind: 'wrong-version'; revision: number }
  | { kind: 'too-large' };

export const MAX_APPEND_SIZE = 1024 * 1024;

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
  private readonly indexes = new Map<bigint, number>();
  /** Byte offsets, from where a double-precision number can no longer hold them. */
  private end = 2n ** 53n + 1n;
  private appends = 0;

  constructor() {
    super();
    this.setMaxListeners(0);
    this.write('$user-admin', [proposed('$UserCreated', '{}')]);
  }

  /** Nothing, when no record begins at this offset. */
  indexOf(position: bigint) {
    return position === 0n ? 0 : this.indexes.get(position);
  }

  append(stream: string, expected: Expected, events: Proposed[]): Outcome {
    if (events.reduce((size, event) => size + sizeOf(event), 0) > MAX_APPEND_SIZE)
      return { kind: 'too-large' };
    const recorded = this.streams.get(stream) ?? [];
    const revision = recorded.length - 1;
    const wrong = { kind: 'wrong-version', revision } as const;
    if (expected === 'stream_exists' && revision < 0) return wrong;
    // A repeat is known only by its ids, and for certain only at an exact revision.
    const after =
      expected === 'no_stream' ? -1 : typeof expected === 'number' ? expected : revision;
    if (after !== revision) {
      const isRepeat = events.every(({ id }, index) => recorded[after + 1 + index]?.id === id);
      return isRepeat ? { kind: 'success', revision: after + events.length } : wrong;
    }
    const position = this.write(stream, events);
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
    if (this.appends % 7 === 0) this.write(`$$${stream}`, [proposed('$metadata', '{}')]);
  }

  private write(stream: string, events: Proposed[]) {
    const recorded = this.streams.get(stream) ?? [];
    for (const event of events) {
      const stored = { ...event, stream, revision: recorded.length, position: this.end };
      this.indexes.set(this.end, this.all.push(stored) - 1);
      this.streams.set(stream, recorded);
      recorded.push(stored);
      this.end += BigInt(sizeOf(event) + 97);
    }
    return recorded.at(-1)?.position;
  }
}
