// The tables of one log, and how they come to be. docs/guides/use-postgresql.md describes them.
import type { Run } from './host';

/** A namespace is letters, digits and `_`, so it needs quoting and no escaping. */
export const schemaOf = (namespace: string): string => `"${namespace}"`;

/**
 * Appends a batch. Writers take turns by a lock on the one row of `log`, and hold it from before they
 * take their positions until their commit is visible. So positions are in the order of the commits
 * and have no gaps, and a reader needs no care at all. The row is locked and never updated, so an old
 * transaction of another application makes no dead rows pile up.
 *
 * All of it is one statement, so a client that freezes or is cut off never holds the lock. It is a
 * procedure because only that can choose its isolation level, whatever the server's default is.
 */
const appendProcedure = (schema: string): string => `
  CREATE PROCEDURE ${schema}.append(
    -- The state that the caller expects the log to be in. The true state comes back.
    INOUT log_format int, INOUT log_is_restoring boolean, INOUT log_first_id text,
    -- Comes back with the position of each append's first event, or 0 if it was not written.
    INOUT starts bigint[],
    channel text, patience_ms int,
    -- For each append.
    streams text[], revisions int[], event_counts int[], premise_counts int[],
    -- For each event, and for each premise, in the order of the appends.
    ids text[], types text[], datas text[], metadatas text[],
    premise_streams text[], premise_revisions int[], premise_hashes text[])
  LANGUAGE plpgsql AS $$
  DECLARE
    state record;
    last_position bigint;
    events_before int := 0;
    premises_before int := 0;
    fits boolean;
  BEGIN
    COMMIT;
    SET TRANSACTION ISOLATION LEVEL READ COMMITTED;
    PERFORM set_config('lock_timeout', patience_ms::text, true);
    IF current_setting('synchronous_commit') = 'off' THEN SET LOCAL synchronous_commit = on; END IF;

    SELECT format, is_restoring INTO state FROM ${schema}.log FOR UPDATE;
    -- The plans below are kept, and one made for a table that was still small would scan it.
    SET LOCAL enable_seqscan = off;
    SELECT coalesce(max(position), 0) INTO last_position FROM ${schema}.events;

    IF state.format = log_format AND (log_is_restoring OR NOT state.is_restoring)
      AND (log_first_id IS NULL
        OR log_first_id = (SELECT id FROM ${schema}.events ORDER BY position LIMIT 1))
    THEN
      FOR a IN 1 .. cardinality(streams) LOOP
        fits := revisions[a] =
          (SELECT coalesce(max(revision), -1) + 1 FROM ${schema}.events WHERE stream = streams[a]);
        FOR p IN premises_before + 1 .. premises_before + premise_counts[a] LOOP
          fits := fits AND EXISTS (SELECT FROM ${schema}.events
            WHERE stream = premise_streams[p] AND revision = premise_revisions[p]
              AND strpos(metadata, premise_hashes[p]) > 0);
        END LOOP;
        starts[a] := CASE WHEN fits THEN last_position + 1 ELSE 0 END;
        IF fits THEN
          FOR e IN events_before + 1 .. events_before + event_counts[a] LOOP
            last_position := last_position + 1;
            INSERT INTO ${schema}.events VALUES (last_position, streams[a],
              revisions[a] + e - events_before - 1, ids[e], types[e], datas[e], metadatas[e]);
          END LOOP;
        END IF;
        events_before := events_before + event_counts[a];
        premises_before := premises_before + premise_counts[a];
      END LOOP;
    END IF;

    log_format := state.format;
    log_is_restoring := state.is_restoring;
    log_first_id := (SELECT id FROM ${schema}.events ORDER BY position LIMIT 1);
    COMMIT;
    -- Apart from the commit, which would otherwise hold the whole server's lock for notifications.
    PERFORM pg_notify(channel, '');
  END $$`;

/** The step at each index takes the tables from that format to the next. A released one never changes. */
export const MIGRATIONS: readonly ((schema: string) => readonly string[])[] = [
  (schema) => [
    `CREATE TABLE ${schema}.log (format int NOT NULL, is_restoring boolean NOT NULL)`,
    `INSERT INTO ${schema}.log VALUES (0, false)`,
    // jsonb would refuse \u0000 and rewrite numbers. The collation C outlasts an upgrade of the system.
    `CREATE TABLE ${schema}.events (
       position bigint PRIMARY KEY,
       stream   text COLLATE "C" NOT NULL,
       revision int NOT NULL,
       id       text NOT NULL,
       type     text NOT NULL,
       data     text NOT NULL,
       metadata text NOT NULL,
       UNIQUE (stream, revision))`,
    appendProcedure(schema),
  ],
];

export const FORMAT = MIGRATIONS.length;

/** 0 where there are no tables yet. Nothing where the table `log` has lost its row. */
export async function formatOf(run: Run, namespace: string): Promise<number | undefined> {
  const tables = await run("SELECT FROM pg_tables WHERE schemaname = $1 AND tablename = 'log'", [
    namespace,
  ]);
  if (tables.length === 0) return 0;
  return (await run<[number]>(`SELECT format FROM ${schemaOf(namespace)}.log`))[0]?.[0];
}

/** A dump makes the two keys of `events` last, after it has loaded every row. */
export async function hasKeys(run: Run, namespace: string): Promise<boolean> {
  const keys = await run(
    'SELECT FROM pg_index WHERE indrelid = to_regclass($1) AND indisunique AND indisvalid',
    [`${schemaOf(namespace)}.events`],
  );
  return keys.length >= 2;
}

/** Brings the tables up to date in one transaction. Instances that start together take turns. */
export async function migrate(run: Run, namespace: string, steps = MIGRATIONS): Promise<void> {
  const schema = schemaOf(namespace);
  await run('BEGIN ISOLATION LEVEL READ COMMITTED');
  await run("SET LOCAL idle_in_transaction_session_timeout = '10s'");
  await run("SELECT pg_advisory_xact_lock(hashtext('flis'), hashtext($1))", [namespace]);
  // IF NOT EXISTS would ask for the right to create schemas, which an owner of one may lack.
  if ((await run('SELECT FROM pg_namespace WHERE nspname = $1', [namespace])).length === 0)
    await run(`CREATE SCHEMA ${schema}`);
  const due = steps.slice((await formatOf(run, namespace)) ?? steps.length);
  for (const statement of due.flatMap((step) => step(schema))) await run(statement);
  if (due.length > 0) await run(`UPDATE ${schema}.log SET format = $1`, [steps.length]);
  await run('COMMIT');
}
