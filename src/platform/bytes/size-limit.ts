import { FlisError } from '../errors';

const KIB = 2 ** 10;
export const MIB = 2 ** 20;
export const GIB = 2 ** 30;

export function sizeText(bytes: number): string {
  if (bytes >= GIB) return `${bytes / GIB} GiB`;
  return bytes >= MIB ? `${bytes / MIB} MiB` : `${bytes / KIB} KiB`;
}

export const tooLarge = (name: string, most: number): FlisError =>
  new FlisError('too-large', `The limit for ${name} is ${most} bytes (${sizeText(most)}).`);

export async function* limited(
  source: AsyncIterable<Buffer>,
  most: number,
  name: string,
): AsyncIterable<Buffer> {
  let size = 0;
  for await (const chunk of source) {
    size += chunk.length;
    if (size > most) throw tooLarge(name, most);
    yield chunk;
  }
}
