import { basename } from 'node:path';
import { changesBetween } from '../../../../domain/catalog/audit/changes';
import type { StatedDetail } from '../../../../domain/catalog/import/detail-rows';
import { importDescription } from '../../../../domain/catalog/import/import-description';
import {
  type ExtractFact,
  type Objection,
  ofKind,
} from '../../../../domain/catalog/import/extract';
import { type ImportDecision, importItem } from '../../../../domain/catalog/import/import-item';
import type { ImportCause } from '../../../../domain/catalog/import/element-history';
import { groupedBy } from '../../../../domain/catalog/import/overlay';
import { withTableColumns } from '../../../../domain/catalog/import/rule-table';
import { cage, type CageEntity, recordCage } from '../../../../domain/catalog/model/cage';
import { futureLine } from '../../../../domain/catalog/timeline/record';
import { catalogItem, evolveAll } from '../../../../domain/catalog/model/fold';
import { description } from '../../../../domain/catalog/model/description';
import { isAssigned, type Item, nsnOf } from '../../../../domain/catalog/model/item';
import { MOE_RULE_TABLE } from '../../../../domain/catalog/model/moe-rule';
import {
  referenceTable,
  type TableEntries,
} from '../../../../domain/catalog/model/reference-table';
import type { Provenance } from '../../../../domain/kernel/log';
import { bytesToStore, MOST_DECISION_BYTES, tooMuch } from '../../../../domain/kernel/size';
import { addDays, type CalendarDate } from '../../../../domain/kernel/values/calendar-date';
import { compact, same, sortedSet } from '../../../../domain/kernel/values/objects';
import type { Niin } from '../../../../domain/kernel/values/stock-number';
import type { Clock } from '../../../platform/clock/clock';
import { FlisError } from '../../../platform/errors';
import { drafts } from '../../../platform/store/hash-chain';
import type { Loaded, Streams } from '../../../platform/store/streams';
import { UnreadableEvent } from '../../../platform/store/unreadable-event';
import { ItemWriter } from '../transactions/item-writer';
import { inClasses } from './filter';
import type { ImportJob } from './import-job';
import type { ImportSummary } from './report';
import { StagedRows } from './staged-rows';
import type { Staged, StagedRow, Staging } from './staging';
import { Tally } from './tally';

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

const laterExtract = (what: string): string =>
  `Not taken: ${what}. The record is from a later extract. To have this row taken, give a later date with --as-of.`;

/** One import. Every file is read to its end before anything is recorded. */
export class ImportRun {
  private readonly tally: Tally;

  constructor(
    private readonly job: ImportJob,
    private readonly streams: Streams,
    private readonly clock: Clock,
    private readonly items: ItemWriter,
  ) {
    this.tally = new Tally(job);
  }

  async run(afterBatch: () => Promise<unknown>): Promise<ImportSummary> {
    const today = await this.clock.today();
    refuseFarAhead(this.job.options.asOf, today);
    const staged = new StagedRows(this.job, this.tally);
    try {
      await staged.read(today);
      await this.record(staged, afterBatch);
      return this.tally.summary;
    } finally {
      staged.close();
    }
  }

  private async record(staged: StagedRows, afterBatch: () => Promise<unknown>): Promise<void> {
    const { streams } = this;
    this.tally.counts.tableEntries = await staged.tables.record(streams, async (files) =>
      this.provenance(files, await this.clock.today()),
    );
    const { state: ruleTable } = await streams.load(referenceTable, MOE_RULE_TABLE);
    let done = 0;
    const inBatches = async <Id extends string, Fact>(
      staging: Staging<Id, Fact>,
      recordOne: (each: Staged<Id, Fact>, today: CalendarDate) => Promise<void>,
    ): Promise<void> => {
      for (const batch of staging.rowCount > 0 ? staging.groups(AT_ONCE) : []) {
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
        this.job.options.onProgress?.('Recording', done, staged.rowCount);
      }
    };
    await inBatches(staged.items, (item, today) => this.recordItem(item, ruleTable, today));
    await inBatches(staged.cages, (each, today) => this.recordCage(each, today));
    await inBatches(staged.descriptions, (each, today) => this.recordDescription(each, today));
  }

  private async recordCage(
    { id, rows }: Staged<string, CageEntity>,
    today: CalendarDate,
  ): Promise<void> {
    const { asOf } = this.job.options;
    const entity = rows.flatMap(({ facts }) => facts).reduce((a, b) => ({ ...a, ...b }));
    const { appended, state } = await this.streams.update(cage, id, (loaded) =>
      drafts(recordCage(loaded.state, { entity, asOf }), this.provenanceOf(rows, today)),
    );
    this.tally.counts.tableEntries += appended.length;
    const isOn = (whole: CageEntity | undefined, part: CageEntity | undefined): boolean =>
      same(whole, { ...whole, ...part });
    for (const row of rows) {
      const reason = isOn(entity, row.facts[0])
        ? laterExtract(`CAGE code ${id}`)
        : `Another row gives different values for CAGE code ${id}, which stand. Remove that row to have this one taken.`;
      if (!isOn(state?.entity, row.facts[0])) this.object(row, [{ reason, warning: true }]);
    }
  }

