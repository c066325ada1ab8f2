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
import { type Bearer, bearersOf } from '../../../../projections/catalog/references/references';
import { detailsOfItem } from '../../../../projections/catalog/search/descriptions';
import type { Sql } from '../../../../projections/kernel/projection';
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

const isBorne = (sql: Sql, caller: Caller, partNumber: string, maker?: string): boolean =>
  bearersOf(sql, partNumber).some(
    (bearer) => (!maker || bearer.cage === maker) && maySeeItem(caller, findItem(sql, bearer.niin)),
  );

/** A key in the first of its readings that the catalog bears out, and the items that bear its part. */
function settle(sql: Sql, caller: Caller, written: RowKey): { key: RowKey; bearers: Bearer[] } {
  const reading = written.readings?.find(
    ({ part }) => !part || isBorne(sql, caller, part.partNumber, part.cage),
  );
  const key = reading ? { remark: written.remark, ...reading } : written;
  const bearers = key.part ? bearersOf(sql, key.part.partNumber) : [];
  // A part number that agrees with the row's stock number has nothing to add.
  return { key, bearers: bearers.some(({ niin }) => niin === key.number?.niin) ? [] : bearers };
}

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
    return openListFile(file, { ...choice, isBorne: (...part) => isBorne(sql, caller, ...part) });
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
      const settled = rows.map((row) => ({ row, ...settle(sql, view.caller, row.key) }));
      const items = new ItemSource(sql, this.streams, view);
      await items.load(
        settled.flatMap(({ key: { number }, bearers }) =>
          (number ? [number, ...bearers] : bearers).map(({ niin }) => niin),
        ),
      );
      const findings = new Findings(items, view);
      const answered: Answered<Row>[] = [];
      for (const { row, key, bearers } of settled) {
        const { finding, item } = findings.of(key, bearers);
        if (item && columns.length > 0) {
          const detailsIn: Subject['detailsIn'] = (column) => detailsOfItem(sql, item, column);
          const subject = { item, ...leadingLine(item), makerOf, detailsIn };
          Object.assign(finding, await furtherValues(columns, subject));
        }
        answered.push({ row, finding, niin: item?.niin ?? key.number?.niin });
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
