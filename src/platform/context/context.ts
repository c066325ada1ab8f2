// What a context declares. The platform serves it from this alone, and imports none of its files.
import type { Type } from '@nestjs/common';
import type { OutputType } from '../../../domain/kernel/output';
import type { CommandArea } from '../cli/command-spec';

/**
 * A context's manifest. All but its name and its commands' words is loaded on demand, so that
 * `flis --help` loads neither Nest nor any domain.
 */
export interface Context {
  /** Lower-case words with hyphens between them. It also names the context's file of read models. */
  readonly name: string;
  readonly commands?: readonly CommandArea[];
  readonly model: () => Promise<ContextModel>;
  readonly application?: () => Promise<ContextApplication>;
  /** The Nest modules that only a server loads, with the context's controllers. */
  readonly httpModules?: () => Promise<readonly Type[]>;
}

/** The part of a context that is plain functions and data. It must load no Nest. */
export interface ContextModel {
  /** An event belongs to the context that lists the category of its stream here. */
  readonly aggregates: readonly { readonly category: string; readonly snapshotVersion?: number }[];
  readonly outputs?: readonly OutputType[];
}

export interface ContextApplication {
  /** The Nest modules with the handlers of the context's commands and queries. */
  readonly modules: readonly Type[];
}
