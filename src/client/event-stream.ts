import { errorIn } from './api-error';

/**
 * The data of each event, as this service frames it: on one line, with a blank line after it.
 * A frame that a broken connection cut short is dropped, and comes again on resuming.
 */
export async function* eventData(chunks: AsyncIterable<string>): AsyncIterable<string> {
  let rest = '';
  for await (const chunk of chunks) {
    const frames = (rest + chunk).split('\n\n');
    rest = frames.pop() ?? '';
    for (const lines of frames.map((frame) => frame.split('\n'))) {
      const data = lines.find((line) => line.startsWith('data: '))?.slice('data: '.length);
      if (data === undefined) continue;
      if (lines.includes('event: problem')) throw errorIn(data);
      yield data;
    }
  }
}

/** The values of an answer in JSON Lines. One that fails on the way ends with a problem. */
export async function* jsonLines(chunks: AsyncIterable<string>): AsyncIterable<unknown> {
  let rest = '';
  for await (const chunk of chunks) {
    const lines = (rest + chunk).split('\n');
    rest = lines.pop() ?? '';
    for (const line of lines) {
      const value = JSON.parse(line) as object;
      if ('detail' in value) throw errorIn(line);
      yield value;
    }
  }
}
