import { readHeader } from '../../../../domain/catalog/decisions/read-header';
import { citedItem } from '../../../../domain/catalog/intake/cited';
import { withinLimits } from '../../../../domain/catalog/intake/limits';
import type { CalendarDate } from '../../../../domain/kernel/values/calendar-date';

it("counts a decision's size the same however long a cited item's history is", () => {
  const parsed = readHeader({ dic: 'LTI', dcn: 'TXTX27005ASK0001', nsn: '019000001' });
  if (!parsed.usable) throw new Error('The header is unusable.');
  const { header } = parsed;
  const returnAt = (revision: number) =>
    withinLimits(
      {
        header,
        today: '2027-01-05' as CalendarDate,
        facts: { [citedItem.key('019000002')]: { revision } },
      },
      () => [{ type: 'Tested', data: { text: 'x'.repeat(800_000) } }],
    );
  expect(returnAt(1)).toMatchObject([{ type: 'KRE', data: { errors: [{ rule: 'answer.size' }] } }]);
  expect(returnAt(10_000)).toEqual(returnAt(1));
});
