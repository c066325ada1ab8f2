// The six reports of 18.9.4, as tables that any writer can print.
import { compareText } from '../../kernel/values/objects';
import type { World } from '../intake/questions';
import type { Distribution } from '../model/address';
import type { ReportName, ReportOrder } from '../model/request';
import { productsOf, select, type Selected, valueOf } from './selection';

/** Text may have several lines. */
type Cell = string | number;

export interface ReportRow {
  readonly cells: readonly Cell[];
  readonly isTotal?: true;
}

export interface Report {
  readonly titles: readonly string[];
  readonly columns: readonly string[];
  readonly rows: readonly ReportRow[];
}

interface ReportType {
  readonly title: string;
  readonly paragraph: string;
  readonly make: (
    selected: readonly Selected[],
    world: World,
    order: ReportOrder,
  ) => Omit<Report, 'titles'>;
}

const row = (...cells: Cell[]): ReportRow => ({ cells });
const total = (...cells: Cell[]): ReportRow => ({ cells, isTotal: true });

interface Sent extends Distribution {
  readonly entity: string;
  readonly priority: string;
}

const sentTo = (selected: readonly Selected[]): Sent[] =>
  selected.flatMap((each) =>
    productsOf(each).map((product) => ({
      ...product,
      entity: each.entity,
      priority: each.address.priority ?? '',
    })),
  );

/** The number of addresses, and of copies. */
const sums = (sent: readonly Sent[]): number[] => [
  sent.length,
  sent.reduce((sum, { copies }) => sum + copies, 0),
];

function groupsOf(sent: readonly Sent[], field: keyof Sent): [key: Cell, Sent[]][] {
  const groups = new Map<Cell, Sent[]>();
  for (const each of sent) {
    const group = groups.get(each[field]) ?? [];
    groups.set(each[field], group);
    group.push(each);
  }
  return [...groups].sort(([a], [b]) =>
    typeof a === 'number' ? a - Number(b) : compareText(a, String(b)),
  );
}

const ADDRESS_COLUMNS = ['Entity', 'Code', 'Priority', 'Address', 'ZIP code'];

const addressCells = ({ entity, address }: Selected): Cell[] => [
  entity,
  address.code,
  address.priority ?? '',
  address.lines.join('\n'),
  address.zip ?? '',
];

