import { cage } from '../../../domain/catalog/model/cage';
import {
  codesOf,
  description,
  descriptionId,
  type OtherSubject,
} from '../../../domain/catalog/model/description';
import {
  type DetailColumn,
  type Details,
  detailValues,
  withDetails,
} from '../../../domain/catalog/model/details';
import type { Item } from '../../../domain/catalog/model/item';
import { eventsOf, streamId } from '../../../domain/kernel/log';
import type { Projection, Sql } from '../../kernel/projection';
import { nameTerm, wordsOf } from './terms';

function detailsUnder(sql: Sql, id: string): Details | undefined {
  const [row] = sql.all<{ json: string }>('SELECT json FROM descriptions WHERE id = ?', id);
  return row && (JSON.parse(row.json) as Details);
}

const phraseOf = (text: string): string => wordsOf(text).join(' ');

/** `aliases` has the other names that find items, each with the term under which those are indexed. */
function setAliases(sql: Sql, owner: string, aliases: readonly [string, string][]): void {
  sql.run('DELETE FROM aliases WHERE owner = ?', owner);
  for (const [name, term] of aliases)
    sql.run('INSERT OR IGNORE INTO aliases VALUES (?, ?, ?)', owner, phraseOf(name), term);
}

/** The details of what is no item, and the names of makers and colloquial names, for search. */
export const descriptions: Projection = {
  name: 'descriptions',
  version: 1,
  schema: `
    CREATE TABLE descriptions (id TEXT PRIMARY KEY, json TEXT NOT NULL);
    CREATE TABLE aliases (owner TEXT, name TEXT, term TEXT, PRIMARY KEY (owner, name, term)) WITHOUT ROWID;
    CREATE INDEX aliases_by_name ON aliases (name);`,
  handles: [description, cage],
  apply({ events }, sql) {
    for (const event of eventsOf(cage, events)) {
      const [code, { company }] = [streamId(event), event.data.entity];
      setAliases(sql, event.stream, company ? [[company, code]] : []);
    }
    for (const event of eventsOf(description, events)) {
      const id = streamId(event);
      const details = withDetails(detailsUnder(sql, id), event.data.details) ?? {};
      sql.run('REPLACE INTO descriptions VALUES (?, ?)', id, JSON.stringify(details));
      const colloquial = event.data.details.V_COLLOQUIAL_NAME?.flatMap(
        ({ COLLOQUIAL_NAME: name = '', RELATED_INC: related }) =>
          [id.replace('name-', ''), related].flatMap((inc): [string, string][] =>
            inc ? [[name, nameTerm(inc)]] : [],
          ),
      );
      if (colloquial) setAliases(sql, event.stream, colloquial);
    }
  },
};

export const findDetails = (sql: Sql, subject: OtherSubject, code: string): Details | undefined =>
  detailsUnder(sql, descriptionId(subject, code));

/** What a column of PUB LOG says of an item, or of its makers, its class or its name. */
export function detailsOfItem(sql: Sql, item: Item, column: DetailColumn): string[] {
  const { subject } = column;
  if (subject === 'item') return detailValues(item.details, column);
  const values = codesOf(item, subject).flatMap((code) =>
    detailValues(findDetails(sql, subject, code), column),
  );
  return [...new Set(values)];
}

/** One word, such as `screw`, starts the names of too many makers, so it must be the whole name. */
export function aliasTerms(sql: Sql, text: string): string[] {
  const phrase = phraseOf(text);
  // Words are parted by a blank, and `!` is the next character.
  const end = phrase.includes(' ') ? `${phrase}!` : `${phrase} `;
  return sql
    .all<{
      term: string;
    }>('SELECT DISTINCT term FROM aliases WHERE name >= ? AND name < ?', phrase, end)
    .map(({ term }) => term);
}
