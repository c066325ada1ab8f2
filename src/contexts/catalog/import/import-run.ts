import { basename } from 'node:path';
import { type ExtractFact, ofKind } from '../../../../domain/catalog/import/extract';
import { type ImportDecision, importItem } from '../../../../domain/catalog/import/import-item';
import type { ImportCause } from '../../../../domain/catalog/import/element-history';
import { withTableColumns } from '../../../../domain/catalog/import/rule-table';
import { cage, type CageEntity, recordCage } from '../../../../domain/catalog/model/cage';
import { catalogItem } from '../../../../domain/catalog/model/fold';
import type { Item } from '../../../../domain/catalog/model/item';
import { MOE_RULE_TABLE } from '../../../../domain/catalog/model/moe-rule';
import {
  referenceTable,
  type TableEntries,
} from '../../../../domain/catalog/model/reference-table';
import type { Provenance } from '../../../../domain/kernel/log';
import { bytesIn } from '../../../../domain/kernel/size';
import { addDays, type CalendarDate } from '../../../../domain/kernel/values/calendar-date';
import { compact, sortedSet } from '../../../../domain/kernel/values/objects';
import type { Niin } from '../../../../domain/kernel/values/stock-number';
import { leftoverRow } from '../../../formats/files/skipped-files';
import type { Clock } from '../../../platform/clock/clock';
import { FlisError } from '../../../platform/errors';
import { drafts } from '../../../platform/store/hash-chain';
import type { Loaded, Streams } from '../../../platform/store/streams';
import { UnreadableEvent } from '../../../platform/store/unreadable-event';
import { ItemWriter } from '../transactions/item-writer';
import { inClasses } from './filter';
import type { Extract, Skipped } from './find-extracts';
import type { ImportJob } from './import-job';
import { readExtract } from './read-extract';
import { MOST_ENTRY_BYTES, StagedTables } from './staged-tables';
import { type Staged, Staging } from './staging';
import { countItem, emptySummary, type ImportSummary } from './summary';

const AT_ONCE = 500;

/** An extract may be published some weeks before its date. A mistyped year is further ahead than this. */
const MOST_DAYS_AHEAD = 180;

/** An extract's date outranks every earlier one, so a mistyped year would shut out later imports. */
function refuseFarAhead(asOf: CalendarDate | undefined, today: CalendarDate): void {
  if (!asOf || asOf <= addDays(today, MOST_DAYS_AHEAD)) return;
  throw new FlisError(
    'invalid',
    `--as-of ${asOf} is more than ${MOST_DAYS_AHEAD} days after the processing date, ${today}. Give the date on which the extract was made. Nothing was imported.`,
  );
}

/** One import. Every file is read to its end before anything is recorded. */
export class ImportRun {
  private readonly summary = emptySummary();
  private readonly staging = new Staging<Niin, ExtractFact>();
  private readonly cages = new Staging<string, CageEntity>();
  private readonly tables = new StagedTables();

  constructor(
    private readonly job: ImportJob,
    private readonly streams: Streams,
    private readonly clock: Clock,
    private readonly items: ItemWriter,
  ) {}

  async read(): Promise<void> {
    const { extracts, options } = this.job;
    const today = await this.clock.today();
    refuseFarAhead(options.asOf, today);
    const total = extracts.reduce((sum, { size }) => sum + size, 0);
    let done = 0;
    const onRead = (bytes: number): void => options.onProgress?.('Reading', (done += bytes), total);
    for (const [file, extract] of extracts.entries()) {
      let rows = 0;
      for await (const { line, cells, read, skipped, warnings = [] } of readExtract(
        { ...extract, onRead },
        today,
      )) {
        rows += 1;
        if (skipped) this.report(skipped, extract, cells);
        for (const warning of warnings) this.report(warning, extract);
        if (!read) continue;
        if (!('niin' in read) && bytesIn(read) > MOST_ENTRY_BYTES) {
          const message = `An entry has at most ${MOST_ENTRY_BYTES} bytes. Look for a quote that is not closed.`;
          this.report({ file: extract.name, line, message }, extract, cells);
          continue;
        }
        if ('cage' in read) this.cages.add(read.cage, [read.entity], file, line);
        else this.tables.add(read, extract.name);
        if (!('niin' in read)) continue;
        if (options.niins?.has(read.niin) === false) this.summary.filtered += 1;
        else this.staging.add(read.niin, read.facts, file, line, options.onLeftover && cells);
      }
      this.summary.files.push({ file: extract.name, format: extract.format.name, rows });
      this.summary.rows += rows;
    }
  }

