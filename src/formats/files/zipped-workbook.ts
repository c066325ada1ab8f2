// Checks a zipped workbook before it is parsed, so that damage or excess costs little time and no memory.
import { buffer } from 'node:stream/consumers';
import { LIMITS } from './limits';
import { tooManyCells, tooManyColumns } from './sheet';
import type { ZipMember } from './zip';

export type ZippedKind = 'xlsx' | 'xlsb' | 'ods';

export function workbookKind(members: readonly ZipMember[]): ZippedKind | undefined {
  const has = (name: string): boolean => members.some((member) => member.name === name);
  if (has('xl/workbook.xml')) return 'xlsx';
  if (has('xl/workbook.bin')) return 'xlsb';
  return has('content.xml') && has('META-INF/manifest.xml') ? 'ods' : undefined;
}

const CELL = /<(?:\w+:)?c[ >/]/g;
const FAR_VALUE = /<(?:\w+:)?c r="([A-Z]{3})\d+"[^<>/]*><(?!\/)/g;

const columnNumber = (letters: string): number =>
  Array.from(letters).reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0);

/** A tag that is cut between two chunks is missed, which the limits have room for. */
async function cellsInSheet(member: ZipMember, file: string): Promise<number> {
  let count = 0;
  for await (const chunk of member.bytes()) {
    const xml = chunk.toString('latin1');
    count += xml.match(CELL)?.length ?? 0;
    for (const [, letters = ''] of xml.matchAll(FAR_VALUE))
      if (columnNumber(letters) > LIMITS.columns) throw tooManyColumns(file);
  }
  return count;
}

const ROW_OR_CELL = /<table:table-(row|cell)(\s[^<>]*)?>/g;

/** In OpenDocument one tag may stand for a million rows, each of which the library would make. */
function cellsInContent(xml: string): number {
  let [count, rows] = [0, 1];
  for (const [tag, kind, attributes = ''] of xml.matchAll(ROW_OR_CELL)) {
    const repeats = Number(/-repeated=["'](\d+)/.exec(attributes)?.[1] ?? 1);
    if (kind === 'row') rows = repeats;
    else if (!tag.endsWith('/>') || attributes.includes('value-type')) count += rows * repeats;
  }
  return count;
}

/** The library trusts stated sizes and skips checksums, so every member is read to its end here. */
export async function proveWorkbook(members: readonly ZipMember[], file: string): Promise<void> {
  let cells = 0;
  for (const member of members) {
    if (member.name === 'content.xml')
      cells += cellsInContent((await buffer(member.bytes())).toString('latin1'));
    else {
      const count = await cellsInSheet(member, file);
      if (member.name.startsWith('xl/worksheets/')) cells += count;
    }
    if (cells > LIMITS.workbookCells) throw tooManyCells(file);
  }
}
