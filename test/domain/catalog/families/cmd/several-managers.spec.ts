// An item that each Service manages for itself: DoD 4100.39-M vol. 6, 6.2.2.d(2) and e.
import { line, rule, screw, wholeLine } from '../../../../support/catalog';
import { change, type Cmd, given } from '../../../../support/story';

const [DAY, MARCH] = ['2027-01-05', '2027-03-01'];
const shared = () =>
  given({
    ...screw,
    rules: [
      rule('N926', 'HD/26'),
      rule('F926', 'SU/26'),
      rule('A926', 'CT/26'),
      rule('C926', 'XF/26'),
    ],
    lines: [line('DN/N'), line('DF/F'), line('DA/A'), line('GP/C')],
  });
const each = { unitOfIssue: 'EA', conversionFactor: '100', unitPrice: '0.12' };
const pair = { unitOfIssue: 'PR', conversionFactor: '50', unitPrice: '0.25' };
const from = (by: string, cmd: Cmd, date?: string) => change(cmd, date, { by, mac: 'SS' });
const led = () => shared().on(DAY, from('HD', each, MARCH));

it('every other manager gets the KIF of the first, and none of a response (app. 6-2-A, note 3)', () => {
  const story = led();
  expect(story.sent('KIF')).toMatchObject([{ to: ['AN', 'HD', 'SP', 'ST', 'TU', 'XF'] }]);
  expect(story.on(DAY, from('CT', each, MARCH)).sent('KIF')).toMatchObject([{ to: ['AN', 'CT'] }]);
});

it('an LAM that is taken as a change of unit tells them too', () => {
  const story = shared().on(DAY, {
    dic: 'LAM',
    by: 'HD',
    mac: 'SS',
    cmd: { ...wholeLine, ...each },
  });
  expect(story.sent('KIF')).toMatchObject([{ to: ['AN', 'SP', 'ST', 'TU', 'XF'] }]);
});

it("the Air Force's other unit is changed to the first's, with its factor and price", () => {
  const story = led()
    .on(DAY, from('SU', pair, MARCH))
    .thenApproved();
  expect(story.whenDayComes(MARCH).line('DF/F')).toMatchObject(each);
});

it.each([
  [DAY, MARCH],
  ['2027-06-01', '2027-07-01'],
])("the Army's other unit is returned on %s", (day, date) => {
  led()
    .on(day, from('CT', { ...pair, unitPrice: '0.12' }, date))
    .thenReturned({ rule: 'cmd.vertical.agree', field: 'unitOfIssue' });
});

it.each([each, pair])('no unit changes before the first one does: $unitOfIssue', (cmd) => {
  led()
    .on(DAY, from('SU', cmd, '2027-02-01'))
    .thenReturned('cmd.vertical.date');
});

it('each keeps its own price, and changes other elements freely', () => {
  led()
    .on(DAY, from('CT', { ...each, unitPrice: '0.15' }, MARCH))
    .thenApproved()
    .on(DAY, from('SU', { unitPrice: '99.00' }, '2027-02-01'))
    .thenApproved();
});

it('any of them may lead again once all have responded', () => {
  const story = led()
    .on(DAY, from('CT', each, MARCH))
    .on(DAY, from('SU', each, MARCH))
    .on('2027-03-02', from('XF', each))
    .on('2027-04-02', from('SU', { ...pair, conversionFactor: '0.5' }));
  expect(story.thenApproved().line('DF/F')!.unitOfIssue).toBe('PR');
});
