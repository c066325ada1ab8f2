// LCG moves an item to another supply class. Its NIIN stays.
import type { Facts } from '../../../kernel/facts';
import { readFields } from '../../../kernel/read-shape';
import { rule } from '../../../kernel/rule';
import { described, rare, required, type ValuesOf } from '../../../kernel/shape';
import { compact, omit, same } from '../../../kernel/values/objects';
import type { Fsc } from '../../../kernel/values/stock-number';
import { FSC, REQUESTED_DATE } from '../../elements/header';
import { RENAMING } from '../../elements/identification';
import { cancellationClaim } from '../../intake/claim';
import { type Case, family } from '../../intake/family';
import { input } from '../../intake/input-type';
import { maintain } from '../../intake/maintenance';
import { outsideWindow } from '../../intake/window';
import type { ItemEvent } from '../../model/events';
import { nsnIn, nsnOf } from '../../model/item';
import { KIF } from '../../model/outputs/notices';
import { lookUp, tableFact } from '../../model/reference-table';
import { toAllRecorded } from '../../notices/segment-notices';
import { a162, e413, e424 } from '../../sources';
import { itemOn } from '../../timeline/item-on';
import { leadingLines } from '../../timeline/system-phrases';
import { awaitedAsReplacement, STILL_REPLACES } from '../cancellation/replacement';

const BODY = {
  effectiveDate: REQUESTED_DATE,
  fsc: required(described(FSC, 'The new class.')),
  identification: rare(RENAMING),
};

type ClassChangeCase = Case<ValuesOf<typeof BODY>>;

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

const RULES = [
  LISTED_CLASS,
  rule<ClassChangeCase>({
    id: 'class-change.window',
    source: a162('note HD'),
    code: 'IV',
    field: 'effectiveDate',
    summary: 'A change of class is dated 30 to 180 days ahead.',
    check: ({ body, today }) =>
      outsideWindow(body.effectiveDate, { min: 30, max: 180, of: 'a change of class' }, today),
  }),
  rule<ClassChangeCase>({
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
  rule<ClassChangeCase>({
    id: 'class-change.phrase',
    source: e413('II.1'),
    code: 'UV',
    field: 'phrases',
    summary: 'A phrase D that comes with an LCG gives the new NSN.',
    check({ body: { fsc, effectiveDate }, item, today }) {
      const old = item.lines.flatMap(({ phrases = [] }) => phrases);
      const expected = nsnIn(fsc, item);
      return leadingLines(itemOn(item, effectiveDate ?? today))
        .flatMap(({ phrases = [] }) => phrases)
        .filter(
          (each) =>
            each.code === 'D' &&
            each.relatedNsn !== expected &&
            !old.some((phrase) => same(phrase, each)),
        )
        .map(({ relatedNsn }) => ({
          value: relatedNsn,
          message: `Phrase D must give the new NSN, ${expected}.`,
        }));
    },
  }),
];

function approve(transaction: ClassChangeCase): ItemEvent[] {
  const { header, body, item, today } = transaction;
  const { fsc, effectiveDate } = body;
  if (!effectiveDate) throw new Error('An LCG was approved without its date.');
  const identification = same(body.identification, {}) ? undefined : body.identification;
  return [
    {
      type: 'ClassChangeScheduled',
      data: compact({ date: today, effectiveDate, fsc, identification, dcn: header.dcn }),
    },
    KIF.of({
      ...toAllRecorded(transaction, 'ahead'),
      effectiveDate,
      formerNsn: nsnOf(item),
      newNsn: nsnIn(fsc, item),
      ...(identification && { identification }),
    }),
  ];
}

export const classChangeFamily = family({
  inputs: {
    LCG: input({
      title: 'Change the supply class',
      topic: 'Identification',
      body: BODY,
      // An error in the class is listed before one in the date.
      read: (reader, { header: { niin } }) => ({
        niin,
        ...readFields(reader, { fsc: BODY.fsc }),
        ...readFields(reader, omit(BODY, 'fsc')),
      }),
      // No cancellation may name the item as its replacement meanwhile.
      claims: ({ niin }) => (niin ? [cancellationClaim(niin)] : []),
      needs: (body, item) => [...classNeeded(body), awaitedAsReplacement.key(item.niin)],
      datesPackage: true,
    }),
  },
  outputs: [],
  rules: RULES,
  decide: maintain([...RULES, STILL_REPLACES], approve),
});
