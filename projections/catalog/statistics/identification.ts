// The statistics of DoD 4100.39-M vol. 14, app. D on how well items are named and described.
import { isApprovedName } from '../../../domain/catalog/elements/identification';
import type { Item } from '../../../domain/catalog/model/item';
import { KAD } from '../../../domain/catalog/model/outputs/notices';
import { isAssignment } from '../../../domain/catalog/registry';
import { codes } from '../../../domain/kernel/code-table';
import { submitterOf } from '../../../domain/kernel/values/dcn';
import { ifLive, liveItems } from './counting';
import { manager, managing } from './management';
import {
  atEnd,
  type Census,
  type ChangeStatistic,
  during,
  type OutputStatistic,
  percent,
  ratio,
  type Statistic,
} from './statistic';

type Described = Pick<Item, 'typeOfIdentification' | 'inc' | 'references'>;

/** Types 1A, 1B, 4A and 4B have the codes K, L, M and N (DLAM 4140.2 app. A-162, note 74). */
const FULL = codes('1 K L');
const PARTIAL = codes('4 M N');
const REFERENCE = '2';

const QUALITY_COUNTS = [
  'items',
  'fullDescriptive',
  'partialDescriptive',
  'referenceType',
  'approvedNames',
  'approvedNamesWithSeveralReferences',
];

function quality({ typeOfIdentification: type = '', inc, references = [] }: Described): number[] {
  const isApproved = isApprovedName(inc);
  return [
    true,
    FULL.includes(type),
    PARTIAL.includes(type),
    type === REFERENCE,
    isApproved,
    isApproved && references.length > 1,
  ].map(Number);
}

const percentOfItems =
  (count: string) =>
  (...counts: number[]): number | undefined =>
    percent(counts[QUALITY_COUNTS.indexOf(count)] ?? 0, counts[0] ?? 0);

const QUALITY_MEASURES: Statistic['derived'] = {
  percentFullDescriptive: percentOfItems('fullDescriptive'),
  percentPartialDescriptive: percentOfItems('partialDescriptive'),
  percentReferenceType: percentOfItems('referenceType'),
  nonapprovedNames: (items, _full, _partial, _reference, approved) => items - approved,
  percentNonapprovedNames: (items, _full, _partial, _reference, approved) =>
    percent(items - approved, items),
};

export const IDENTIFICATION_CENSUSES: readonly Census[] = [
  {
    name: 'class-inc',
    title: 'Items by supply class and item name code',
    dimensions: ['fsc', 'inc'],
    reads: ['inc'],
    ...liveItems(({ fsc, inc }) => [[fsc, inc]]),
  },
  {
    name: 'fiig',
    title: 'Items by identification guide and item name code',
    dimensions: ['fiig', 'inc'],
    reads: ['fiig', 'inc'],
    ...liveItems(({ fiig, inc }) => (fiig ? [[fiig, inc]] : [])),
  },
  {
    name: 'mrc',
    title: 'Items by identification guide, item name code and master requirement code',
    dimensions: ['fiig', 'inc', 'mrc'],
    reads: ['fiig', 'inc', 'characteristics'],
    ...liveItems(({ fiig, inc, characteristics = [] }) =>
      characteristics.map(({ mrc }) => [fiig, inc, mrc]),
    ),
  },
  {
    name: 'identification-type',
    title:
      'Items by level of authority, class, guide, item name code and type of item identification',
    dimensions: ['activity', 'loa', 'fsc', 'fiig', 'inc', 'typeOfIdentification'],
    reads: ['fiig', 'inc', 'typeOfIdentification'],
    ...liveItems((item) => {
      const rule = managing(item);
      return [
        [rule?.pica, rule?.picaLoa, item.fsc, item.fiig, item.inc, item.typeOfIdentification],
      ];
    }),
  },
  {
    name: 'goals',
    title: "The catalog's goals: descriptions, approved names and reference numbers",
    dimensions: ['activity', 'loa', 'fsc'],
    reads: ['typeOfIdentification', 'inc', 'references'],
    counts: atEnd('items', 'descriptive', 'approvedNames', 'references'),
    derived: {
      percentDescriptive: (items, descriptive) => percent(descriptive, items),
      percentApprovedNames: (items, _, approved) => percent(approved, items),
      referencesPerItem: (items, _, __, references) => ratio(references, items),
    },
    tally: ifLive((item) => {
      const { typeOfIdentification: type = '', inc, references = [], fsc } = item;
      const rule = managing(item);
      const isDescriptive = FULL.includes(type) || PARTIAL.includes(type);
      return [
        [
          [rule?.pica, rule?.picaLoa, fsc],
          [1, Number(isDescriptive), Number(isApprovedName(inc)), references.length],
        ],
      ];
    }),
  },
  {
    name: 'quality',
    title: 'Items by the fullness of their description, and their approved names',
    dimensions: ['activity'],
    reads: ['typeOfIdentification', 'inc', 'references'],
    counts: atEnd(...QUALITY_COUNTS),
    derived: QUALITY_MEASURES,
    tally: ifLive((item) => [[[manager(item)], quality(item)]]),
  },
];

/** Only the KAD of an assignment or a reinstatement gives a status. It has the item as it was approved. */
export const NEW_ITEMS: OutputStatistic = {
  name: 'new-items',
  title: 'The quality of new and reinstated items, by submitter',
  dimensions: ['activity', 'kind'],
  counts: during(...QUALITY_COUNTS),
  derived: QUALITY_MEASURES,
  tally(output) {
    if (!KAD.is(output) || !('segments' in output.data)) return [];
    const {
      segments: { status, identification, references },
      dcns: [dcn],
      inputDic = '',
    } = output.data;
    if (!status || !dcn) return [];
    const kind = isAssignment(inputDic) ? 'new' : 'reinstated';
    return [[[submitterOf(dcn), kind], quality({ ...identification, references })]];
  },
};

/** Vol. 14 names this statistic in 14.1.3, and does not describe it. */
export const TYPE_TRANSFERS: ChangeStatistic = {
  name: 'type-transfers',
  title: 'Items whose type of item identification changed',
  dimensions: ['activity', 'formerType', 'typeOfIdentification'],
  reads: ['typeOfIdentification'],
  counts: during('items'),
  tally({ before, after }) {
    const [from, to] = [before.typeOfIdentification, after.typeOfIdentification];
    return from && to && from !== to ? [[[manager(after), from, to], [1]]] : [];
  },
};
