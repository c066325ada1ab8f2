import { setImmediate } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { cage } from '../../../../domain/catalog/model/cage';
import { maySeeItem } from '../../../../domain/catalog/model/classified';
import { leadingLine } from '../../../../domain/catalog/model/leading-line';
import type { Caller } from '../../../../domain/kernel/access/caller';
import type { CalendarDate } from '../../../../domain/kernel/values/calendar-date';
import type { Niin } from '../../../../domain/kernel/values/stock-number';
import { findItem } from '../../../../projections/catalog/items/items';
import { bearersOf } from '../../../../projections/catalog/references/references';
import { detailsOfItem } from '../../../../projections/catalog/search/descriptions';
import type { InputFile } from '../../../formats/files/input-file';
import { Clock } from '../../../platform/clock/clock';
import { ReadModels } from '../../../platform/read-models/read-models';
import { Streams } from '../../../platform/store/streams';
import { requireFutureAccess } from '../items/assigned-item';
import { type ListChoice, type ListFile, openListFile } from '../list-files/list-file';
import type { RowKey } from '../list-files/row-key';
import { CATALOG } from '../name';
import { Findings } from './findings';
import { type FurtherColumn, furtherValues, type Subject } from './further-columns';
import { ItemSource, type Viewpoint } from './item-source';
import type { Finding } from './lookup-answer';

export interface LookupOptions {
  readonly asOf?: CalendarDate;
  readonly columns?: readonly FurtherColumn[];
}

export interface Answered<Row> {
  readonly row: Row;
  readonly finding: Finding;
  /** That of the item which the row names, whether or not the catalog has it. */
  readonly niin?: Niin;
}

interface Keyed {
  readonly key: RowKey;
}

type Batches<Row> = AsyncIterable<readonly Row[]> | Iterable<readonly Row[]>;

/** Answers rows from the read models, a batch at a time, and stores nothing. */
@Injectable()
export class Lookups {
  constructor(
    private readonly readModels: ReadModels,
    private readonly streams: Streams,
    private readonly clock: Clock,
  ) {}

  /** Opens a person's list. The catalog helps to tell a column of part numbers that has no heading. */
  async open(file: InputFile, choice: ListChoice, caller: Caller): Promise<ListFile> {
    const sql = await this.readModels.of(CATALOG);
    const isBorne = (partNumber: string, maker?: string): boolean =>
      bearersOf(sql, partNumber).some(
        (bearer) =>
          (!maker || bearer.cage === maker) && maySeeItem(caller, findItem(sql, bearer.niin)),
      );
    return openListFile(file, { ...choice, isBorne });
  }

  /** What the caller may not ask is refused at once, before the first batch is read. */
  async answer<Row extends Keyed>(
    batches: Batches<Row>,
    { asOf, columns = [] }: LookupOptions,
    caller: Caller,
  ): Promise<AsyncIterable<Answered<Row>[]>> {
    const today = await this.clock.today();
    if (asOf && asOf > today) requireFutureAccess(caller);
    return this.answers(batches, columns, { caller, today, asOf });
  }

  private async *answers<Row extends Keyed>(
    batches: Batches<Row>,
    columns: readonly FurtherColumn[],
    view: Viewpoint,
  ): AsyncIterable<Answered<Row>[]> {
    const makerOf = this.makerNames();
    for await (const rows of batches) {
      // Each batch asks anew, since a rebuild may replace the read models under a slow reader.
      const sql = await this.readModels.of(CATALOG);
      const bearers = rows.map(({ key }) => (key.part ? bearersOf(sql, key.part.partNumber) : []));
      const items = new ItemSource(sql, this.streams, view);
      await items.load(
        rows.flatMap(
          ({ key }, at) => key.number?.niin ?? bearers[at]?.map(({ niin }) => niin) ?? [],
        ),
      );
      const findings = new Findings(items, view);
      const answered: Answered<Row>[] = [];
      for (const [at, row] of rows.entries()) {
        const { finding, item } = findings.of(row.key, bearers[at] ?? []);
        if (item && columns.length > 0) {
          const detailsIn: Subject['detailsIn'] = (column) => detailsOfItem(sql, item, column);
          const subject = { item, ...leadingLine(item), makerOf, detailsIn };
          Object.assign(finding, await furtherValues(columns, subject));
        }
        answered.push({ row, finding, niin: item?.niin ?? row.key.number?.niin });
      }
      yield answered;
      // A server answers its other callers between batches.
      await setImmediate();
    }
  }

  private makerNames(): Subject['makerOf'] {
    const names = new LRUCache<string, Promise<string | undefined>>({
      max: 50_000,
      memoMethod: async (code) => (await this.streams.load(cage, code)).state?.entity.company,
    });
    return (code) => names.memo(code);
  }
}
