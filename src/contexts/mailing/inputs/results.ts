import { choice, flag, text, whole } from '../../../../domain/kernel/element';
import { VIOLATION } from '../../../../domain/kernel/rule';
import { described, group, list, required, type ValueOf } from '../../../../domain/kernel/shape';

const ERRORS = required(list(VIOLATION));
const DRY_RUN = flag('dry run', 'Nothing was stored.');

export const INPUT_RESULT = group(
  {
    line: whole('line of the file', 1),
    id: text("input's id", 'move-17'),
    action: text('action', 'changeAddress'),
    status: required(choice('status', ['approved', 'returned'])),
    errors: ERRORS,
    warnings: list(VIOLATION),
    count: described(whole('count', 12), 'How many addresses or distributions it reached.'),
    affected: list(text('code', 'D000001'), { description: 'The first 20 of those addresses.' }),
    request: text('name of the request', 'DL.january'),
    duplicate: flag('repeat', 'This is the answer that the input got before.'),
    dryRun: DRY_RUN,
  },
  { title: 'MailingResult' },
);

export type InputResult = ValueOf<typeof INPUT_RESULT>;

export const ROW_RESULT = group(
  {
    source: text('file or sheet', 'addresses.xlsx/Navy'),
    line: required(whole('line of the file', 2)),
    entity: text('entity', 'DL'),
    code: text('code', 'D000001'),
    status: required(choice('status', ['added', 'unchanged', 'returned'])),
    errors: ERRORS,
    dryRun: DRY_RUN,
  },
  { title: 'MailingRowResult' },
);

export type RowResult = ValueOf<typeof ROW_RESULT>;
