import type { OutputDic } from '../../../../../domain/catalog/registry';
import { line, rule, type RuleSpec, screw, wholeLine } from '../../../../support/catalog';
import type { Sent } from '../../../../support/described';
import { change, type Cmd, given } from '../../../../support/story';

const TODAY = '2027-01-05';
const MARCH = '2027-03-01';
const toEach = { unitOfIssue: 'EA', conversionFactor: '100', unitPrice: '0.12' };
const recipients = (outputs: Pick<Sent, 'to'>[]) => outputs.flatMap((output) => output.to).sort();
const dlaFor = (number: string, sica: string) => rule(number, 'KZ/01', `${sica}/5D`);

/** Who gets a DIC, from the day after a change by DLA up to its effective date. */
function told(
  dic: OutputDic,
  rules: readonly RuleSpec[],
  nsn = screw.nsn,
  cmd: Cmd = { aac: 'Z' },
) {
  const story = given({ ...screw, nsn, rules }).on(TODAY, change(cmd, MARCH));
  return recipients(story.thenApproved().whenDayComes(MARCH).sent(dic));
}

describe('who gets the KIM (vol. 6, app. 6-2-A, notes 1, 8 and 11)', () => {
  it.each([
    ['A901', 'CT', ['CT', 'GM']],
    ['F901', 'SU', ['GM', 'TU']],
    ['F901', 'SR', ['GM', 'SR']],
    ['F901', 'ST', ['GM', 'ST']],
    ['F901', 'SP', ['GM', 'SP']],
    ['FSYK', 'SU', ['GM', 'TT']],
    ['FSYC', 'SU', ['GM', 'TT']],
    ['FSKX', 'SU', ['GM', 'TT']],
    ['M901', 'PM', ['GM', 'JG']],
    ['M901', 'PA', ['GM', 'PA']],
    ['M901', 'PB', ['GM', 'PA']],
    ['N901', 'HD', ['GM', 'HD']],
    ['N901', 'GH', ['GH']],
  ])('routes rule %s with SICA %s to %j', (number, sica, to) => {
    expect(told('KIM', [dlaFor(number, sica)])).toEqual(to);
  });

  it('leaves out the Air Force and the Navy in group 89', () => {
    const rules = [...screw.rules, dlaFor('M901', 'PA')];
    expect(told('KIM', rules, '8905-01-900-0001')).toEqual(['CT', 'PA']);
  });

  it('leaves out GM when the Navy is the manager (6.2.11.h(2)(b))', () => {
    const rules = [rule('N901', 'HD/06'), rule('A901', 'HD/06', 'CT/67')];
    const story = given({ ...screw, rules, lines: [line('DN/I'), line('DN/N')] });
    story.on(TODAY, change({ aac: 'Z' }, MARCH, { mac: 'MS' }));
    expect(recipients(story.whenDayComes(MARCH).sent('KIM'))).toEqual(['CT']);
  });

  it('goes from a Lead Service to the Services that it supports', () => {
    const rules = [rule('A901', 'CT/22'), rule('F901', 'CT/22', 'SU/8D')];
    const story = given({ ...screw, rules, lines: [line('DA/A')] });
    story.on(TODAY, change({ aac: 'Z' }, MARCH, { mac: 'SS' }));
    expect(recipients(story.whenDayComes(MARCH).sent('KIM'))).toEqual(['GM', 'TU']);
  });

  it.each([
    ['the FAA as a SICA', rule('B901', 'KZ/15', '48/7D'), '48'],
    ['the FAA as a PICA', rule('B901', '48/48'), '48'],
    ['the NSA as a SICA', dlaFor('S901', 'XP'), 'XP'],
  ])('includes %s (note 8)', (_, recorded, activity) => {
    expect(told('KIM', [dlaFor('A901', 'CT'), recorded])).toContain(activity);
  });

  it.each([
    ['5D', true],
    ['5G', true],
    ['67', true],
    ['5H', true],
    ['8D', false],
  ])('includes a Coast Guard SICA of level %s: %s (note 11)', (loa, included) => {
    expect(told('KIM', [rule('C901', 'KZ/01', `XF/${loa}`)]).includes('XF')).toBe(included);
  });

  it('includes the VA for a change of unit alone (6.2.11.h(2)(b))', () => {
    const rules = [dlaFor('A901', 'CT'), rule('V901', '54/12')];
    expect(told('KIM', rules, screw.nsn, toEach)).toEqual(['54', 'CT', 'GM']);
    expect(told('KIM', rules)).toEqual(['CT', 'GM']);
  });
});

