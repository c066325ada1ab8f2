import type { Aggregate, DomainEvent } from '../../domain/kernel/event';
import { type LoggedEvent, streamName } from '../../domain/kernel/log';

export type SqlValue = string | number | null | undefined;

/** One file of read models. Values go in only as parameters; `undefined` is NULL. */
export interface Sql {
  run(statement: string, ...values: SqlValue[]): void;
  all<Row>(statement: string, ...values: SqlValue[]): Row[];
}

/** Picks among a context's own events. An aggregate stands for all the events of its streams. */
export interface Handled {
  /** Without it, any stream of the context. */
  readonly category?: string;
  /** Without them, events of any type. */
  readonly types?: readonly string[];
}

export const EVERY_EVENT: Handled = {};

export const only = <State, Event extends DomainEvent>(
  { category }: Aggregate<State, Event>,
  ...types: Event['type'][]
): Handled => ({ category, types });

/** The next events of the log that a projection handles. There is at least one. */
export interface Stretch {
  readonly events: readonly LoggedEvent[];
}

/** Folds events into tables that can be deleted and made again at any time. */
export interface Projection<Shared extends object = object> {
  readonly name: string;
  /** Raise it when the schema or `apply` changes, and its context's read models are rebuilt. */
  readonly version: number;
  readonly schema: string;
  readonly handles: readonly Handled[];
  /**
   * Runs in the transaction that moves the checkpoint, so each event counts exactly once. The rows
   * must not depend on where the log was cut into stretches.
   */
  apply(stretch: Stretch & Shared, sql: Sql): void;
}

/** Projections that take in events together. */
export interface ProjectionSet {
  readonly members: readonly Omit<Projection, 'apply'>[];
  project(events: readonly LoggedEvent[], sql: Sql): void;
}

function testFor(handles: readonly Handled[]): (event: LoggedEvent) => boolean {
  const tests = handles.map(({ category, types }) => {
    const prefix = category === undefined ? '' : streamName({ category }, '');
    return ({ stream, type }: LoggedEvent) =>
      stream.startsWith(prefix) && (types?.includes(type) ?? true);
  });
  return (event) => tests.some((test) => test(event));
}

/** `share` works out once, before any member writes, what several of them need of a stretch. */
export function sharingProjectionSet<Shared extends object>(
  share: (events: readonly LoggedEvent[], sql: Sql) => Shared,
  members: readonly Projection<Shared>[],
): ProjectionSet {
  const routes = members.map((member) => ({ member, isHandled: testFor(member.handles) }));
  return {
    members,
    project(all, sql) {
      const shared = share(all, sql);
      for (const { member, isHandled } of routes) {
        const events = all.filter(isHandled);
        if (events.length > 0) member.apply({ ...shared, events }, sql);
      }
    },
  };
}

export const projectionSet = (...members: Projection[]): ProjectionSet =>
  sharingProjectionSet(() => ({}), members);
