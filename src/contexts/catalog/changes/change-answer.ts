// The client's types come from here, so this file imports nothing of the server.
import { DATED_CHANGE } from '../../../../domain/catalog/changes/element-changes';
import { NSN } from '../../../../domain/catalog/elements/header';
import { IDENTIFICATION_ELEMENTS } from '../../../../domain/catalog/elements/identification';
import { type Cursor, notACursor, parseCursor } from '../../../../domain/kernel/cursor';
import { date, element, flag, yesOrNo } from '../../../../domain/kernel/element';
import { described, group, required, type ValueOf } from '../../../../domain/kernel/shape';
import { bad, ok, type Parser } from '../../../../domain/kernel/values/parsed';

const PLACE_DIGITS = 5;

/** After every change of its event. */
export const LAST_PLACE = 10 ** PLACE_DIGITS - 1;

/** The cursor of the event that tells a change, a dot, and the change's place among that event's. */
export const changeCursor = (event: Cursor, place: number): string =>
  `${event}.${String(place).padStart(PLACE_DIGITS, '0')}`;

export const eventIn = (cursor: string): Cursor => cursor.split('.')[0] as Cursor;

/** An event's own cursor comes before its changes. */
export const parseChangeCursor: Parser<string> = (text) =>
  parseCursor(eventIn(text)).ok && /^[^.]+(\.\d{5})?$/.test(text)
    ? ok(text)
    : bad(notACursor(text));

export const CHANGE_CURSOR = element(
  'cursor',
  '00000000000000000042-9f2c41d07be3.00000',
  parseChangeCursor,
);

export const ITEM_CHANGE = group(
  {
    nsn: required(described(NSN, "The item's present NSN.")),
    itemName: IDENTIFICATION_ELEMENTS.itemName,
    ...DATED_CHANGE.fields,
    pending: required(yesOrNo('pending', 'Its date has not come.')),
    withdrawn: flag('withdrawn', 'It was pending, and will not happen.'),
    recordedOn: required(
      date('date on which it was recorded', '2027-01-05', {
        description: "For an import, it is the extract's date.",
      }),
    ),
    cursor: required(CHANGE_CURSOR),
  },
  { title: 'ItemChange' },
);

export type ItemChange = ValueOf<typeof ITEM_CHANGE>;
