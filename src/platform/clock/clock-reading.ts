import { choice, date, text } from '../../../domain/kernel/element';
import { group, required, type ValueOf } from '../../../domain/kernel/shape';

export const CLOCK_READING = group({
  date: required(date('processing date', '2027-01-05')),
  mode: required(choice('mode', ['calendar', 'manual'])),
  timeZone: text("calendar's time zone", 'UTC'),
});

export type ClockReading = ValueOf<typeof CLOCK_READING>;

export const CLOCK_STATUS = group({
  ...CLOCK_READING.fields,
  overdueSince: date('earliest day whose work is not done', '2027-01-04', {
    description: 'It is present while the daily cycle is behind.',
  }),
});

export type ClockStatus = ValueOf<typeof CLOCK_STATUS>;
