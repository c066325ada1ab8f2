// Each transaction and output as FLIS records, and each output as JSON.
import { asJsonLines, type Build, linesOf, shared } from '../build';
import { losses } from '../losses';
import { INPUT_DICS, SAMPLES } from '../samples';
import { fieldsIn } from '../shapes';
import { story } from '../story';

/** The lines that `flis convert` writes, and then whatever it complains of. */
export async function converted(build: Build, content: string, format: string) {
  const file = build.write('to-convert', content);
  const { stdout, stderr } = await build.run(`convert ${file} --format ${format}`);
  return [...linesOf(stdout), ...linesOf(stderr)];
}

/** How a transaction differs after it has been written as these lines and read again. */
export async function changesOnReading(build: Build, transaction: object, lines: string[]) {
  const [first = ''] = await converted(build, lines.join('\n'), 'json');
  return first.startsWith('{') ? losses(transaction, JSON.parse(first)) : [first];
}

const trimmed = (lines: string[]) => lines.map((line) => line.trimEnd());

export async function inputRecords(build: Build) {
  const found: Record<string, Record<string, string[]>> = {};
  for (const [kind, sample] of Object.entries(SAMPLES)) {
    found[kind] = {};
    for (const form of ['cards', 'wire']) {
      const lines = await converted(build, JSON.stringify(sample), form);
      found[kind][form] = trimmed(lines);
      found[kind][`${form} read back`] = await changesOnReading(build, sample, lines);
    }
  }
  return found;
}

/** For each segment, a kind of transaction whose cards start with it. */
const SEGMENTS = { A: 'LBK', B: 'LAU', C: 'LAR', E: 'LCS', H: 'LCM', R: 'LCI', T: 'LKV' };

/** The segments that each DIC's cards may have, found by putting the DIC on other kinds' cards. */
export async function inputSegments(build: Build) {
  const allowed = Object.fromEntries(INPUT_DICS.map((dic) => [dic, '']));
  for (const [segment, kind] of Object.entries(SEGMENTS)) {
    const [card] = await converted(build, JSON.stringify(SAMPLES[kind]), 'cards');
    const cards = INPUT_DICS.map((dic) => `${dic}Z01${card.slice(6)}`);
    const said = (await converted(build, cards.join('\n'), 'json')).join('\n');
    for (const [at, dic] of INPUT_DICS.entries())
      if (!said.includes(`Skipped line ${at + 1}: XH`)) allowed[dic] += segment;
  }
  return allowed;
}

/** Of the story's outputs, those that are the first of their DIC to have some field. */
const outputSamples = shared(async (build) => {
  const seen = new Set<string>();
  const samples: Record<string, any> = {};
  for (const output of (await story(build)).outputs) {
    const known = seen.size;
    for (const [path, name] of fieldsIn(output)) seen.add(`${output.dic} ${path}.${name}`);
    const { dic, date, nsn = '', dcns } = output;
    let name = `${dic} of ${date} ${dcns[0] ?? nsn}`;
    while (name in samples) name += ' again';
    if (seen.size > known) samples[name] = output;
  }
  return Object.entries(samples).sort(([a], [b]) => (a < b ? -1 : 1));
});

export async function outputs(build: Build) {
  const samples = await outputSamples(build);
  return Object.fromEntries(
    samples.map(([name, { id, cursor, ...output }]) => [
      name,
      { id: typeof id, cursor: typeof cursor, ...output },
    ]),
  );
}

export async function outputRecords(build: Build) {
  const found: Record<string, object> = {};
  for (const [name, output] of await outputSamples(build)) {
    // Each recipient gets the same package.
    const content = asJsonLines([{ ...output, to: output.to.slice(0, 1) }]);
    found[name] = {
      cards: trimmed(await converted(build, content, 'cards')),
      wire: trimmed(await converted(build, content, 'wire')),
    };
  }
  return found;
}
