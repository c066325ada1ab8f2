// What a context declares. The platform serves it from this alone, and imports none of its files.
import type { Type } from '@nestjs/common';
import type { Caller } from '../../../domain/kernel/access/caller';
import type { Provenance } from '../../../domain/kernel/log';
import type { OutputType, PublishedOutput, RecordFormat } from '../../../domain/kernel/output';
import type { CalendarDate } from '../../../domain/kernel/values/calendar-date';
import type { Due, DueWorkType } from '../../../projections/kernel/due-work';
import type { ReadableBy } from '../../../projections/kernel/outputs';
import type { ProjectionSet, Sql } from '../../../projections/kernel/projection';
import type { CommandArea } from '../cli/command-spec';
import type { ContextAudit } from './context-audit';

/**
 * A context's manifest. All but its name and its commands' words is loaded on demand, so that
 * `flis --help` loads neither Nest nor any domain.
 */
export interface Context {
  /** Lower-case words with hyphens between them. It also names the context's file of read models. */
  readonly name: string;
  /**
   * The `__filename` of the module that exports it. With that, a second thread can run its
   * projections.
   */
  readonly file?: string;
  /**
   * The categories of its model's aggregates. From these a command can tell that a store does not
   * use the context, and load none of it. Without them it counts as always in use.
   */
  readonly categories?: readonly string[];
  /** The contexts whose commands or outputs it uses. Its own commands load no others. */
  readonly needs?: readonly string[];
  readonly commands?: readonly CommandArea[];
  /** The first part of the address of each of its views in the console. */
  readonly views?: readonly string[];
  readonly model: () => Promise<ContextModel>;
  readonly application?: () => Promise<ContextApplication>;
  /** The Nest modules that only a server loads, with the context's controllers. */
  readonly httpModules?: () => Promise<readonly Type[]>;
  /** A context that sends outputs and lists its `categories` must have one. */
  readonly outputWriter?: () => Promise<OutputWriter>;
  readonly audit?: () => Promise<ContextAudit>;
}

/** The part of a context that is plain functions and data. It must load no Nest. */
export interface ContextModel {
  /** An event belongs to the context that lists the category of its stream here. */
  readonly aggregates: readonly { readonly category: string; readonly snapshotVersion?: number }[];
  readonly dueWork?: readonly DueWorkType[];
  readonly projections?: ProjectionSet;
  readonly outputs?: readonly OutputType[];
  /** Without it, a recipient may read every output that is addressed to it. */
  readonly outputsReadableBy?: ReadableBy;
  /** Whether the console has anything for this caller. Without it, it has once the context is in use. */
  readonly isShownTo?: (caller: Caller, sql: Sql) => boolean;
  /**
   * Figures for `/metrics` by their names, besides the lag and overdue work that are measured for
   * all.
   */
  readonly gauges?: (
    sql: Sql,
    today: CalendarDate,
  ) => Readonly<Record<string, readonly [help: string, value: number]>>;
}

export interface ContextApplication {
  /** The Nest modules with the handlers of the context's commands and queries. */
  readonly modules: readonly Type[];
  /** A provider in one of those modules. */
  readonly cycle?: Type<CyclePart>;
}

/** What a context adds to the daily cycle. Each step says whether it found anything to do. */
export interface CyclePart {
  /** A step for each piece of work that a crash may have left half done. These go before due work. */
  recoveries?(sql: Sql): readonly (() => Promise<boolean>)[];
  /**
   * For a context with a writer of its own. Without it, the cycle appends what `DueWorkType.settle`
   * gives.
   */
  settle?(due: Due, provenance: Provenance): Promise<boolean>;
}

/** Writes a context's own outputs in other forms than JSON. */
export interface OutputWriter {
  /** What an output says, on one line, for a person. */
  text(output: PublishedOutput): string;
  /** The records for each of its recipients, or for each that is also among `only`. */
  records?(output: PublishedOutput, format: RecordFormat, only?: readonly string[]): string[];
}