export const REPORTS: Readonly<Record<ReportName, ReportType>> = {
  'dln-list': {
    title: 'DLN list',
    paragraph: '18.9.4.d',
    make(selected, { register }) {
      const sent = sentTo(selected);
      const byDln = new Map(groupsOf(sent, 'dln'));
      const dlns = Object.keys(register.products).sort();
      return {
        columns: ['DLN', 'Title', 'Addresses', 'Copies'],
        rows: [
          ...dlns.map((dln) =>
            row(dln, register.products[dln] ?? '', ...sums(byDln.get(dln) ?? [])),
          ),
          total('Grand total', `DLNs: ${dlns.length}`, ...sums(sent)),
        ],
      };
    },
  },

  'dln-entities': {
    title: 'DLN list and service entities',
    paragraph: '18.9.4.e',
    make(selected, { register: { products, entities } }) {
      const sent = sentTo(selected);
      const nameOf = (entity: Cell): Cell[] => [entity, entities[entity]?.name ?? ''];
      const dlnsIn = (some: readonly Sent[]): string => `DLNs: ${groupsOf(some, 'dln').length}`;
      return {
        columns: ['DLN', 'Title', 'Entity', 'Name', 'Addresses', 'Copies'],
        rows: [
          ...groupsOf(sent, 'dln').flatMap(([dln, ofDln]) => [
            ...groupsOf(ofDln, 'entity').map(([entity, own]) =>
              row(dln, products[dln] ?? '', ...nameOf(entity), ...sums(own)),
            ),
            total(dln, 'Total', '', '', ...sums(ofDln)),
          ]),
          total('Grand total', dlnsIn(sent), '', '', ...sums(sent)),
          ...groupsOf(sent, 'entity').map(([entity, own]) =>
            total('Entity total', dlnsIn(own), ...nameOf(entity), ...sums(own)),
          ),
        ],
      };
    },
  },

  addresses: {
    title: 'List of addresses',
    paragraph: '18.9.4.h',
    make: (selected) => ({
      columns: ADDRESS_COLUMNS,
      rows: [
        ...selected.map((each) => row(...addressCells(each))),
        total('Total', '', '', `Addresses: ${selected.length}`, ''),
      ],
    }),
  },

  distribution: {
    title: 'List of addresses and distribution',
    paragraph: '18.9.4.j',
    make: (selected, { register }) => ({
      columns: [...ADDRESS_COLUMNS, 'DLN', 'Title', 'Copies'],
      rows: [
        ...selected.flatMap((each) => {
          const products = productsOf(each).map(({ dln, copies }) => [
            dln,
            register.products[dln] ?? '',
            copies,
          ]);
          return (products.length > 0 ? products : [['', '', '']]).map((cells) =>
            row(...addressCells(each), ...cells),
          );
        }),
        total(
          'Total',
          '',
          '',
          `Addresses: ${selected.length}`,
          '',
          '',
          '',
          ...sums(sentTo(selected)).slice(1),
        ),
      ],
    }),
  },

  'picking-list': {
    title: 'Data report for DLN products (picking list)',
    paragraph: '18.9.4.l',
    make: (selected, { register }) => ({
      columns: ['DLN', 'Title', 'Priority', 'Copies each', 'Addresses', 'Copies'],
      rows: groupsOf(sentTo(selected), 'dln').flatMap(([dln, ofDln]) => [
        ...groupsOf(ofDln, 'priority').flatMap(([priority, alike]) => [
          ...groupsOf(alike, 'copies').map(([copies, own]) =>
            row(dln, register.products[dln] ?? '', priority, copies, ...sums(own)),
          ),
          total(dln, 'Subtotal', priority, '', ...sums(alike)),
        ]),
        total(dln, 'Grand total', '', '', ...sums(ofDln)),
      ]),
    }),
  },

  tailored: {
    title: 'Tailored address report',
    paragraph: '18.9.4.r',
    make(selected, { register }, { layout }) {
      const { fields = [], include = [] } = layout ?? {};
      const upTo = (numbers: number[]): number[] =>
        Array.from({ length: Math.max(...numbers) }, (_, at) => at + 1);
      const [rows, columns] = [
        upTo(fields.map((each) => each.row)),
        upTo(fields.map((each) => each.column)),
      ];
      const at = (each: Selected, down: number, across: number): string =>
        fields
          .filter((place) => place.row === down && place.column === across)
          .map(({ field }) => valueOf(field, each, register))
          .filter(Boolean)
          .join(' ');
      const cellsOf = (each: Selected): Cell[] => [
        ...columns.map((across) =>
          rows
            .map((down) => at(each, down, across))
            .join('\n')
            .trimEnd(),
        ),
        ...include.map((field) =>
          productsOf(each)
            .map((product) => valueOf(field, { ...each, product }, register))
            .join('\n'),
        ),
      ];
      return {
        columns: [
          ...columns.map((across) => `Column ${across}`),
          ...include.map((field) => ({ dln: 'DLN', title: 'Title', copies: 'Copies' })[field]),
        ],
        rows: [
          ...selected.map((each) => row(...cellsOf(each))),
          total(`Addresses: ${selected.length}`),
        ],
      };
    },
  },
};

export function reportOf(order: ReportOrder, world: World): Report {
  const { title, make } = REPORTS[order.report];
  const { entity, layout, criteria } = order;
  const whose = entity
    ? ` for ${entity} ${world.register.entities[entity]?.name ?? ''}`.trimEnd()
    : '';
  return {
    titles: layout?.titles ?? [title + whose],
    ...make(select(world.lists, criteria), world, order),
  };
}