describe('who gets the KIF (vol. 6, 6.2.11.j; app. 6-2-A, notes 3, 4, 6, 7, 10 and 12)', () => {
  const retail = (number: string, by: string, effectiveDate?: string) => {
    const lines = [line('DS/I'), line(`D${number[0]}/${number[0]}`)];
    return given({ ...screw, rules: [dlaFor(number, by)], lines })
      .on(TODAY, change({ aac: 'Z' }, effectiveDate, { by, mac: 'SS' }))
      .thenApproved()
      .sent('KIF');
  };

  it.each([
    ['A901', 'CT', ['AN', 'CT']],
    ['M901', 'PB', ['PA', 'PB']],
    ['M901', 'PA', ['PA']],
    ['F901', 'SU', ['SA', 'SU']],
    ['FSKX', 'SU', ['SU', 'TT']],
    ['FSYK', 'SU', ['SU', 'TT']],
    ['FSYC', 'SU', ['SU', 'TT']],
    ['N901', 'HD', ['HD']],
  ])('sends a dated change under %s by %s to %j', (number, by, to) => {
    expect(recipients(retail(number, by, MARCH))).toEqual(to);
  });

  it.each([
    ['M901', 'PB', ['PA']],
    ['F901', 'SU', ['SA']],
    ['FSYK', 'SU', ['TT']],
    ['N901', 'HD', ['GM']],
  ])("sends a zero-dated one under %s by %s to %j, dated the month's first", (number, by, to) => {
    expect(retail(number, by)).toMatchObject([{ to, cmd: { effectiveDate: '2027-01-01' } }]);
  });

  it('sends none for a zero-dated LAM', () => {
    const story = given(screw).on(TODAY, { dic: 'LAM', by: 'SU', mac: 'SS', cmd: wholeLine });
    expect(story.thenApproved().sent('KIF')).toEqual([]);
  });

  it.each([
    ['MS', ['AN', 'CT']],
    ['MM', ['CT']],
  ])("sends the Army's change as manager with %s to %j", (mac, to) => {
    const story = given({
      ...screw,
      rules: [rule('A901', 'CT/06')],
      lines: [line('DA/I'), line('DA/A')],
    });
    story.on(TODAY, change({ aac: 'Z' }, MARCH, { mac }));
    expect(recipients(story.sent('KIF'))).toEqual(to);
  });

  describe('on an item that several Services manage', () => {
    const shared = {
      ...screw,
      rules: [
        rule('M901', 'PA/26'),
        rule('A901', 'CT/26'),
        rule('F901', 'SU/26'),
        rule('N901', 'HD/26'),
      ],
      lines: ['DM/M', 'DA/A', 'DF/F', 'DN/N'].map((key) => line(key)),
    };
    const kif = (cmd: Cmd) =>
      recipients(
        given(shared)
          .on(TODAY, change(cmd, MARCH, { mac: 'SS' }))
          .thenApproved()
          .sent('KIF'),
      );

    it('tells the others of a change of unit (note 3)', () => {
      expect(kif(toEach)).toEqual(expect.arrayContaining(['AN', 'GM', 'PA', 'TU']));
    });

    it('tells them of nothing else', () => {
      expect(kif({ aac: 'Z' })).toEqual(['PA']);
    });
  });
});

describe('who gets file maintenance (vol. 6, 6.2.11.c; app. 6-2-A, notes 5 and 9)', () => {
  const plantEquipment = `
    3405 3408 3410 3411 3412 3413 3414 3415 3416 3417 3418 3419 3422 3424 3426 3431
    3432 3433 3436 3438 3441 3442 3443 3445 3446 3447 3448 3449 3450 3460 3611 3620
    3650 3670 3680 3690 3693 3695 4430 4925 4940 5860 6630 6635 6636 6640 6650 6670`;
  const reachesPx = (fsc: string) => told('KCM', screw.rules, `${fsc}-01-900-0001`).includes('PX');

  it('includes PX in each of its classes', () => {
    expect(
      plantEquipment
        .trim()
        .split(/\s+/)
        .filter((fsc) => !reachesPx(fsc)),
    ).toEqual([]);
  });

  it('leaves PX out of their neighbours', () => {
    expect(['3439', '3455', '3610', '6625'].filter(reachesPx)).toEqual([]);
  });

  it('gives a foreign government the KCM, and no future data', () => {
    const story = given(screw).on(TODAY, change(toEach, MARCH)).whenDayComes(MARCH);
    const sent = story.history.filter(({ data }) => 'to' in data && data.to.includes('ZK'));
    expect(sent.map(({ type }) => type)).toEqual(['KCM']);
  });
});
