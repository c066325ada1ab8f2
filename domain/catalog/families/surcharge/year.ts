import type { Aggregate, DomainEvent } from '../../../kernel/event';
import type { CalendarDate } from '../../../kernel/values/calendar-date';
import type { SurchargeReturned } from '../../model/events';

/** A file takes a run of serial numbers, one for each record (vol. 6, 6.9.2.b(3)(b)). */
export type SurchargeFileReceived = DomainEvent<
  'SurchargeFileReceived',
  {
    readonly date: CalendarDate;
    readonly digest: string;
    readonly records: number;
    readonly firstSerial: number;
  }
>;

interface SurchargeYear {
  /** The first serial number of each file, by its digest. */
  readonly files: Readonly<Record<string, number>>;
  readonly nextSerial: number;
}

/** One year's files, and the returns of records that name no NIIN. */
export const surchargeYear: Aggregate<SurchargeYear, SurchargeFileReceived | SurchargeReturned> = {
  category: 'surcharge',
  initial: () => ({ files: {}, nextSerial: 1 }),
  evolve: (year, { type, data }) =>
    type === 'SurchargeFileReceived'
      ? {
          files: { ...year.files, [data.digest]: data.firstSerial },
          nextSerial: data.firstSerial + data.records,
        }
      : year,
};

/** A file that comes again keeps its numbers. */
export const receiveFile = (
  { files, nextSerial }: SurchargeYear,
  digest: string,
  records: number,
  date: CalendarDate,
): SurchargeFileReceived[] =>
  digest in files
    ? []
    : [{ type: 'SurchargeFileReceived', data: { date, digest, records, firstSerial: nextSerial } }];
