// LCG moves an item to another supply class. Its NIIN stays.
import type { Facts } from '../../../kernel/facts';
import { lookUp, tableFact } from '../../model/reference-table';
import { rule } from '../../../kernel/rule';
import { a162, e413, e424 } from '../../sources';
import type { CalendarDate } from '../../../kernel/values/calendar-date';
import { compact, same } from '../../../kernel/values/objects';
import { type Fsc, parseFsc } from '../../../kernel/values/stock-number';
import { effectiveDateOn } from '../cmd/body';
import { leadingLines, outsideWindow } from '../../timeline/system-phrases';
import type { Case } from '../../intake/family';
import { evolveAll, nsnOf } from '../../model/item';
import { toAllRecorded } from '../../notices/segment-notices';
import { settle } from '../../timeline/settle';
import { upkeep } from '../../intake/maintenance';
import { nsnIn } from '../../timeline/class-change';

interface ClassChange {
  readonly fsc?: Fsc;
  readonly effectiveDate?: CalendarDate;
}

type Edit = Case<ClassChange>;

export const classNeeded = ({ fsc }: { readonly fsc?: Fsc }): string[] =>
  fsc ? [tableFact('fsc', fsc)] : [];

export const LISTED_CLASS = rule<{ readonly body: { readonly fsc?: Fsc }; readonly facts: Facts }>({
  id: 'class.listed',
  source: e424('II.2'),
  code: 'I6',
  field: 'fsc',
  drn: '3990',
  summary: 'A new class is in the list of classes, where one has been imported.',
  check: ({ body: { fsc: value }, facts }) =>
    value && lookUp(facts, 'fsc', value) === null
      ? {
          value,
          message: `Class ${value} is not in the imported list of classes. Check it, or import a newer list.`,
        }
      : undefined,
});

export const classChangeFamily = upkeep<ClassChange>({
  dics: ['LCG'],
  fields: ['effectiveDate', 'fsc'],
  datesPackage: true,
  rules: [
    LISTED_CLASS,
    rule<Edit>({
      id: 'class-change.window',
      source: a162('note HD'),
      code: 'IV',
      field: 'effectiveDate',
      summary: 'A change of class is dated 30 to 180 days ahead.',
      check: ({ body, today }) =>
        outsideWindow(body.effectiveDate, { min: 30, max: 180, of: 'a change of class' }, today),
    }),
    rule<Edit>({
      id: 'class-change.new',
      source: e413('I.7'),
      code: 'SM',
      field: 'fsc',
      summary: 'An LCG gives another class, and no other is pending.',
      check({ body: { fsc: value }, item }) {
        if (item.classChange)
          return {
            value,
            message: `A change to class ${item.classChange.fsc} is pending for ${item.classChange.effectiveDate}. Wait for it.`,
          };
        return value === item.fsc
          ? { value, message: 'The item is in that class. Give the new one as fsc.' }
          : undefined;
      },
    }),
    rule<Edit>({
      id: 'class-change.phrase',
      source: e413('II.1'),
      code: 'UV',
      field: 'phrases',
      summary: 'A phrase D that comes with an LCG gives the new NSN.',
      check({ body: { fsc, effectiveDate }, item, today }) {
        const old = item.lines.flatMap(({ phrases = [] }) => phrases);
        const expected = fsc && nsnIn(fsc, item);
        return leadingLines(evolveAll(item, settle(item, effectiveDate ?? today)))
          .flatMap(({ phrases = [] }) => phrases)
          .filter(
            (each) =>
              each.code === 'D' &&
              each.relatedNsn !== expected &&
              !old.some((phrase) => same(phrase, each)),
          )
          .map(({ relatedNsn }) => ({
            value: relatedNsn,
            message: `Phrase D must give the new NSN, ${expected ?? ''}.`,
          }));
      },
    }),
  ],
  read: (reader, _header, today) =>
    compact({
      fsc: reader.required('fsc', parseFsc),
      effectiveDate: reader.optional('effectiveDate', effectiveDateOn(today)),
    }),
  needs: classNeeded,
  dateOf: ({ effectiveDate }) => effectiveDate,
  approve(edit) {
    const {
      header,
      body: { fsc, effectiveDate },
      item,
      today,
    } = edit;
    if (!fsc || !effectiveDate) throw new Error('An LCG was approved without its class or date.');
    return [
      { type: 'ClassChangeScheduled', data: { date: today, effectiveDate, fsc, dcn: header.dcn } },
      {
        type: 'KIF',
        data: {
          ...toAllRecorded(edit, 'ahead'),
          effectiveDate,
          formerNsn: nsnOf(item),
          newNsn: nsnIn(fsc, item),
        },
      },
    ];
  },
});
