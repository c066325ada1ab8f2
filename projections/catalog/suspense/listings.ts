// The listings of DLAM 4140.2 app. E-413 P, II.7 and app. E-430 P, 3.d.
import { DCN, INPUT_DIC, NSN } from '../../../domain/catalog/elements/header';
import { type SuspenseChange, suspenseEntry } from '../../../domain/catalog/intake/suspense-entry';
import { ERRORS, KRE, KRU } from '../../../domain/catalog/model/outputs/answers';
import { cursorOf } from '../../../domain/kernel/cursor';
import { choice, date, text } from '../../../domain/kernel/element';
import { belongingTo, type LoggedEvent, streamId } from '../../../domain/kernel/log';
import type { EventOf } from '../../../domain/kernel/output';
import { group, required, type ValueOf } from '../../../domain/kernel/shape';
import { niinOf } from '../../../domain/kernel/values/stock-number';
import { among, type Page, pageOf } from '../../kernel/paging';
import type { Projection, Sql } from '../../kernel/projection';
import type { SuspenseFilter } from './entries';

export const LISTINGS = {
  'F-300': 'Inputs that could not enter suspense',
  'F-302': 'Rejected YBAs',
  'F-304': 'Returned transactions',
  'F-307': 'Rejects that nobody has answered in 15 days',
  'F-308': 'Additions to in-process suspense',
  'F-309': 'Outputs that match no entry in process',
  'F-314': 'Approvals',
  'F-322': 'Replies to interrogations of the suspense file',
} as const;

export type Listing = keyof typeof LISTINGS;

export const LISTING = choice('listing', Object.keys(LISTINGS) as Listing[]);

/** F-307 is not stored: it is the rejects of this age on the day of asking. */
export const UNANSWERED_DAYS = 15;

export const LISTING_LINE = group(
  {
    listing: required(LISTING),
    date: required(date('date', '2027-01-05')),
    dcn: text(DCN.name, DCN.example),
    inputDic: INPUT_DIC,
    nsn: NSN,
    status: text('suspense status', 'reject', { description: 'Only a line of F-322 has it.' }),
    requester: text('requester', 'OKE'),
    errors: ERRORS,
  },
  { title: 'ListingLine' },
);

export type ListingLine = ValueOf<typeof LISTING_LINE>;

type Listed = LoggedEvent<SuspenseChange | EventOf<typeof KRE | typeof KRU>>;

const isOfEntry = belongingTo(suspenseEntry);

function lineFor(event: Listed): Omit<ListingLine, 'date'> | undefined {
  const inSuspense: boolean = isOfEntry(event);
  const dcn = inSuspense ? streamId(event) : undefined;
  switch (event.type) {
    case 'KRU':
    case 'KRE': {
      const { dcns, inputDic, nsn, errors } = event.data;
      if (event.type === 'KRE' && !inSuspense) return undefined;
      return { listing: inSuspense ? 'F-309' : 'F-300', dcn: dcns[0], inputDic, nsn, errors };
    }
    case 'SuspenseOpened':
    case 'SuspenseAdded':
      return { listing: 'F-308', dcn, inputDic: event.data.inputDic, nsn: event.data.nsn };
    case 'SuspenseRejected':
    case 'SuspenseCleared': {
      const { inputDic, nsn, errors } = event.data;
      return { listing: errors ? 'F-304' : 'F-314', dcn, inputDic, nsn, errors };
    }
    case 'SuspenseControlRejected':
      return { listing: event.data.listing, dcn, errors: event.data.errors };
    case 'SuspenseInterrogated': {
      const { inputDic, nsn, status, requester } = event.data;
      return { listing: 'F-322', dcn, inputDic, nsn, status, requester };
    }
    default:
      return undefined;
  }
}

function submitterIn(event: Listed, dcn: string | undefined): string | undefined {
  if (event.type === 'KRU') return event.data.to[0];
  return event.type === 'SuspenseControlRejected' ? event.data.submitter : dcn?.slice(2, 4);
}

export const suspenseListings: Projection = {
  name: 'suspense-listings',
  version: 2,
  schema: `
    CREATE TABLE listings (
      listing TEXT NOT NULL, cursor TEXT NOT NULL, submitter TEXT, niin TEXT, json TEXT NOT NULL,
      PRIMARY KEY (listing, cursor)) WITHOUT ROWID;`,
  // An input with no usable DCN is answered outside any suspense entry.
  handles: [suspenseEntry, { types: [KRU.dic, 'SuspenseControlRejected'] }],
  apply({ events }, sql) {
    for (const event of events as readonly Listed[]) {
      const line = lineFor(event);
      if (!line) continue;
      sql.run(
        'INSERT INTO listings VALUES (?, ?, ?, ?, ?)',
        line.listing,
        cursorOf(event),
        submitterIn(event, line.dcn),
        line.nsn && niinOf(line.nsn),
        JSON.stringify({ date: event.data.date, ...line }),
      );
    }
  },
};

export const readListing = (
  sql: Sql,
  listing: Listing,
  filter: SuspenseFilter,
): Page<ListingLine> =>
  pageOf(
    sql,
    'listings',
    [['listing = ?', listing], among('submitter', filter.submitters), ['niin = ?', filter.niin]],
    filter,
  );
