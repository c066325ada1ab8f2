import { choice, date, instant, text, whole } from '../../../domain/kernel/element';
import { described, group, required, type ValueOf } from '../../../domain/kernel/shape';

export const CLOCK_READING = group({
  date: required(date('processing date', '2027-01-05')),
  mode: required(choice('mode', ['calendar', 'manual'])),
  timeZone: text("calendar's time zone", 'UTC'),
  hold: group(
    {
      systemTime: required(instant("system clock's time")),
      systemDate: required(date('date to confirm', '2037-01-05')),
      trustedTime: required(instant('time that is used instead')),
      stops: required(choice('work that waits', ['nothing', 'cycle', 'writes'])),
    },
    {
      description: 'It is present while the system clock is ahead by a jump that nothing explains.',
    },
  ),
  behindSeconds: described(
    whole('seconds by which the system clock is behind the log', 7200),
    'It is present while recorded time stands still and waits for the system clock.',
  ),
});

export type ClockReading = ValueOf<typeof CLOCK_READING>;

export const CLOCK_STATUS = group({
  ...CLOCK_READING.fields,
  overdueSince: date('earliest day whose work is not done', '2027-01-04', {
    description: 'It is present while the daily cycle is behind.',
  }),
});

export type ClockStatus = ValueOf<typeof CLOCK_STATUS>;

export const holdsCycle = ({ hold }: ClockReading): boolean =>
  hold !== undefined && hold.stops !== 'nothing';
