import { line, type LineSpec, rule, screw, wholeLine } from '../../../../support/catalog';
import type { Step } from '../../../../support/described';
import { change, type Cmd, given } from '../../../../support/story';

const TODAY = '2027-01-05';
const MARCH = '2027-03-01';
const holding = (quantitativeExpression: string) => ({
  phrases: [{ code: 'K', quantitativeExpression }],
});
const box = { unitOfIssue: 'BX', ...holding('12 EA') };
const rules = [...screw.rules, rule('M901', 'KZ/01', 'PA/5D'), rule('C901', 'KZ/01', 'XF/5D')];
const item = (...lines: LineSpec[]) => ({ ...screw, rules, lines });
const add = (by: string, cmd: Cmd, effectiveDate?: string): Step<'LAM'> => ({
  dic: 'LAM',
  by,
  mac: 'SS',
  effectiveDate,
  cmd: { ...wholeLine, ...cmd },
});

describe("a Service's line against the manager's (vol. 6, 6.2.2.e)", () => {
  describe.each<[string, Partial<LineSpec>, Partial<LineSpec>]>([
    ['unit of issue', { unitOfIssue: 'HD' }, { unitOfIssue: 'EA' }],
    ['shelf life', { shelfLife: '0' }, { shelfLife: '4' }],
    ['unit pack', { qup: '1' }, { qup: '2' }],
    ['price', { unitPrice: '12.40' }, { unitPrice: '99.00' }],
    ['quantitative expression', box, { ...box, ...holding('24 EA') }],
  ])('a conflict in the %s', (_, managers, submitted) => {
    const submit = (by: string) =>
      given(item(line('DS/I', managers))).on(TODAY, add(by, submitted, MARCH));

    it.each([
      ['SU', 'DF/F'],
      ['PA', 'DM/M'],
    ])('is put right for %s', (by, key) => {
      const story = submit(by).thenApproved();
      expect(story.sent('KNA')[0].adjustments).toHaveLength(1);
      expect(story.whenDayComes(MARCH).line(key)).toMatchObject(managers);
    });

    it.each(['CT', 'HD'])('is returned to %s', (by) => {
      submit(by).thenReturned('cmd.vertical.agree');
    });
  });

  it("puts right the Coast Guard's unit of issue", () => {
    const story = given(item(line('DS/I'))).on(TODAY, add('XF', { unitOfIssue: 'EA' }));
    expect(story.thenApproved().line('GP/C')!.unitOfIssue).toBe('HD');
  });

  it('gives the Air Force the expression along with the unit', () => {
    const story = given(item(line('DS/I', box))).on(TODAY, add('SU', { unitOfIssue: 'EA' }));
    expect(story.thenApproved().line('DF/F')).toMatchObject(box);
  });

  it('leaves the AAC to the Service', () => {
    const story = given(item(line('DS/I'))).on(TODAY, add('SU', { aac: 'Z' }));
    expect(story.thenApproved().line('DF/F')!.aac).toBe('Z');
  });

  it('checks against a Lead Service too', () => {
    const led = [rule('A901', 'CT/22'), rule('N901', 'CT/22', 'HD/8D')];
    given({ ...screw, rules: led, lines: [line('DA/A')] })
      .on(TODAY, add('HD', { shelfLife: '4' }, MARCH))
      .thenReturned('cmd.vertical.agree');
  });
});

describe("a Service's response to a pending change (vol. 6, 6.2.2.e and 6.2.9.b(6))", () => {
  const toEach = { unitOfIssue: 'EA', conversionFactor: '100', unitPrice: '0.12' };
  const announced = () =>
    given(item(line('DS/I'), line('DN/N'), line('DF/F'))).on(TODAY, change(toEach, MARCH));

  it("is accepted for the manager's date", () => {
    announced()
      .on('2027-01-20', change(toEach, MARCH, { by: 'HD', mac: 'SS' }))
      .thenApproved();
  });

  it.each(['HD', 'SU'])('is returned to %s for an earlier date', (by) => {
    announced()
      .on('2027-01-20', change(toEach, '2027-02-01', { by, mac: 'SS' }))
      .thenReturned('cmd.vertical.date');
  });

  it('is checked against the future file, and not the line in effect', () => {
    const story = announced().on(
      '2027-01-20',
      change({ ...toEach, unitPrice: '0.13' }, MARCH, { by: 'SU', mac: 'SS' }),
    );
    expect(story.thenApproved().whenDayComes(MARCH).line('DF/F')!.unitPrice).toBe('0.12');
  });
});

describe('a change of unit on an item that two Services manage (vol. 6, 6.2.2.d(2) and e)', () => {
  const toEach = { unitOfIssue: 'EA', conversionFactor: '100', unitPrice: '0.12' };
  const respond = (effectiveDate: string) =>
    given({
      ...screw,
      rules: [rule('M901', 'PA/26'), rule('N901', 'HD/26')],
      lines: [line('DM/M'), line('DN/N')],
    })
      .on(TODAY, change(toEach, MARCH, { by: 'PA', mac: 'SS' }))
      .thenApproved()
      .on(TODAY, change(toEach, effectiveDate, { by: 'HD', mac: 'SS' }));

  it("is followed by the other for the initiator's date", () => {
    respond(MARCH).thenApproved();
  });

  it('is not followed for an earlier one', () => {
    respond('2027-02-01').thenReturned('cmd.vertical.date');
  });
});
