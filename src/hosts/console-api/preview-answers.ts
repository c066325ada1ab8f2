import { EFFECTIVE_DATE } from '../../../domain/catalog/elements/header';
import { date, text, yesOrNo } from '../../../domain/kernel/element';
import { group, list, required, type ValueOf } from '../../../domain/kernel/shape';
import { RESULT } from '../../contexts/catalog/transactions/result';

/** The address on an output that would be sent. Its content is for its recipients alone. */
export const NOTICE = group({
  dic: required(text('output DIC', 'KIM')),
  to: required(list(text('recipient', 'CT'))),
  date: required(date('date', '2027-01-15')),
});

export type Notice = ValueOf<typeof NOTICE>;

export const PREVIEW = group({
  result: required(RESULT),
  notices: required(
    list(NOTICE, {
      description: 'What an approval would send, if nothing else changed on the item.',
    }),
  ),
});

export type Preview = ValueOf<typeof PREVIEW>;

export const EFFECTIVE_DATES = group({
  atOnce: required(yesOrNo('at once', 'Whether the date may be left out.')),
  dates: required(list(EFFECTIVE_DATE)),
});

export type EffectiveDates = ValueOf<typeof EFFECTIVE_DATES>;

/** A capacity in which an activity may maintain a line. */
export const SUBMITTER = group({
  activity: required(text('activity', 'CT')),
  mac: text('maintenance action code', 'SS'),
  lines: required(list(text('CMD line', 'DA/A'))),
});

export type Submitter = ValueOf<typeof SUBMITTER>;