  private async recordDescription(
    { id, rows }: Staged<string, StatedDetail>,
    today: CalendarDate,
  ): Promise<void> {
    const stated = rows.flatMap(({ facts }) => facts);
    let [outdated, bytes]: [string[], number] = [[], 0];
    const { appended } = await this.streams.update(description, id, ({ state }) => {
      const decided = importDescription(state, stated, this.job.options.asOf);
      [outdated, bytes] = [decided.outdated, bytesToStore(decided.events)];
      const events = bytes > MOST_DECISION_BYTES ? [] : decided.events;
      return drafts(events, this.provenanceOf(rows, today));
    });
    this.tally.counts.descriptions += appended.length;
    for (const row of rows) {
      const table = row.facts[0]?.table ?? '';
      if (bytes > MOST_DECISION_BYTES)
        this.object(row, [{ reason: `The rows of this code come to ${tooMuch(bytes)}.` }]);
      else if (outdated.includes(table))
        this.object(row, [{ reason: laterExtract(`the values of ${table}`), warning: true }]);
    }
  }

  private async recordItem(
    { id: niin, rows }: Staged<Niin, ExtractFact>,
    ruleTable: TableEntries,
    today: CalendarDate,
  ): Promise<void> {
    const { options } = this.job;
    const completed = (fact: ExtractFact): ExtractFact =>
      fact.kind === 'moe-rule' ? { ...fact, rule: withTableColumns(fact.rule, ruleTable) } : fact;
    const facts = rows.flatMap((row, source) =>
      row.facts.map((fact) => ({ ...completed(fact), source })),
    );
    const classes = [
      ...ofKind(facts, 'identity').map(({ identity }) => identity.fsc),
      ...ofKind(facts, 'detail').map(({ row }) => row.FSC),
    ];

    let imported: { before: Item; decision: ImportDecision } | undefined;
    const { state } = await this.items.change(
      niin,
      this.provenanceOf(rows, today),
      async (loaded) => {
        if (!inClasses(options, [...classes, loaded.state.fsc])) return undefined;
        const decision = await this.decide(loaded, facts, today);
        imported = { before: loaded.state, decision };
        return decision;
      },
    );
    if (!imported) {
      this.tally.counts.filtered += rows.length;
      return;
    }
    const { before, decision } = imported;
    this.tally.item(before, state, decision);
    if (options.dryRun && isAssigned(before) && decision.events.length > 0)
      this.showChanges(evolveAll(before, decision.overdue), state);
    const objections = groupedBy(decision.objections, ({ fact }) => String(fact.source));
    for (const [source, row] of rows.entries()) this.object(row, objections.get(String(source)));
  }

  private showChanges(before: Item, after: Item): void {
    const { onChange } = this.job.options;
    const nsn = nsnOf(before);
    for (const change of changesBetween(before, after)) onChange?.({ nsn, ...change });
    const [old, future] = [before, after].map((item) =>
      item.pending.flatMap((entry) => futureLine(item, entry) ?? []),
    );
    if (!same(old, future)) onChange?.({ nsn, field: 'future', old, new: future });
  }

  /** One report for a row, as grave as the gravest objection to it. */
  private object(
    { file, line, cells }: StagedRow<unknown>,
    objections: readonly Omit<Objection, 'fact'>[] = [],
  ): void {
    const extract = this.job.extracts[file];
    if (!extract || objections.length === 0) return;
    const message = [...new Set(objections.map(({ reason }) => reason))].join(' ');
    const grave = objections.filter(({ warning }) => !warning);
    const gravest = grave.find(({ taken }) => !taken) ?? grave[0];
    if (!gravest) {
      this.tally.notTaken(extract, line, message);
      return;
    }
    const { clash, taken } = gravest;
    this.tally.report(compact({ file: extract.name, line, message, clash, taken }), extract, cells);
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
    for (const row of rows) this.object(row, [{ reason: error.message }]);
  }

  private provenanceOf(rows: readonly StagedRow<unknown>[], date: CalendarDate): Provenance {
    const paths = rows.map(({ file }) => this.job.extracts[file]?.name ?? '');
    return this.provenance(paths, date);
  }

  private provenance(paths: readonly string[], date: CalendarDate): Provenance {
    const files = sortedSet(paths.map((path) => basename(path)));
    const cause = compact<ImportCause>({ kind: 'import', files, asOf: this.job.options.asOf });
    return { date, caller: this.job.caller.id, cause };
  }
}
