import type Database from 'better-sqlite3';
import type { Sql, SqlValue } from '../../../projections/kernel/projection';

/** Prepares each statement once. */
export class SqliteSql implements Sql {
  private readonly statements = new Map<string, Database.Statement>();

  constructor(private readonly db: Database.Database) {}

  run(statement: string, ...values: SqlValue[]): void {
    this.prepared(statement).run(...values);
  }

  all<Row>(statement: string, ...values: SqlValue[]): Row[] {
    return this.prepared(statement).all(...values) as Row[];
  }

  private prepared(text: string): Database.Statement {
    const statement = this.statements.get(text) ?? this.db.prepare(text);
    this.statements.set(text, statement);
    return statement;
  }
}
