import { blade, line, type LineSpec, screw } from '../../../../support/catalog';
import {
  change,
  type Cmd,
  type CmdDic,
  type CmdFields,
  cmdStep,
  given,
} from '../../../../support/story';

const TODAY = '2027-01-05';
const MARCH = '2027-03-01';
const submit = (cmd: Cmd, recorded: Partial<LineSpec> = {}) =>
  given({ ...screw, lines: [line('DS/I', recorded)] }).on(TODAY, change(cmd, MARCH));
const airForce = (dic: CmdDic, cmd: CmdFields['cmd'], managementControl = 'SF9CA') =>
  given({
    ...screw,
    lines: [line('DS/I'), line('DF/F', { reparability: 'N', managementControl })],
  }).on(TODAY, cmdStep(dic, { by: 'SU', mac: 'SS', effectiveDate: MARCH, cmd }));

describe("DLA's AAC, source and price (E-413, II.2.a(4) to (8))", () => {
  it.each([...'HJPWVYKRXZ'])('changes to AAC %s without naming the source', (aac) => {
    submit({ aac }).thenApproved();
  });

  it.each([...'ABCEGMU'])('has no AAC %s', (aac) => {
    submit({ aac }).thenReturned('cmd.aac.dla');
  });

  describe.each([
    ['F', 'JCL', 'JDS'],
    ['I', 'JDS', 'JDC'],
    ['L', 'JDC', 'JCL'],
  ])('AAC %s', (aac, sos, wrongModifier) => {
    const local = { aac, sos, unitPrice: '0.00' };

    it(`goes with ${sos} and a zero price`, () => {
      submit(local).thenApproved();
    });

    it.each([undefined, wrongModifier])('is returned with the source %s', (other) => {
      submit({ ...local, sos: other }).thenReturned('cmd.aac.source');
    });

    it('is returned while the price stays', () => {
      submit({ aac, sos }).thenReturned('cmd.aac.price');
    });

    it('is left only with a source and a price', () => {
      submit({ aac: 'D' }, local).thenReturned('cmd.aac.source', 'cmd.aac.price');
      submit({ aac: 'D', sos: 'S9I', unitPrice: '1.00' }, local).thenApproved();
    });
  });

  it('gives a stocked item neither a modifier nor a zero price', () => {
    submit({ sos: 'JDC' }).thenReturned('cmd.aac.source');
    submit({ unitPrice: '0.00' }).thenReturned('cmd.aac.price');
  });
});

describe('code tables (A-162, notes NC, 16, 38 and 49)', () => {
  it.each([
    ['ciic', '$123456789ABCDEFGHIJKLMNOPQRSTVWXYZ'],
    ['qup', '023456789ABCDEFGHJKLMNPQRSTUVWXYZ'],
    ['shelfLife', '123456789ABCDEFGHIJKLMNPQRSTUVWXYZ'],
  ])('accepts every published %s', (field, codes) => {
    expect([...codes].flatMap((code) => submit({ [field]: code }).errors)).toEqual([]);
  });

  it.each([
    ['ciic', '0', '2863'],
    ['qup', 'I', '6106'],
    ['qup', 'O', '6106'],
    ['shelfLife', 'O', '2943'],
  ])('returns %s %s', (field, value, drn) => {
    submit({ [field]: value }).thenReturned({ rule: 'cmd.code.listed', code: 'IV', drn, value });
  });

  it.each([{ aac: '1' }, { aac: 'DD' }, { sos: 'S9' }, { ciic: 'UU' }])(
    'returns %j once',
    (cmd) => {
      submit(cmd).thenReturned({ code: 'IV' });
    },
  );

  it('returns a source modifier that does not exist', () => {
    given(blade)
      .on(TODAY, change({ sos: 'JZZ' }, MARCH, { mac: 'MS' }))
      .thenReturned('cmd.source.modifier');
  });

  it("returns DLA's unknown modifier once", () => {
    submit({ sos: 'JZZ' }).thenReturned('cmd.source.modifier');
  });

  it.each([...'CPSTU'])("accepts the Air Force's reparability code %s", (reparability) => {
    airForce('LCD', { reparability }).thenApproved();
  });

  it('returns any other from the Air Force', () => {
    airForce('LCD', { reparability: 'Z' }).thenReturned('cmd.reparability.listed');
  });

  it("keeps management control data off DLA's line", () => {
    submit({ managementControl: 'H22BPX' }).thenReturned('cmd.management-control.service-line');
  });

  it.each(['A22BPX', 'H12BPX', 'H29BPX', 'H22BPQ'])(
    "returns the Army's %s",
    (managementControl) => {
      given(blade)
        .on(TODAY, change({ managementControl }, MARCH, { mac: 'SS' }))
        .thenReturned('cmd.management-control.listed');
    },
  );

  it('returns an Air Force fund code that does not exist', () => {
    airForce('LCD', { managementControl: 'QQ9CA' }).thenReturned('cmd.management-control.listed');
  });
});

