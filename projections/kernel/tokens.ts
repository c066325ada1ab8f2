import { type Grant, token } from '../../domain/kernel/access/token';
import { eventsOf, streamId } from '../../domain/kernel/log';
import { type Page, pageOf, type PageRequest } from './paging';
import type { Projection, Sql } from './projection';

export interface TokenRow extends Grant {
  readonly id: string;
  readonly issuedAt: string;
  readonly revokedAt?: string;
}

/** For listing only. Authentication reads the token's own stream, which is never behind. */
export const tokens: Projection = {
  name: 'tokens',
  version: 1,
  schema: 'CREATE TABLE tokens (cursor TEXT PRIMARY KEY, json TEXT NOT NULL);',
  handles: [token],
  apply({ events }, sql) {
    for (const event of eventsOf(token, events)) {
      const [id, at] = [streamId(event), event.metadata.recordedAt];
      if (event.type === 'TokenIssued') {
        const { role, activities, name } = event.data;
        const row: TokenRow = { id, role, activities, name, issuedAt: at };
        sql.run('INSERT INTO tokens VALUES (?, ?)', id, JSON.stringify(row));
      } else {
        sql.run(
          "UPDATE tokens SET json = json_set(json, '$.revokedAt', ?) WHERE cursor = ?",
          at,
          id,
        );
      }
    }
  },
};

export const listTokens = (sql: Sql, request: PageRequest): Page<TokenRow> =>
  pageOf(sql, 'tokens', [], request);
