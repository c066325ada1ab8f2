import { line, screw, wholeLine } from '../../../../support/catalog';
import { change, type Cmd, type CmdDic, cmdStep, given } from '../../../../support/story';

const TODAY = '2027-01-05';
const MARCH = '2027-03-01';
const holding = (quantitativeExpression: string) => ({
  phrases: [{ code: 'K', quantitativeExpression }],
});
const boxed = { ...screw, lines: [line('DS/I', { unitOfIssue: 'BX', ...holding('12 EA') })] };
const whole = (dic: CmdDic, cmd: Cmd) =>
  cmdStep(dic, { effectiveDate: MARCH, cmd: { ...wholeLine, ...cmd } });
const toEach = { unitOfIssue: 'EA', conversionFactor: '100', unitPrice: '0.12' };
const toBox = { unitOfIssue: 'BX', conversionFactor: '2', unitPrice: '6.20', ...holding('50 EA') };
const toPackage = { unitOfIssue: 'PG', conversionFactor: '2', unitPrice: '6.20' };

describe('a change of unit (vol. 6, 6.2.2.f, 6.2.6.b and 6.2.9.b)', () => {
  it('shows the former unit in the KIF, the KIM and the record', () => {
    const cmd = { ...toEach, formerUnitOfIssue: 'HD' };
    const story = given(screw).on(TODAY, change(toEach, MARCH)).thenApproved();
    expect(story.sent('KIF')).toMatchObject([{ cmd }]);
    expect(story.whenDayComes('2027-01-15').sent('KIM')).toMatchObject([{ cmd }]);
    expect(story.whenDayComes(MARCH).line('DS/I')).toMatchObject(cmd);
  });

  it.each([
    change({ unitOfIssue: 'EA', unitPrice: '0.12' }, MARCH),
    whole('LCM', { unitOfIssue: 'EA' }),
  ])('needs a conversion factor in an $dic', (step) => {
    given(screw)
      .on(TODAY, step)
      .thenReturned({ rule: 'cmd.unit-of-issue.conversion-factor', code: 'MI', drn: '3053' });
  });

  it.each([
    ['to a nondefinitive unit', screw, toBox],
    ['to a definitive unit', boxed, toEach],
  ])('crosses %s by LCM, and not by LCD', (_, item, cmd) => {
    given(item).on(TODAY, change(cmd, MARCH)).thenReturned('cmd.unit-of-issue.needs-lcm');
    given(item).on(TODAY, whole('LCM', cmd)).thenApproved();
  });

  it('overlays the expression between nondefinitive units (b(4))', () => {
    const story = given(boxed).on(TODAY, change({ ...toPackage, ...holding('6 EA') }, MARCH));
    expect(story.thenApproved().whenDayComes(MARCH).line('DS/I')).toMatchObject(holding('6 EA'));
  });

  it('needs a new expression between nondefinitive units (b(4))', () => {
    given(boxed).on(TODAY, change(toPackage, MARCH)).thenReturned('cmd.unit-of-issue.phrase-k');
  });
});

describe('the conversion factor (A-162, note QS)', () => {
  const storedAs = (conversionFactor: string) =>
    given(screw)
      .on(TODAY, change({ ...toEach, conversionFactor }, MARCH))
      .thenApproved().record.future[0].cmd!.conversionFactor;

  it.each([
    ['00100', 100],
    ['10005', 0.5],
    ['20001', 0.01],
    ['31250', 1.25],
    ['40625', 0.0625],
    ['0.01', 0.01],
  ])('reads %s as %d', (written, value) => {
    expect(Number(storedAs(written))).toBe(value);
  });

  it.each(['0', '-1', '0.00001', '123456', '50001', 'TEN'])('cannot be %s', (conversionFactor) => {
    given(screw)
      .on(TODAY, change({ ...toEach, conversionFactor }, MARCH))
      .thenReturned({ code: 'IV', drn: '3053' });
  });

  it('does not come without a change of unit', () => {
    given(screw)
      .on(TODAY, change({ conversionFactor: '100', unitPrice: '0.12' }, MARCH))
      .thenReturned('cmd.unit-of-issue.factor-alone');
  });

  it('is not said to be recorded already when it comes by itself', () => {
    given(screw)
      .on(TODAY, change({ conversionFactor: '100' }, MARCH))
      .thenReturned('cmd.unit-of-issue.factor-alone');
  });
});

describe('the quantitative expression (A-162, note QR; E-413, II.4.c(2))', () => {
  it.each(['BX', 'PG', 'RO', 'CN', 'BT', 'DR', 'PL'])('is needed for %s', (unitOfIssue) => {
    given({ ...screw, lines: [] })
      .on(TODAY, whole('LAM', { unitOfIssue }))
      .thenReturned({ rule: 'cmd.unit-of-issue.phrase-k', code: 'MI' });
  });

  it('makes a pallet a sound unit', () => {
    given({ ...screw, lines: [] })
      .on(TODAY, whole('LAM', { unitOfIssue: 'PL', ...holding('100 EA') }))
      .thenApproved();
  });

  it('is not needed for a medical item', () => {
    given({ ...screw, nsn: '6505-01-900-0001', lines: [] })
      .on(TODAY, whole('LAM', { unitOfIssue: 'BT' }))
      .thenApproved();
  });

  it('cannot be deleted while the unit is nondefinitive', () => {
    given(boxed)
      .on(TODAY, { dic: 'LDD', effectiveDate: MARCH, cmd: holding('12 EA') })
      .thenReturned('cmd.unit-of-issue.phrase-k');
  });

  it('does not go with a definitive unit', () => {
    given(screw)
      .on(TODAY, { dic: 'LAD', effectiveDate: MARCH, cmd: holding('100 EA') })
      .thenReturned('cmd.unit-of-issue.definitive');
  });

  it('has ten positions for its quantity', () => {
    given(boxed)
      .on(TODAY, change(holding('12345678901 EA'), MARCH))
      .thenReturned({ code: 'IV' });
  });

  it.each(['12', 'EA', '1.23456 EA'])('cannot be %s', (expression) => {
    given(boxed)
      .on(TODAY, change(holding(expression), MARCH))
      .thenReturned({ code: 'IV' });
  });
});
