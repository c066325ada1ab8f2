// Text in a code page other than Windows-1252 does not say so, but it shows when it is read as that.
import { isUtf8 } from 'node:buffer';
import { decode, encodingExists } from 'iconv-lite';
import { decodeText, wideEncoding } from '../../platform/bytes/decode-line';
import type { TextLine } from './text-line';

/** Cyrillic, Greek, Chinese and Korean fill whole words with high bytes, as no Western language does. */
const HIGH_RUN = /([\xa1-\xff])(?!\1)[\xa1-\xff]{3}/;

/** Shift JIS starts each character with a byte from 81 to 9F. */
const PAIRS = /(?:[‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ][^ -?]){3}/;
const RARE_SIGN = /[‚ƒˆ‰‹˜›]/;
const NOT_ASCII = /[^\t-~]/;

export const isMisread = (text: string): boolean =>
  NOT_ASCII.test(text) && (HIGH_RUN.test(text) || (RARE_SIGN.test(text) && PAIRS.test(text)));

export const misreadNote = (file: string, line: number): string =>
  `Line ${line} of ${file} looks like text in another code page, such as a Cyrillic or Japanese one, that was read as Windows-1252. Save the file as UTF-8 to have it read rightly.`;

/** A note on the first of these lines that looks misread, if one does. */
export function misreadAmong(file: string, lines: readonly TextLine[]): string[] {
  const line = lines.find(({ text }) => isMisread(text));
  return line ? [misreadNote(file, line.number)] : [];
}

const DECLARED = /<meta\s[^>]*charset\s*=\s*["']?([\w-]+)/i;
const READ_ANYWAY = /^(utf|(us-)?ascii$|iso-8859-1$|latin1$)/i;

/** A web page may name its code page. One that was saved again as UTF-8 often still names the old one. */
export function decodePage(bytes: Buffer): string {
  const declared = DECLARED.exec(bytes.toString('latin1', 0, 4_096))?.[1] ?? 'utf-8';
  const isOther = !READ_ANYWAY.test(declared) && !wideEncoding(bytes) && !isUtf8(bytes);
  return isOther && encodingExists(declared) ? decode(bytes, declared) : decodeText(bytes);
}
