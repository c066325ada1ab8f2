// SheetJS holds a whole workbook in memory, at eight times its unpacked size. So a large xlsx is
// handed to it as many small ones, each with a stretch of one sheet's rows and the texts that they use.
import { buffer } from 'node:stream/consumers';
import { ZipFile } from 'yazl';
import { MIB } from '../../platform/bytes/size-limit';
import type { ZipMember } from './zip';

export const STRETCH_BYTES = MIB;

const SHEET = /^xl\/(work|chart|dialog|macro)sheets\/[^/]+\.xml$/i;
const TEXTS = /^xl\/sharedStrings\.xml$/i;
/** The small parts that the library looks for beside a sheet. */
const FRAME =
  /^(\[Content_Types\]|docProps\/|xl\/(_rels|persons|theme)\/|xl\/(?!sharedStrings|calcChain)[^/]+\.xml$)/i;

const SHEET_DATA = /<(?:\w+:)?sheetData(?:\s[^<>]*)?>/;
const ROW_START = /<((?:\w+:)?row)(?=[\s>/])([^<>]*)>/g;
const TEXT_ITEM = /<(?:\w+:)?si\s*\/>|<(?:\w+:)?si[\s>][^]*?<\/(?:\w+:)?si>/g;
const TEXT_CELL = /(\st=["']s["'][^<>/]*>\s*<(?:\w+:)?v(?:\s[^<>]*)?>)\s*(\d+)/g;
const SHARED_FORMULA = /<(?:\w+:)?f\s[^<>]*\/>/g;

/** Bytes pass through as they are, whatever their encoding. */
const textOf = async (member: ZipMember): Promise<string> =>
  (await buffer(member.bytes())).toString('latin1');

/** The XML of a sheet's rows, cut where a row starts. */
async function* rowsIn(member: ZipMember, most: number): AsyncIterable<string> {
  let [xml, isOpen] = ['', false];
  for await (const chunk of member.bytes()) {
    xml += chunk.toString('latin1');
    if (xml.length < most) continue;
    const start = isOpen ? undefined : SHEET_DATA.exec(xml);
    if (start) [xml, isOpen] = [xml.slice(start.index + start[0].length), true];
    const cut = isOpen ? Array.from(xml.matchAll(ROW_START)).at(-1)?.index : undefined;
    if (cut) yield xml.slice(0, cut);
    xml = xml.slice(cut);
  }
  const [, rest = ''] = isOpen ? ['', xml] : xml.split(SHEET_DATA);
  yield rest.split(/<\/(?:\w+:)?sheetData>/, 1).join('');
}

function zipped(files: readonly (readonly [string, string])[]): Promise<Buffer> {
  const zip = new ZipFile();
  for (const [name, text] of files)
    zip.addBuffer(Buffer.from(text, 'latin1'), name, { compress: false });
  zip.end();
  return buffer(zip.outputStream);
}

/** Each is a workbook that names every sheet and has only one. */
export async function* stretchesOf(
  members: readonly ZipMember[],
  most = STRETCH_BYTES,
): AsyncIterable<Buffer> {
  const frame: [string, string][] = [];
  for (const member of members.filter(({ name }) => FRAME.test(name)))
    frame.push([member.name, await textOf(member)]);
  const table = members.find(({ name }) => TEXTS.test(name));
  const texts = (table && (await textOf(table)).match(TEXT_ITEM)) ?? [];

  for (const sheet of members.filter(({ name }) => SHEET.test(name))) {
    let number = 0;
    // A row need not state its number, and would then count from the start of its stretch.
    const numbered = (tag: string, name: string, attributes: string): string => {
      const stated = /\sr=["'](\d+)/.exec(attributes)?.[1];
      number = stated ? Number(stated) : number + 1;
      return stated ? tag : `<${name} r="${number}"${attributes}>`;
    };
    for await (const xml of rowsIn(sheet, most)) {
      const used: string[] = [];
      const rows = xml
        .replace(ROW_START, numbered)
        // The formula that a cell shares may lie in another stretch, and only its presence matters.
        .replace(SHARED_FORMULA, '<f>formula</f>')
        .replace(TEXT_CELL, (_, start: string, index: string) => {
          const text = texts[Number(index)];
          if (text === undefined) throw new Error(`its sheet ${sheet.name} is damaged`);
          return `${start}${used.push(/^<[\w:]+\s*\/>$/.test(text) ? '<si><t></t></si>' : text) - 1}`;
        });
      yield await zipped([
        ...frame,
        [table?.name ?? 'xl/sharedStrings.xml', `<sst>${used.join('')}</sst>`],
        [sheet.name, `<worksheet><sheetData>${rows}</sheetData></worksheet>`],
      ]);
    }
  }
}