describe('prices (A-162, note QQ)', () => {
  it.each(['0.01', '9999999.99', '10000000.00', '99999999.00'])('accepts %s', (unitPrice) => {
    const story = submit({ unitPrice }).thenApproved().whenDayComes(MARCH);
    expect(story.line('DS/I')!.unitPrice).toBe(unitPrice);
  });

  it.each(['10000000.01', '100000000.00', '-1.00', '1.005', 'FREE'])('returns %s', (unitPrice) => {
    submit({ unitPrice }).thenReturned({ code: 'IV', drn: '7075' });
  });
});

describe('the price validation code (vol. 6, 6.2.8.c, 6.2.9.c and 6.2.10.c)', () => {
  const codeAfter = (...input: Parameters<typeof airForce>) =>
    airForce(...input)
      .thenApproved()
      .whenDayComes(MARCH)
      .line('DF/F')!.managementControl![6];

  describe.each<[CmdDic, CmdFields['cmd']]>([
    ['LAD', { phrases: [{ code: 'V' }] }],
    ['LCD', { aac: 'Z' }],
    ['LDD', { reparability: null }],
  ])('after an %s without one', (dic, cmd) => {
    it.each([
      ['blank', 'N', 'SF9CA'],
      ['invalid', 'N', 'SF9CA Q'],
      ['V', 'V', 'SF9CA V'],
    ])('what was %s is %s', (_, expected, recorded) => {
      expect(codeAfter(dic, cmd, recorded)).toBe(expected);
    });
  });

  it.each([...'ADENPVX'])('records %s', (priceValidation) => {
    expect(codeAfter('LCD', { priceValidation })).toBe(priceValidation);
  });

  it.each<CmdDic>(['LAD', 'LCD'])('returns an invalid one in an %s', (dic) => {
    airForce(dic, { priceValidation: 'Q' }).thenReturned('cmd.price-validation.listed');
  });

  it('returns an invalid one inside the management control data', () => {
    airForce('LCD', { managementControl: 'SF9CA Q' }).thenReturned({ code: 'IV' });
  });

  it.each([['V'], [null]])('is not deleted when named with %s', (priceValidation) => {
    airForce('LDD', { priceValidation }, 'SF9CA V').thenReturned('cmd.price-validation.kept');
  });

  it('survives the deletion of the data that holds it', () => {
    const story = airForce('LDD', { managementControl: null }, 'SF9CA V').whenDayComes(MARCH);
    expect(story.line('DF/F')!.managementControl?.[6]).toBe('V');
  });

  it("is the Air Force's alone", () => {
    given(blade)
      .on(TODAY, change({ priceValidation: 'V', aac: 'Z' }, MARCH, { mac: 'SS' }))
      .thenReturned('cmd.price-validation.air-force');
  });

  it('is not said to be recorded already when the Army gives it by itself', () => {
    given(blade)
      .on(TODAY, change({ priceValidation: 'V' }, MARCH, { mac: 'SS' }))
      .thenReturned('cmd.price-validation.air-force');
  });
});
