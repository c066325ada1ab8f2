import { isUtf8 } from 'node:buffer';
import { decode } from 'iconv-lite';

/** What may be one character of UTF-8, or else one byte. */
const HIGH_BYTES =
  /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

const decodeRun = (bytes: Buffer): string =>
  isUtf8(bytes) ? bytes.toString() : decode(bytes, 'win1252');

/** Extracts mix stray Windows-1252 bytes into UTF-8, so each character is judged by itself. */
export function decodeLine(bytes: Buffer): string {
  const text = isUtf8(bytes)
    ? bytes.toString()
    : bytes.toString('latin1').replace(HIGH_BYTES, (run) => decodeRun(Buffer.from(run, 'latin1')));
  return text.replace(/^(\uFEFF|\u00EF\u00BB\u00BF)+/, '');
}

/** UTF-16 shows by its byte-order mark, or by the zero bytes of its first characters. */
export function wideEncoding([a, b, c, d]: Buffer): 'utf16le' | 'utf16be' | undefined {
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return 'utf16le';
  return (a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d) ? 'utf16be' : undefined;
}

export function decodeText(bytes: Buffer): string {
  const encoding = wideEncoding(bytes);
  return encoding ? decode(bytes, encoding) : decodeLine(bytes);
}
