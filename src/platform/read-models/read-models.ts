import { availableParallelism } from 'node:os';
import { Injectable } from '@nestjs/common';
import Database from 'better-sqlite3';
import type { Sql } from '../../../projections/kernel/projection';
import { Contexts, PLATFORM } from '../context/contexts';
import { EventStore } from '../store/event-store';
import { Settings } from '../store/settings';
import { reset } from './checkpoint';
import { FollowedFile } from './followed-file';
import { Follower, type PassLength } from './follower';
import type { Warn } from './model-database';
import { ModelFiles } from './model-files';
import { logHasAny, type ModelSet, modelSetOf, PLATFORM_MODELS } from './model-set';
import { rebuild } from './rebuild';
import { SqliteSql } from './sqlite-sql';

export interface RebuildReport {
  readonly events: number;
  readonly readModels: readonly string[];
}

/**
 * Every owner's read models: each context's and the platform's. An owner's file is brought up to
 * the end of the log whenever a query asks for it.
 */
@Injectable()
export class ReadModels {
  /** A host sets this, to be told when the log turns out to have lost events. */
  onLoss?: Warn;
  private readonly followed = new Map<string, FollowedFile>();
  private readonly blanks = new Map<string, { db: Database.Database; sql: Sql }>();
  private follower?: Follower;

  constructor(
    private readonly store: EventStore,
    private readonly settings: Settings,
    private readonly contexts: Contexts,
  ) {
    for (const context of contexts.all) this.follow(modelSetOf(context.name, context));
    this.follow(PLATFORM_MODELS);
  }

  /** An owner's read models, with every event in them that was in the log when this was called. */
  async of(owner: string): Promise<Sql> {
    return (await this.ifInUse(owner)) ?? this.blank(this.fileOf(owner).models);
  }

  /** The same, or nothing for a context of which the log has no event. Such a one gets no file. */
  async ifInUse(owner: string): Promise<Sql | undefined> {
    const file = this.fileOf(owner);
    if (owner === PLATFORM || file.exists()) return file.current();
    const platform = await this.of(PLATFORM).catch(() => undefined);
    return platform && !logHasAny(platform, file.models.categories) ? undefined : file.current();
  }

  /**
   * Starts a pass for each context, so that its next query has little to wait for. That query meets
   * any failure.
   */
  keepUp(): void {
    for (const { name } of this.contexts.all) this.ifInUse(name).catch(() => undefined);
  }

  async rebuild(): Promise<RebuildReport> {
    const all = [...this.followed.values()];
    const events = await rebuild(this.store, all);
    return { events, readModels: [...new Set(all.flatMap(({ models }) => models.names))] };
  }

  async close(): Promise<void> {
    await Promise.all([...this.followed.values()].map((file) => file.stop()));
    await this.follower?.stop();
    for (const file of this.followed.values()) file.close();
    for (const { db } of this.blanks.values()) db.close();
  }

  private follow(models: ModelSet): void {
    const { owner } = models;
    const files = new ModelFiles(this.settings.dataDir, owner);
    const pass = (): Promise<PassLength> => this.onSecondThread(owner);
    const warn: Warn = (warning) => this.onLoss?.(warning);
    this.followed.set(owner, new FollowedFile(models, files, this.store, pass, warn));
  }

  private async onSecondThread(owner: string): Promise<PassLength> {
    if (availableParallelism() < 2) return undefined;
    return (this.follower ??= new Follower(this.settings, this.contexts.all)).catchUp(owner);
  }

  private fileOf(owner: string): FollowedFile {
    const file = this.followed.get(owner);
    if (!file) throw new Error(`No context is named ${owner}.`);
    return file;
  }

  /** Empty tables in memory answer the queries of a context that is not in use. */
  private blank(models: ModelSet): Sql {
    const made = this.blanks.get(models.owner);
    if (made) return made.sql;
    const db = new Database(':memory:');
    const sql = new SqliteSql(db);
    reset(db, sql, models);
    this.blanks.set(models.owner, { db, sql });
    return sql;
  }
}
