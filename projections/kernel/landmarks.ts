// Some stores can only read on from a position at which they have an event. A landmark is one.
import { type Position, START } from '../../domain/kernel/log';
import type { Sql } from './projection';

export const LANDMARKS_SCHEMA = 'CREATE TABLE landmarks (position TEXT PRIMARY KEY) WITHOUT ROWID';

export function noteLandmark(sql: Sql, position: Position): void {
  sql.run('INSERT INTO landmarks VALUES (?)', position);
}

export const landmarkBefore = (sql: Sql, position: Position): Position =>
  sql.all<{ position: Position }>(
    'SELECT position FROM landmarks WHERE position < ? ORDER BY position DESC LIMIT 1',
    position,
  )[0]?.position ?? START;
