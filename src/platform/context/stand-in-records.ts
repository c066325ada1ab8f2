// The package for an output that has no layout. docs/reference/cards.md describes it.
import type { PublishedOutput, RecordFormat } from '../../../domain/kernel/output';

/** The data group that marks a package as less than its output, and holds that output's id. */
export const LOSSY_CODE = 'XLOS';

const CARD_BODY = /.{1,39}/g;

function cards(dic: string, id: string, recipient: string): string[] {
  const bodies = `${LOSSY_CODE} ${id}#`.match(CARD_BODY) ?? [];
  const marks = bodies.map((body, index) => {
    const [letter, sign] = index === bodies.length - 1 ? ['Z', ' '] : ['A', '-'];
    return `${`${dic}${letter}0${index + 2}`.padEnd(39)}R${body.padEnd(39)}${sign}`;
  });
  return [(`${dic}A01`.padEnd(45) + recipient).padEnd(80), ...marks];
}

const wire = (dic: string, id: string, recipient: string): string[] =>
  [(`${dic}A01`.padEnd(42) + recipient).trimEnd().padEnd(7), `   Z02R${LOSSY_CODE}${id}`].map(
    (record) => String(record.length + 4).padStart(4, '0') + record,
  );

/** For each recipient, a header and the mark alone. The reader finds the output in JSON by its id. */
export function standInRecords(
  { dic, id, to }: PublishedOutput,
  format: RecordFormat,
  only?: readonly string[],
): string[] {
  const recipients = to.filter((recipient) => only?.includes(recipient) ?? true);
  return (recipients.length > 0 ? recipients : ['']).flatMap((recipient) =>
    ({ cards, wire })[format](dic, id, /^[ -~]{1,5}$/.test(recipient) ? recipient : ''),
  );
}
