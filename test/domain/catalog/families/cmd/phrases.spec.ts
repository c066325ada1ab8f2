import { line, type PhraseSpec, screw, wholeLine } from '../../../../support/catalog';
import type { Step } from '../../../../support/described';
import { type Cmd, type CmdDic, cmdStep, given } from '../../../../support/story';

const TODAY = '2027-01-05';
const MARCH = '2027-03-01';
const relatedNsn = '5305-01-900-0099';
const step = (dic: CmdDic, ...phrases: NonNullable<Cmd['phrases']>) =>
  cmdStep(dic, { effectiveDate: MARCH, cmd: { phrases } });
const having = (...phrases: PhraseSpec[]) => ({ ...screw, lines: [line('DS/I', { phrases })] });
const substitutes = (length: number) =>
  Array.from({ length }, (_, index) => ({ code: 'H', relatedNsn: `5305-01-901-${1000 + index}` }));
const assembly = { code: 'Q', relatedNsn, quantityPerAssembly: '2', unitOfMeasure: 'EA' };

describe('phrases and their related data (E-413, II.4; A-162, note 40)', () => {
  it.each([
    { code: 'H', relatedNsn },
    { code: 'Z', relatedNsn },
    { code: 'R', technicalDocument: 'TM 9-2320' },
    { code: 'V' },
  ])('adds phrase $code', (phrase) => {
    const story = given(screw).on(TODAY, step('LAD', phrase)).thenApproved().whenDayComes(MARCH);
    expect(story.line('DS/I')!.phrases).toMatchObject([{ code: phrase.code }]);
  });

  // E-413, III.3.c(8), III.3.d(3) and III.3.e(5).
  it.each([
    [{ code: 'M', relatedNsn }, { aac: 'Y' }],
    [{ code: 'P', relatedNsn }, { aac: 'V' }],
    [assembly, { aac: 'F', sos: 'JCL', unitPrice: '0.00' }],
  ])('adds %j only with %j, and keeps them together', (phrase, advice) => {
    const story = given(screw)
      .on(TODAY, step('LAD', phrase))
      .thenReturned('cmd.phrase.advice')
      .on(TODAY, { dic: 'LAD', effectiveDate: MARCH, cmd: { ...advice, phrases: [phrase] } })
      .thenApproved()
      .whenDayComes(MARCH);
    expect(story.line('DS/I')).toMatchObject({ ...advice, phrases: [{ code: phrase.code }] });
    const stocked = { aac: 'D', sos: 'S9I', unitPrice: '1.00' };
    story
      .on(MARCH, { dic: 'LCD', effectiveDate: '2027-05-01', cmd: stocked })
      .thenReturned('cmd.phrase.advice');
  });

  it('lets an imported phrase Q with another AAC block no other change', () => {
    given(having({ ...assembly, quantityPerAssembly: 2 }))
      .on(TODAY, step('LAD', { code: 'H', relatedNsn }))
      .thenApproved();
  });

  it.each([
    ...[...'HLPYZ'].map((code) => ({ code })),
    { code: 'R' },
    { ...assembly, quantityPerAssembly: undefined },
    { ...assembly, unitOfMeasure: undefined },
  ])('returns %j, which lacks related data', (phrase) => {
    given({ ...screw, lines: [line('DS/I', { aac: phrase.code === 'Q' ? 'F' : 'V' })] })
      .on(TODAY, step('LAD', phrase))
      .thenReturned({ rule: 'cmd.phrase.related-data', code: 'MI' });
  });

  it.each([
    { code: 'V', relatedNsn },
    { code: 'H', relatedNsn, technicalDocument: 'TM 9-2320' },
    { code: 'R', technicalDocument: 'TM 9-2320', quantitativeExpression: '12 EA' },
  ])('returns %j, which has too much', (phrase) => {
    given(screw).on(TODAY, step('LAD', phrase)).thenReturned('cmd.phrase.unrelated-data');
  });

  it('holds a document number to 20 positions', () => {
    const citing = (length: number) =>
      step('LAD', { code: 'R', technicalDocument: 'X'.repeat(length) });
    given(screw).on(TODAY, citing(20)).thenApproved();
    given(screw).on(TODAY, citing(21)).thenReturned({ code: 'IV' });
  });

  it('returns a code that is not in the table', () => {
    given(screw)
      .on(TODAY, step('LAD', { code: 'I' }))
      .thenReturned('cmd.phrase.listed');
  });

  it('does not relate an item to itself', () => {
    given(screw)
      .on(TODAY, step('LAD', { code: 'H', relatedNsn: screw.nsn }))
      .thenReturned('cmd.phrase.other-item');
  });

  it('lets phrase X name the same NIIN in its former class', () => {
    given(screw)
      .on(TODAY, step('LAD', { code: 'X', relatedNsn: '5306-01-900-0001' }))
      .thenApproved();
  });

  it('returns a phrase that is given twice', () => {
    given(screw)
      .on(TODAY, step('LAD', { code: 'V' }, { code: 'V' }))
      .thenReturned({ rule: 'cmd.phrase.repeated', code: 'SM' });
  });

  it('adds and deletes one phrase without touching the others', () => {
    const [first, second, third] = substitutes(3);
    const story = given(having(first, second))
      .on(TODAY, step('LAD', third))
      .on(TODAY, step('LDD', first));
    expect(story.whenDayComes(MARCH).line('DS/I')!.phrases).toEqual([second, third]);
  });

  it('allows 50 on a line, and no more (vol. 6, 6.2.11.d)', () => {
    const another = step('LAD', { code: 'H', relatedNsn });
    given(having(...substitutes(49)))
      .on(TODAY, another)
      .thenApproved();
    given(having(...substitutes(50)))
      .on(TODAY, another)
      .thenReturned('cmd.phrase.limit');
  });
});

describe('the phrases of an I&S family (E-413, II.2.a(3))', () => {
  describe.each([...'EFGS37'])('%s', (code) => {
    const phrase = { code, relatedNsn };

    it('is not added outside an LMX', () => {
      given(screw).on(TODAY, step('LAD', phrase)).thenReturned('cmd.phrase.family');
    });

    it('is not deleted outside an LMX', () => {
      given(having(phrase)).on(TODAY, step('LDD', phrase)).thenReturned('cmd.phrase.family');
    });
  });

  it("may be copied by a Service from the manager's line", () => {
    const phrases = [{ code: 'F', relatedNsn }];
    given(having(...phrases))
      .on(TODAY, { dic: 'LAM', by: 'HD', mac: 'SS', cmd: { ...wholeLine, phrases } })
      .thenApproved();
  });

  it('must be repeated by an LCM', () => {
    const phrase = { code: 'F', relatedNsn };
    const overlay = (phrases: PhraseSpec[]): Step<'LCM'> => ({
      dic: 'LCM',
      effectiveDate: MARCH,
      cmd: { ...wholeLine, aac: 'V', phrases },
    });
    given(having(phrase))
      .on(TODAY, overlay([phrase]))
      .thenApproved();
    given(having(phrase)).on(TODAY, overlay([])).thenReturned('cmd.phrase.family');
  });
});
