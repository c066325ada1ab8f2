import { line, type LineSpec, screw, wholeLine } from '../../../../support/catalog';
import { change, given } from '../../../../support/story';

const TODAY = '2027-01-05';
const MARCH = '2027-03-01';
const APRIL = '2027-04-01';
const withPending = (dates: string[], more: Partial<LineSpec> = { ciic: 'J' }) => ({
  ...screw,
  lines: [line('DS/I'), ...dates.map((effectiveDate) => line('DS/I', { ...more, effectiveDate }))],
});

describe('at most four pending dates (vol. 6, 6.2.12.f(1))', () => {
  const later = ['2027-05-01', '2027-06-01', '2027-07-01'];

  it('accepts a fourth', () => {
    const story = given(withPending(later)).on(TODAY, change({ aac: 'Z' }, MARCH));
    expect(story.thenApproved().record.future).toHaveLength(4);
  });

  it('returns a fifth', () => {
    given(withPending([...later, '2027-08-01']))
      .on(TODAY, change({ aac: 'Z' }, MARCH))
      .thenReturned('cmd.effective-date.four-pending');
  });

  it('accepts any number of changes for one of the four', () => {
    const story = given(withPending([MARCH, ...later]));
    for (const unitPrice of ['1.00', '2.00', '3.00', '4.00', '5.00']) {
      story.on(TODAY, change({ unitPrice }, MARCH)).thenApproved();
    }
    expect(story.record.future).toHaveLength(4);
  });

  it('counts for each line apart', () => {
    given(withPending([...later, '2027-08-01']))
      .on(TODAY, { dic: 'LAM', by: 'HD', mac: 'SS', effectiveDate: MARCH, cmd: wholeLine })
      .thenApproved();
  });
});

describe('the order of dates (vol. 6, 6.2.12.f(2))', () => {
  const navy = { by: 'HD', mac: 'SS' };
  const navyPendingForApril = {
    ...screw,
    lines: [line('DS/I'), line('DN/N'), line('DN/N', { aac: 'J', effectiveDate: APRIL })],
  };

  it('returns a change dated before one that is 75 days away', () => {
    given(navyPendingForApril)
      .on('2027-01-16', change({ aac: 'Z' }, MARCH, navy))
      .thenReturned('cmd.effective-date.order');
  });

  it('accepts a change dated before one that is 76 days away', () => {
    given(navyPendingForApril)
      .on('2027-01-15', change({ aac: 'Z' }, MARCH, navy))
      .thenApproved();
  });

  it('returns a deletion dated before a pending change', () => {
    given(withPending(['2027-06-01']))
      .on(TODAY, { dic: 'LDM', effectiveDate: MARCH })
      .thenReturned('cmd.effective-date.order');
  });

  it('applies changes for successive dates in turn (g(2))', () => {
    const story = given(screw)
      .on(TODAY, change({ unitPrice: '13.10' }, MARCH))
      .on('2027-01-20', change({ aac: 'Z' }, APRIL));
    expect(story.record.future).toMatchObject([
      { effectiveDate: MARCH, cmd: { unitPrice: '13.10', aac: 'D' } },
      { effectiveDate: APRIL, cmd: { unitPrice: '13.10', aac: 'Z' } },
    ]);
    expect(story.whenDayComes(MARCH).line('DS/I')!.aac).toBe('D');
    expect(story.whenDayComes(APRIL).line('DS/I')!.aac).toBe('Z');
  });

  it('has nothing to change after a pending deletion', () => {
    given(screw)
      .on(TODAY, { dic: 'LDM', effectiveDate: MARCH })
      .on('2027-01-20', change({ aac: 'Z' }, APRIL))
      .thenReturned('cmd.line.recorded');
  });

  it('changes a line that is itself still pending', () => {
    const story = given({ ...screw, lines: [] })
      .on(TODAY, { dic: 'LAM', effectiveDate: MARCH, cmd: wholeLine })
      .on(TODAY, change({ aac: 'Z' }, MARCH));
    expect(story.thenApproved().whenDayComes(MARCH).sent('KAM')).toMatchObject([
      { cmd: { ...wholeLine, aac: 'Z' } },
    ]);
  });
});

describe('a later pending line (vol. 6, 6.2.12.f and g(2), as we read them)', () => {
  it('keeps what an earlier-dated change sets', () => {
    const story = given(withPending(['2027-06-01'])).on(TODAY, change({ aac: 'Z' }, MARCH));
    expect(story.whenDayComes('2027-06-01').line('DS/I')).toMatchObject({ aac: 'Z', ciic: 'J' });
  });

  it('prevails where it set the element itself', () => {
    const story = given(withPending(['2027-06-01'])).on(TODAY, change({ ciic: 'M' }, MARCH));
    expect(story.whenDayComes(MARCH).line('DS/I')!.ciic).toBe('M');
    expect(story.whenDayComes('2027-06-01').line('DS/I')!.ciic).toBe('J');
  });
});

describe('changes for one date (vol. 6, 6.2.12.f(3) and g(1))', () => {
  it('make one line, in which the last value of an element stands', () => {
    const { future } = given(screw)
      .on(TODAY, change({ unitPrice: '13.10', aac: 'Z' }, MARCH))
      .on('2027-01-06', change({ unitPrice: '14.00' }, MARCH)).record;
    expect(future).toMatchObject([{ cmd: { ...wholeLine, unitPrice: '14.00', aac: 'Z' } }]);
    expect(future[0].dcns).toHaveLength(2);
  });

  it('can put back the value in effect', () => {
    const story = given(screw)
      .on(TODAY, change({ unitPrice: '13.10' }, MARCH))
      .on(TODAY, change({ unitPrice: '12.40' }, MARCH));
    expect(story.thenApproved().whenDayComes(MARCH).line('DS/I')!.unitPrice).toBe('12.40');
  });

  it('are overlaid by a whole line', () => {
    const cmd = { ...wholeLine, ciic: 'J' };
    const story = given(screw)
      .on(TODAY, change({ unitPrice: '13.10' }, MARCH))
      .on(TODAY, { dic: 'LCM', effectiveDate: MARCH, cmd });
    expect(story.record.future).toMatchObject([{ cmd }]);
  });

  it("must still meet the manager's minimum", () => {
    given(screw)
      .on(TODAY, change({ unitPrice: '13.10' }, MARCH))
      .on('2027-01-13', change({ aac: 'Z' }, MARCH))
      .thenReturned('cmd.effective-date.window');
  });
});
