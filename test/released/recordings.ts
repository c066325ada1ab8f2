// recorded/VERSION/TOPIC.json holds what one release showed of one topic.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const WIDTH = 140;

export const RECORDED = join(__dirname, 'recorded');
export const releases = () => readdirSync(RECORDED);

const fileOf = (release: string, topic: string) => join(RECORDED, release, `${topic}.json`);

export const isRecorded = (release: string, topic: string) => existsSync(fileOf(release, topic));

export const recorded = (release: string, topic: string) =>
  JSON.parse(readFileSync(fileOf(release, topic), 'utf8'));

/** Short members share lines. Long ones, such as cards and messages, get a line each. */
function filled(members: string[], indent: string) {
  if (members.some((each) => each.length > 45)) return members;
  const lines: string[] = [];
  for (const member of members) {
    const last = lines.at(-1);
    if (last && `${indent}${last}, ${member}`.length < WIDTH)
      lines.push(`${lines.pop()}, ${member}`);
    else lines.push(member);
  }
  return lines;
}

/** JSON in a third of the lines that Prettier would take. */
function laidOut(value: unknown, indent = ''): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const inner = `${indent}  `;
  const members = Object.entries(value)
    .filter(([, member]) => member !== undefined)
    .map(([key, member]) => [Array.isArray(value) ? '' : `${JSON.stringify(key)}: `, member])
    .map(([label, member]) => label + laidOut(member, inner));
  const [open, close] = Array.isArray(value) ? '[]' : '{}';
  const line = open + members.join(', ') + close;
  if (!line.includes('\n') && line.length < WIDTH - 20 - indent.length) return line;
  return `${open}\n${inner}${filled(members, inner).join(`,\n${inner}`)}\n${indent}${close}`;
}

export function record(release: string, topic: string, observed: object) {
  mkdirSync(join(RECORDED, release), { recursive: true });
  writeFileSync(fileOf(release, topic), `${laidOut(observed)}\n`);
}
