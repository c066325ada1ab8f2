import { blade, line, rule, wholeLine } from '../../../../support/catalog';
import {
  change,
  type Cmd,
  type CmdDic,
  cmdStep,
  given,
  type Story,
} from '../../../../support/story';

const TODAY = '2027-01-05';
const MARCH = '2027-03-01';
const OTHER_NSN = '5305-01-900-0099';
const PHRASES: Record<string, NonNullable<Cmd['phrases']>[number]> = {
  L: { code: 'L', relatedNsn: OTHER_NSN },
  N: { code: 'N' },
  Q: { code: 'Q', relatedNsn: OTHER_NSN, quantityPerAssembly: '2', unitOfMeasure: 'EA' },
  R: { code: 'R', technicalDocument: 'TM 9-2320' },
  V: { code: 'V' },
};
const LETTERS: Record<string, string> = { CT: 'A', SU: 'F', HD: 'N', JN: 'N', PA: 'M' };

/** An item that an activity manages, with the manager's line and its Service's. */
function managedBy(pica: string) {
  const letter = LETTERS[pica];
  return given({
    nsn: blade.nsn,
    rules: [rule(`${letter}902`, `${pica}/06`)],
    lines: [line(`D${letter}/I`, { aac: 'J' }), line(`D${letter}/${letter}`, { aac: 'J' })],
  });
}

function linesInMarch(story: Story) {
  const lines = story.thenApproved().whenDayComes(MARCH).record.cmd;
  return {
    manager: lines.find((each) => each.usingService === 'I')!,
    service: lines.find((each) => each.usingService !== 'I')!,
  };
}

describe("MM: the manager's line alone (vol. 6, 6.2.3.c(1))", () => {
  it("leaves the Service's line as it was", () => {
    const story = given(blade).on(TODAY, change({ aac: 'J' }, MARCH, { mac: 'MM' }));
    expect(linesInMarch(story)).toMatchObject({ manager: { aac: 'J' }, service: { aac: 'B' } });
  });

  it("does not establish the line when the manager's Service uses the item", () => {
    given({ ...blade, lines: [] })
      .on(TODAY, { dic: 'LAM', mac: 'MM', effectiveDate: MARCH, cmd: wholeLine })
      .thenReturned('cmd.mac.mm-first-line');
  });

  const compatible: [string, Cmd][] = [
    ['2863', { ciic: 'J' }],
    ['2943', { shelfLife: '4' }],
    ['3050', { unitOfIssue: 'PR', conversionFactor: '0.5', unitPrice: '1200.00' }],
    ['3690', { sos: 'B14' }],
    ['2948', { sos: 'JDC' }],
    ['6106', { qup: '2' }],
    ['7075', { unitPrice: '610.00' }],
  ];

  it.each(compatible)('does not change DRN %s while the Service has a line', (_, cmd) => {
    given(blade)
      .on(TODAY, change(cmd, MARCH, { mac: 'MM' }))
      .thenReturned('cmd.mac.mm-compatible');
  });

  it('does not change DRN 8575 while the Service has a line', () => {
    const box = (quantitativeExpression: string) => ({
      phrases: [{ code: 'K', quantitativeExpression }],
    });
    const boxed = { unitOfIssue: 'BX', ...box('12 EA') };
    given({ ...blade, lines: [line('DA/I', boxed), line('DA/A', boxed)] })
      .on(TODAY, change(box('24 EA'), MARCH, { mac: 'MM' }))
      .thenReturned('cmd.mac.mm-compatible');
  });

  it.each(compatible)('changes DRN %s when the Service has none', (_, cmd) => {
    given({ ...blade, lines: [blade.lines[0]!] })
      .on(TODAY, change(cmd, MARCH, { mac: 'MM' }))
      .thenApproved();
  });

  it.each([
    ...['A', 'B', 'C', 'E'].map((aac) => [`AAC ${aac}`, { aac }] as const),
    ...['L', 'N', 'V'].map((code) => [`phrase ${code}`, { phrases: [PHRASES[code]] }] as const),
  ])("keeps %s off the manager's line (c(3))", (_, cmd) => {
    given(blade)
      .on(TODAY, change(cmd, MARCH, { mac: 'MM' }))
      .thenReturned('cmd.mac.service-only');
  });
});

