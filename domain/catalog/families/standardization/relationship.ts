// LAS and LDS relate a standard item to those that it replaces. Both sides change, or neither.
import { FieldReader } from '../../../kernel/field-reader';
import { objectAt, readField, readFields } from '../../../kernel/read-shape';
import { rule, type Violation } from '../../../kernel/rule';
import {
  type Group,
  group,
  type List,
  list,
  type Mandatory,
  offering,
  required,
} from '../../../kernel/shape';
import { compact, repeatsIn, sortedSet } from '../../../kernel/values/objects';
import { type Niin, niinOf, type StockNumber } from '../../../kernel/values/stock-number';
import { STOCK_NUMBER } from '../../elements/header';
import { ISC } from '../../elements/standardization';
import { barredAsClassified, barsToMaintenance, LOCKED } from '../../intake/admission';
import { citedItem, itemIn } from '../../intake/cited';
import { namesItem, replyTo } from '../../intake/header';
import { input, type Reading } from '../../intake/input-type';
import { ITEM_CLASS } from '../../intake/item-rules';
import { NO_DATE } from '../../intake/reading';
import {
  type Order,
  type RequestCase,
  type RequestEvent,
  requestFamily,
} from '../../intake/request';
import { type Item, nsnOf } from '../../model/item';
import { KNA, KRE } from '../../model/outputs/answers';
import { SEGMENT_NOTICE } from '../../model/outputs/bodies';
import { output } from '../../model/outputs/output';
import type { Standardization } from '../../model/segments';
import { violations } from '../../model/violations';
import { finalizeNotices } from '../../timeline/finalize-notices';
import { atOnce, segmentNotice } from '../../notices/segment-notices';
import { ABOUT_SEGMENT_E, CODING, isNonstandard, REPLACED_ISC } from './family';

const MOST_REPLACED = 25;

const KAS = output('KAS', 'A standardization relationship was added', SEGMENT_NOTICE);
const KDS = output('KDS', 'A standardization relationship was deleted', SEGMENT_NOTICE);

const REPLACED = { nsn: required(STOCK_NUMBER), isc: ISC };
const replacedList = (fields: typeof REPLACED): Mandatory<List<Group<typeof REPLACED>>> =>
  required(
    list(group(fields), {
      name: 'replaced items',
      most: MOST_REPLACED,
      description: 'The items that the standard one replaces.',
    }),
  );

const ADDING = required(group({ ...CODING, replaced: replacedList(REPLACED) }));
const ENDING = required(group({ replaced: replacedList(offering(REPLACED, 'nsn')) }));

interface Relationship {
  /** The standard item, then those that it replaces. */
  readonly numbers: readonly (StockNumber & { readonly isc?: string })[];
  readonly coding: Standardization;
}

interface Context extends Relationship {
  readonly adds: boolean;
  readonly standard: Item;
  readonly replaced: readonly Item[];
}

const relatedBut = (item: Item, others: readonly Item[]): string[] =>
  (item.standardization?.relatedNsns ?? []).filter(
    (nsn) => !others.some(({ niin }) => niin === niinOf(nsn)),
  );

const pointsAt = (item: Item, other: Item): boolean =>
  item.standardization?.relatedNsns?.some((nsn) => niinOf(nsn) === other.niin) ?? false;

const RULES = [
  rule<Context>({
    ...ABOUT_SEGMENT_E,
    id: 'standardization.pair',
    code: 'UV',
    summary:
      'A standard item has code 1 and replaces items with code 3, or has B and replaces items with E.',
    check({ adds, coding: { isc = '' }, numbers }) {
      const expected = REPLACED_ISC.get(isc);
      const isPaired = expected && numbers.every((each) => (each.isc ?? expected) === expected);
      return adds && !isPaired
        ? 'Give the standard item code 1 and the replaced ones 3, or B and E.'
        : undefined;
    },
  }),
  rule<Context>({
    ...ABOUT_SEGMENT_E,
    id: 'standardization.unrelated',
    code: 'SM',
    summary:
      'An item is named once. A replaced item is in no relationship yet, and a standard one keeps its code.',
    check({ adds, standard, replaced, coding, numbers }) {
      const isRelated = (item: Item): boolean => relatedBut(item, []).length > 0;
      const { isc } = standard.standardization ?? {};
      const clashes = isRelated(standard) && (isNonstandard(isc) || isc !== coding.isc);
      return [
        ...repeatsIn(numbers.map(({ niin }) => niin)).map((value) => ({
          value,
          message: `NIIN ${value} is named twice. Give it once.`,
        })),
        ...(adds ? [...(clashes ? [standard] : []), ...replaced.filter(isRelated)] : []).map(
          (item) => ({
            value: nsnOf(item),
            message: `${nsnOf(item)} is already in a relationship, with code ${item.standardization?.isc ?? 'blank'}. End that first, with an LDS.`,
          }),
        ),
      ];
    },
  }),
  rule<Context>({
    ...ABOUT_SEGMENT_E,
    id: 'standardization.related',
    code: 'DN',
    summary: 'What an LDS ends is recorded.',
    check: ({ adds, standard, replaced }) =>
      replaced
        .filter((item) => !adds && !pointsAt(item, standard) && !pointsAt(standard, item))
        .map((item) => ({
          value: nsnOf(item),
          message: `${nsnOf(standard)} does not replace ${nsnOf(item)}. Check the record.`,
        })),
  }),
];

