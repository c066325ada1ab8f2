import type { Page } from '../../../projections/kernel/paging';
import { MOST_PER_PAGE } from '../parameters/page-parameters';
import type { Outcome } from './action';
import { note, type Terminal } from './terminal';

type Cell = string | number | readonly string[] | undefined;

/** Each column's heading, and how to get its cell. */
export type Columns<Item> = Readonly<Record<string, (item: Item) => Cell>>;

const textOf = (cell: Cell): string =>
  (typeof cell === 'object' ? cell.join(' ') : String(cell ?? '')).replace(/\n/g, ' ');

export function table<Item>(items: readonly Item[], columns: Columns<Item>, indent = ''): string {
  const rows = [
    Object.keys(columns),
    ...items.map((item) => Object.values(columns).map((cell) => textOf(cell(item)))),
  ];
  const widths = Object.keys(columns).map((_, index) =>
    Math.max(...rows.map((row) => row[index]?.length ?? 0)),
  );
  return rows
    .map((row) =>
      (indent + row.map((cell, index) => cell.padEnd(widths[index] ?? 0)).join('  ')).trimEnd(),
    )
    .join('\n');
}

export async function printItems<Item>(
  terminal: Terminal,
  items: readonly Item[],
  columns: Columns<Item>,
): Promise<void> {
  if (terminal.json) await terminal.write(items.map((item) => JSON.stringify(item)).join('\n'));
  else await terminal.say(table(items, columns));
}

interface Paging {
  readonly after?: string;
  readonly limit?: number;
}

/** Gives every page. With a limit it gives only the first, and tells the reader how to go on. */
export async function* pagesOf<Item, Parameters extends Paging>(
  terminal: Terminal,
  parameters: Parameters,
  fetch: (parameters: Parameters) => Promise<Page<Item>>,
): AsyncIterable<readonly Item[]> {
  const { limit } = parameters;
  for (let { after } = parameters; !terminal.isClosed;) {
    const { items, next } = await fetch({ ...parameters, after, limit: limit ?? MOST_PER_PAGE });
    if (items.length > 0) yield items;
    if (items.length === limit) note(`There may be more. To go on, use --after ${next}`);
    if (limit || items.length < MOST_PER_PAGE) return;
    after = next;
  }
}

export async function printPages<Item, Parameters extends Paging>(
  terminal: Terminal,
  parameters: Parameters,
  fetch: (parameters: Parameters) => Promise<Page<Item>>,
  columns: Columns<Item>,
): Promise<Outcome> {
  let isEmpty = true;
  for await (const items of pagesOf(terminal, parameters, fetch)) {
    await printItems(terminal, items, columns);
    isEmpty = false;
  }
  if (isEmpty) await terminal.say('None.');
  return 'ok';
}
