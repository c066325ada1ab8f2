// What an import tells its operator: each row that it does not take, and a summary.
import { ELEMENT_CHANGE } from '../../../../domain/catalog/audit/changes';
import { NSN } from '../../../../domain/catalog/elements/header';
import { choice, type Element, flag, text, whole } from '../../../../domain/kernel/element';
import {
  described,
  group,
  keyed,
  list,
  type Mandatory,
  required,
  type ValueOf,
  type ValuesOf,
  variants,
} from '../../../../domain/kernel/shape';

const FILE = required(text('file', 'V_FLIS_MANAGEMENT.CSV'));
const COLUMN = text('column', 'UNIT_PRICE');

const counted = (name: string, description?: string): Mandatory<Element<number>> =>
  required(whole(name, 1, undefined, { description }));

const SKIPPED = {
  file: FILE,
  line: whole('line', 2),
  column: COLUMN,
  value: text('value', 'soon'),
  message: required(text('message', '"soon" is not a price.')),
  clash: flag('clash', 'The row disagrees with a local transaction.'),
  taken: flag('taken', 'It was imported all the same.'),
};

/** A file or a row that was not imported, and why. A warning asks for no mending. */
export type Skipped = ValuesOf<typeof SKIPPED> & { readonly kind?: 'warning' };

const FILE_READ = group({
  file: FILE,
  format: required(text('format', 'PUB LOG NSNs (P_FLIS_NSN)')),
  kinds: required(list(text('kind', 'P_FLIS_NSN'))),
  rows: counted('rows'),
  used: required(list(COLUMN)),
  passedOver: required(
    list(
      group({
        column: required(COLUMN),
        reason: required(text('reason', 'No table has such a column.')),
        isUsual: flag(
          'usual',
          'DLA gives the column, and flis takes its values from another table.',
        ),
      }),
    ),
  ),
});

const SUMMARY = {
  files: required(list(FILE_READ)),
  rows: counted('rows'),
  skipped: counted('rows skipped'),
  clashes: counted('clashes', 'Rows that disagree with a local transaction, skipped or not.'),
  notTaken: counted('rows not taken', 'Sound rows with a value that is old, repeated or obsolete.'),
  items: required(
    group({
      added: counted('items added'),
      changed: counted('items changed'),
      cancelled: counted('items cancelled'),
      unchanged: counted('items unchanged'),
    }),
  ),
  elements: required(
    described(keyed(whole('items', 1)), 'For each element that changed, on how many items.'),
  ),
  filtered: counted('rows filtered', 'Rows of items that a filter left out.'),
  tableEntries: counted(
    'table entries',
    'Entries of code tables, and CAGE codes, that were new or changed.',
  ),
  descriptions: counted(
    'descriptions',
    'CAGE codes, classes, names and codes whose details were new or changed.',
  ),
  dryRun: flag('dry run', 'Nothing was stored.'),
};

export type ImportSummary = ValuesOf<typeof SUMMARY>;

const CHANGE = { nsn: required(NSN), ...ELEMENT_CHANGE.fields };

/** What a dry run would change in an item that is in the catalog. */
export type ImportChange = ValuesOf<typeof CHANGE>;

const kind = <const Kind extends string>(...kinds: Kind[]): Mandatory<Element<Kind>> =>
  required(choice('kind', kinds));

/** One line of an import's answer. The summary is the last. */
export const IMPORT_LINE = variants(
  group({ kind: kind('skipped', 'clash', 'warning'), ...SKIPPED }, { title: 'ImportReport' }),
  group({ kind: kind('change'), ...CHANGE }, { title: 'ImportChange' }),
  group({ kind: kind('summary'), ...SUMMARY }, { title: 'ImportSummary' }),
);

export type ImportLine = ValueOf<typeof IMPORT_LINE>;

export const reportLine = (skipped: Skipped): ImportLine => ({
  kind: skipped.taken ? 'clash' : 'skipped',
  ...skipped,
});