  async record(afterBatch: () => Promise<unknown>): Promise<ImportSummary> {
    const { streams, staging, cages, summary } = this;
    summary.tableEntries = await this.tables.record(streams, async (files) =>
      this.provenance(files, await this.clock.today()),
    );
    const { state: ruleTable } = await streams.load(referenceTable, MOE_RULE_TABLE);
    let done = 0;
    const total = staging.rowCount + cages.rowCount;
    const inBatches = async <Id extends string, Fact>(
      staged: Staging<Id, Fact>,
      recordOne: (each: Staged<Id, Fact>, today: CalendarDate) => Promise<void>,
    ): Promise<void> => {
      for (const batch of staged.groups(AT_ONCE)) {
        const today = await this.clock.today();
        await Promise.all(
          batch.map((each) =>
            recordOne(each, today).catch((error: unknown) => {
              this.skipIfDamaged(each, error);
            }),
          ),
        );
        await afterBatch();
        done += batch.reduce((sum, { rows }) => sum + rows.length, 0);
        this.job.options.onProgress?.('Recording', done, total);
      }
    };
    await inBatches(staging, (item, today) => this.recordItem(item, ruleTable, today));
    if (cages.rowCount > 0) await inBatches(cages, (each, today) => this.recordCage(each, today));
    return summary;
  }

  close(): void {
    this.staging.close();
    this.cages.close();
  }

  private async recordCage(
    { id, rows }: Staged<string, CageEntity>,
    today: CalendarDate,
  ): Promise<void> {
    const { extracts, options } = this.job;
    const entity = rows.flatMap(({ facts }) => facts).reduce((a, b) => ({ ...a, ...b }));
    const files = rows.map(({ file }) => extracts[file]?.name ?? '');
    const { appended } = await this.streams.update(cage, id, ({ state }) =>
      drafts(recordCage(state, { entity, asOf: options.asOf }), this.provenance(files, today)),
    );
    this.summary.tableEntries += appended.length;
  }

  private async recordItem(
    { id: niin, rows }: Staged<Niin, ExtractFact>,
    ruleTable: TableEntries,
    today: CalendarDate,
  ): Promise<void> {
    const { extracts, options } = this.job;
    const completed = (fact: ExtractFact): ExtractFact =>
      fact.kind === 'moe-rule' ? { ...fact, rule: withTableColumns(fact.rule, ruleTable) } : fact;
    const rowOf = new Map(rows.flatMap((row) => row.facts.map((fact) => [completed(fact), row])));
    const facts = [...rowOf.keys()];
    const classes = ofKind(facts, 'identity').map(({ identity }) => identity.fsc);
    const files = rows.map(({ file }) => extracts[file]?.name ?? '');

    let imported: { before: Item; decision: ImportDecision } | undefined;
    const { state } = await this.items.change(
      niin,
      this.provenance(files, today),
      async (loaded) => {
        if (!inClasses(options, [...classes, loaded.state.fsc])) return undefined;
        const decision = await this.decide(loaded, facts, today);
        imported = { before: loaded.state, decision };
        return decision;
      },
    );
    if (imported) countItem(this.summary, imported.before, state, imported.decision);
    else this.summary.filtered += rows.length;

    for (const row of rows) {
      const own = imported?.decision.objections.filter(({ fact }) => rowOf.get(fact) === row) ?? [];
      const { reason: message, clash, taken } = own.find((each) => !each.taken) ?? own[0] ?? {};
      const extract = extracts[row.file];
      if (!message || !extract) continue;
      const skipped = compact({ file: extract.name, line: row.line, message, clash, taken });
      this.report(skipped, extract, row.cells);
    }
  }

  /** Most of a month's items are new or unchanged. Only the others need their history read. */
  private async decide(
    { state, nextRevision }: Loaded<Item>,
    facts: readonly ExtractFact[],
    today: CalendarDate,
  ): Promise<ImportDecision> {
    const { asOf } = this.job.options;
    const withoutHistory = importItem(state, facts, today, { asOf });
    if (nextRevision === 0 || withoutHistory.events.length + withoutHistory.objections.length === 0)
      return withoutHistory;
    const history = await this.streams.read(catalogItem, state.niin, 0, nextRevision);
    return importItem(state, facts, today, { asOf, history });
  }

  /** A damaged stream costs only the rows that are about it. */
  private skipIfDamaged({ rows }: Staged<string, unknown>, error: unknown): void {
    if (!(error instanceof UnreadableEvent)) throw error;
    for (const { file, line, cells } of rows) {
      const extract = this.job.extracts[file];
      if (extract)
        this.report({ file: extract.name, line, message: error.message }, extract, cells);
    }
  }

  private report(skipped: Skipped, extract: Extract, cells?: readonly string[]): void {
    this.job.onSkipped(skipped);
    if (skipped.clash) this.summary.clashes += 1;
    if (skipped.taken) return;
    this.summary.skipped += 1;
    const reason = skipped.column ? `${skipped.column}: ${skipped.message}` : skipped.message;
    if (cells) this.job.options.onLeftover?.(leftoverRow(extract, cells, reason));
  }

  private provenance(paths: readonly string[], date: CalendarDate): Provenance {
    const files = sortedSet(paths.map((path) => basename(path)));
    const cause = compact<ImportCause>({ kind: 'import', files, asOf: this.job.options.asOf });
    return { date, caller: this.job.caller.id, cause };
  }
}