function bars(transaction: RequestCase<Relationship>, number: StockNumber): Violation[] {
  const context = {
    header: { ...transaction.header, fsc: number.fsc, niin: number.niin },
    item: itemIn(transaction, number.niin),
  };
  const classified = barredAsClassified(context);
  if (classified) return [classified];
  const found = [...violations([ITEM_CLASS, LOCKED], context), ...barsToMaintenance(context)];
  // An LDS is taken even if one of its items is cancelled (NS) or is about to be (HN), because the
  // other item must still be able to leave the relationship.
  return transaction.header.dic === 'LAS'
    ? found
    : found.filter(({ code }) => code !== 'NS' && code !== 'HN');
}

function decide(transaction: RequestCase<Relationship>): RequestEvent[] {
  const { header, body, today } = transaction;
  const [standard, ...replaced] = body.numbers.map(({ niin }) => itemIn(transaction, niin));
  const adds = header.dic === 'LAS';
  const found = [...transaction.errors, ...body.numbers.flatMap((each) => bars(transaction, each))];
  const errors =
    found.length > 0 || !standard
      ? found
      : violations(RULES, { ...body, adds, standard, replaced });
  const reply = replyTo(header, today);
  if (errors.length > 0 || !standard) return [KRE.of({ ...reply, errors })];

  const order = (item: Item, named: readonly Item[], isc?: string): Order | [] => {
    // A reinstatement, or an extract, can leave a relationship on one side alone.
    const others = adds ? named : named.filter((other) => pointsAt(item, other));
    if (others.length === 0) return [];
    const relatedNsns = sortedSet([
      ...relatedBut(item, others),
      ...(adds ? others.map(nsnOf) : []),
    ]);
    const standardization =
      relatedNsns.length > 0
        ? { ...item.standardization, ...body.coding, ...compact({ isc }), relatedNsns }
        : undefined;
    const notice = segmentNotice(
      adds ? KAS : KDS,
      { header, item, today },
      {
        standardization: adds
          ? standardization
          : { ...item.standardization, relatedNsns: others.map(nsnOf) },
      },
    );
    return {
      niin: item.niin,
      events: finalizeNotices(
        item,
        header,
        [
          {
            type: 'StandardizationChanged',
            data: compact({ ...atOnce(transaction), standardization }),
          },
          notice,
        ],
        today,
      ),
    };
  };
  const orders = [
    order(standard, replaced),
    ...replaced.map((item) => order(item, [standard], REPLACED_ISC.get(body.coding.isc ?? ''))),
  ].flat();
  return [KNA.of(reply), { type: 'ChangesOrdered', data: { date: today, orders } }];
}

const holds = ({ numbers }: Relationship): Niin[] => numbers.map(({ niin }) => niin);

function read(reader: FieldReader, { header }: Reading): Relationship {
  readField(reader, 'effectiveDate', NO_DATE);
  const adds = header.dic === 'LAS';
  const shape = adds ? ADDING : ENDING;
  const given = objectAt(reader, 'standardization', shape);
  given?.allowOnly(Object.keys(shape.fields));
  const replaced = (given && readField(given, 'replaced', shape.fields.replaced)) ?? [];
  const own = namesItem(header) ? [compact({ fsc: header.fsc, niin: header.niin })] : [];
  return {
    numbers: [...own, ...replaced.map(({ nsn, isc }) => compact({ ...nsn, isc }))],
    coding: given && adds ? readFields(given, CODING) : {},
  };
}

const shared = { topic: 'Standardization and freight', read, holds } as const;

export const relationshipFamily = requestFamily({
  inputs: {
    LAS: input({
      ...shared,
      title: 'Add a standardization relationship',
      body: { effectiveDate: NO_DATE, standardization: ADDING },
    }),
    LDS: input({
      ...shared,
      title: 'Delete a standardization relationship',
      rank: 2,
      body: { effectiveDate: NO_DATE, standardization: ENDING },
    }),
  },
  outputs: [KAS, KDS],
  rules: RULES,
  needs: ({ body }) => holds(body).map(citedItem.key),
  decide,
});