describe('MS: both lines (vol. 6, 6.2.3.c(2))', () => {
  it('changes both', () => {
    const price = { unitPrice: '610.00' };
    const story = given(blade).on(TODAY, change(price, MARCH, { mac: 'MS' }));
    expect(linesInMarch(story)).toMatchObject({
      manager: { ...price, aac: 'D' },
      service: { ...price, aac: 'B' },
    });
  });

  it.each([
    ...[...'ABCMR'].map((aac) => ['CT', aac, 'D']),
    ['JN', 'A', 'D'],
    ...[...'ABM'].map((aac) => ['SU', aac, 'D']),
    ['CT', 'Z', 'Z'],
    ['SU', 'R', 'R'],
    ['HD', 'M', 'M'],
    ['JN', 'R', 'R'],
  ])("from %s with AAC %s puts %s on the manager's line ((a), (b), (e))", (pica, aac, kept) => {
    const story = managedBy(pica).on(TODAY, change({ aac }, MARCH, { mac: 'MS' }));
    expect(linesInMarch(story)).toMatchObject({ manager: { aac: kept }, service: { aac } });
  });

  it.each([
    ...[...'LNQR'].map((code) => ['JN', code]),
    ...[...'LNQR'].map((code) => ['CT', code]),
    ...['SU', 'HD', 'PA'].flatMap((pica) => [...'QR'].map((code) => [pica, code])),
  ])("from %s puts phrase %s on the Service's line alone ((c), (d), (f))", (pica, code) => {
    const cmd = { phrases: [PHRASES[code]] };
    const { manager, service } = linesInMarch(
      managedBy(pica).on(TODAY, { dic: 'LAD', mac: 'MS', effectiveDate: MARCH, cmd }),
    );
    expect(manager.phrases ?? []).toEqual([]);
    expect(service.phrases).toMatchObject([{ code }]);
  });

  it("keeps a true source on the manager's line when the Air Force gives JCL ((g))", () => {
    const story = managedBy('SU').on(TODAY, change({ sos: 'JCL' }, MARCH, { mac: 'MS' }));
    expect(linesInMarch(story)).toMatchObject({ manager: { sos: 'S9I' }, service: { sos: 'JCL' } });
  });

  it("returns the Air Force's JCL when no source is known for the manager's line ((g))", () => {
    given({ nsn: blade.nsn, rules: [rule('F902', 'SU/06')], lines: [] })
      .on(TODAY, { dic: 'LAM', mac: 'MS', effectiveDate: MARCH, cmd: { ...wholeLine, sos: 'JCL' } })
      .thenReturned('cmd.mac.manager-source');
  });

  it.each<[CmdDic, string]>([
    ['LAM', 'DA/I'],
    ['LAM', 'DA/A'],
    ['LCM', 'DA/I'],
    ['LCM', 'DA/A'],
  ])('with an %s updates %s and adds the line that was missing (c(4))', (dic, key) => {
    const cmd = { ...wholeLine, unitPrice: '13.10' };
    const story = given({ ...blade, lines: [line(key)] });
    story.on(TODAY, cmdStep(dic, { mac: 'MS', effectiveDate: MARCH, cmd }));
    expect(linesInMarch(story)).toMatchObject({ manager: cmd, service: cmd });
  });

  it("accepts a change of the Service's peculiar data alone, without SM (c(5))", () => {
    const cmd = { managementControl: 'H21BPX' };
    const { manager, service } = linesInMarch(
      given(blade).on(TODAY, change(cmd, MARCH, { mac: 'MS' })),
    );
    expect(service).toMatchObject(cmd);
    expect(manager.managementControl).toBeUndefined();
  });
});

describe("SS: the Service's line alone (vol. 6, 6.2.3.c(3))", () => {
  it.each([...'ABCE'])("takes the manager's AAC %s unconverted", (aac) => {
    const story = managedBy('CT').on(TODAY, change({ aac }, MARCH, { mac: 'SS' }));
    expect(linesInMarch(story)).toMatchObject({ manager: { aac: 'J' }, service: { aac } });
  });

  it.each([...'LNV'])('takes phrase %s', (code) => {
    const cmd = { phrases: [PHRASES[code]] };
    const story = managedBy('HD').on(TODAY, { dic: 'LAD', mac: 'SS', effectiveDate: MARCH, cmd });
    expect(linesInMarch(story).service.phrases).toMatchObject([{ code }]);
  });

  it('tells DAAS nothing when the Navy as manager changes its own line (c(5))', () => {
    const story = managedBy('HD').on(TODAY, change({ sos: 'N35' }, MARCH, { mac: 'SS' }));
    expect(story.thenApproved().whenDayComes(MARCH).sent('KSS')).toEqual([]);
  });
});
