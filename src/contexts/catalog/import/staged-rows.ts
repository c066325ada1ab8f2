import type { StatedDetail } from '../../../../domain/catalog/import/detail-rows';
import type { ExtractFact } from '../../../../domain/catalog/import/extract';
import { groupedBy } from '../../../../domain/catalog/import/overlay';
import type { CageEntity } from '../../../../domain/catalog/model/cage';
import { bytesIn } from '../../../../domain/kernel/size';
import type { CalendarDate } from '../../../../domain/kernel/values/calendar-date';
import { formatStockNumber, type Niin } from '../../../../domain/kernel/values/stock-number';
import { count } from '../../../platform/cli/wording';
import { notesOn } from '../../../formats/files/parts';
import type { Extract } from './extract';
import type { ImportJob } from './import-job';
import { readExtract } from './read-extract';
import { MOST_ENTRY_BYTES, StagedTables } from './staged-tables';
import { Staging } from './staging';
import type { Reading } from './tables/format';
import type { Tally } from './tally';

const isTooLarge = (reading: Reading): boolean =>
  ('cage' in reading || 'table' in reading) && bytesIn(reading) > MOST_ENTRY_BYTES;

/** All that an import's files say, gathered by what it is about. */
export class StagedRows {
  readonly items = new Staging<Niin, ExtractFact>();
  readonly cages = new Staging<string, CageEntity>();
  readonly descriptions = new Staging<string, StatedDetail>();
  readonly tables = new StagedTables();
  /** The items of the filter that some row is about. */
  private readonly met = new Set<Niin>();

  constructor(
    private readonly job: ImportJob,
    private readonly tally: Tally,
  ) {}

  get rowCount(): number {
    return this.items.rowCount + this.cages.rowCount + this.descriptions.rowCount;
  }

  async read(today: CalendarDate): Promise<void> {
    const { extracts, options } = this.job;
    const total = extracts.reduce((sum, { size }) => sum + size, 0);
    let done = 0;
    const onRead = (bytes: number): void => options.onProgress?.('Reading', (done += bytes), total);
    for (const [file, extract] of extracts.entries())
      await this.readFile({ ...extract, onRead }, file, today);
    const file = extracts[0]?.name ?? '';
    for (const niin of options.niins ?? []) {
      const message = `Not found: no row of the files is about ${formatStockNumber({ niin })}.`;
      if (!this.met.has(niin)) this.job.onSkipped({ kind: 'warning', file, message });
    }
  }

  close(): void {
    for (const staging of [this.items, this.cages, this.descriptions]) staging.close();
  }

  private async readFile(extract: Extract, file: number, today: CalendarDate): Promise<void> {
    const { tally } = this;
    const unused = new Map<string, { line: number; rows: number }>();
    if (extract.caution) {
      const message = `Warning: ${extract.name} is read as ${extract.shares.map(({ format }) => format.kind).join(' and ')}. ${extract.caution}`;
      tally.report({ kind: 'warning', file: extract.name, message, taken: true }, extract);
    }
    for (const message of notesOn(extract))
      tally.report({ kind: 'warning', file: extract.name, message, taken: true }, extract);
    for (const line of extract.rowsAbove ?? []) {
      const message = 'The row stands above the header. Move the header to the top.';
      tally.report({ file: extract.name, line, message }, extract);
    }
    let rows = extract.rowsAbove?.length ?? 0;
    for await (const { line, cells, readings, reports } of readExtract(extract, today)) {
      rows += 1;
      for (const report of reports) tally.report(report, extract, cells);
      if (readings.some(isTooLarge)) {
        const message = `An entry has at most ${MOST_ENTRY_BYTES} bytes. Look for a quote that is not closed.`;
        tally.report({ file: extract.name, line, message }, extract, cells);
        continue;
      }
      this.stage(readings, extract, file, line, this.job.options.onLeftover && cells);
      for (const reading of readings.filter((each) => 'unused' in each)) {
        const sofar = unused.get(reading.unused) ?? { line, rows: 0 };
        unused.set(reading.unused, { ...sofar, rows: sofar.rows + 1 });
      }
    }
    for (const [reason, { line, rows: left }] of unused) {
      const others = left > 1 ? ` and ${count(left - 1, 'later one')}` : '';
      tally.notTaken(extract, line, `Not taken: this row${others}. ${reason}`, left);
    }
    tally.file(extract, rows);
  }

  private stage(
    readings: readonly Reading[],
    { name }: Extract,
    file: number,
    line: number,
    cells?: readonly string[],
  ): void {
    for (const reading of readings) {
      if ('cage' in reading) this.cages.add(reading.cage, [reading.entity], file, line);
      else if ('subject' in reading)
        this.descriptions.add(reading.subject, [reading.detail], file, line, cells);
      else if (!('unused' in reading)) this.tables.add(reading, name);
    }
    const ofItems = readings.filter((reading) => 'niin' in reading);
    for (const [id, group] of groupedBy(ofItems, ({ niin }) => niin)) {
      const [niin, facts] = [id as Niin, group.flatMap((reading) => reading.facts)];
      const isNamed = this.job.options.niins?.has(niin);
      if (isNamed) this.met.add(niin);
      if (isNamed === false) this.tally.counts.filtered += 1;
      else this.items.add(niin, facts, file, line, cells);
    }
  }
}
