// DLAM 4140.2 app. A-162 and the LOLA guide, on the segments that take effect at once.
import { rule, ruleTable, screw, wholeLine } from '../../../support/catalog';
import type { Step } from '../../../support/described';
import { given } from '../../../support/story';

const DAY = '2027-01-05';
const known = {
  'niins:range': { first: '019500001', last: '019509999', free: '019500001' },
  ...ruleTable(
    rule('A901', 'KZ/01', 'CT/5D'),
    rule('M901', 'KZ/01', 'PA/5D'),
    rule('V541', '54/12'),
  ),
};
const story = (item = screw) => given(item, undefined, known);
const number = (partNumber: string, more = {}) => ({
  cage: '0ZZ01',
  partNumber,
  rncc: '5',
  rnvc: '2',
  ...more,
});
const lar = (references: object[], by?: string) => ({ dic: 'LAR', by, references }) as Step;
const ldr = (references: object[], by = 'KZ') => ({ dic: 'LDR', by, references }) as Step;
const identifying = (dic: string, identification: object) => ({ dic, identification }) as Step;

describe('an assignment', () => {
  const whole = { itemName: 'WASHER,FLAT', demil: 'A', pmic: 'A' };
  const assign = (identification: object, more = {}) =>
    story().on(DAY, {
      dic: 'LNK',
      fsc: '5310',
      identification,
      references: [number('W-1')],
      moeRules: [{ rule: 'A901' }],
      cmd: wholeLine,
      ...more,
    } as Step);

  it.each([
    [whole, []],
    [{ ...whole, pmic: undefined }, ['identification.pmic']],
    [{ ...whole, demil: undefined }, ['identification.demil']],
    [{ ...whole, typeOfIdentification: 'K' }, ['identification.criticality']],
    [{ ...whole, typeOfIdentification: '2' }, []],
  ])('with %j is warned of %j (notes VM, DR and NY)', (identification, ids) => {
    expect(assign(identification).thenApproved().warnings).toEqual(ids);
  });

  it('needs a name unless it has the code of an approved one (note 31)', () => {
    assign({ inc: '13393' }).thenApproved();
    for (const inc of ['77777', undefined])
      assign({ inc }).thenReturned({ code: 'MI', field: 'itemName' });
  });

  it("needs neither CMD nor a demilitarization code from the VA, and DLA's needs CMD", () => {
    const bare = { by: '54', moeRules: [{ rule: 'V541' }], cmd: undefined };
    expect(assign({ ...whole, demil: undefined }, bare).thenApproved().warnings).toEqual([]);
    expect(assign(whole, { cmd: undefined }).errors[0].rule).toBe('cmd.line.complete');
  });
});

describe('segment A', () => {
  it('warns when a mandatory code is deleted, in a package too, and not when it was never there', () => {
    const told = story().on(DAY, identifying('LAD', { demil: 'A', pmic: 'A' }));
    expect(told.warnings).toEqual([]);
    const transactions = [identifying('LDD', { demil: null, pmic: null }), lar([number('A')])];
    told.on(DAY, { dic: 'LMD', transactions } as Step);
    expect(told.warnings).toEqual(['identification.pmic', 'identification.demil']);
    expect(told.on(DAY, identifying('LAD', { hmic: 'N' })).warnings).toEqual([]);
  });

  it('warns when the manager adds its line to an item with no PMIC (note VM)', () => {
    const told = story({ ...screw, lines: [] }).on(DAY, { dic: 'LAM', cmd: wholeLine });
    expect(told.warnings).toEqual(['identification.pmic']);
  });

  it('takes the guide numbers of note NX', () => {
    for (const fiig of ['A00100', 'T243-A', 'A003B0'])
      story().on(DAY, identifying('LAD', { fiig })).thenApproved();
    for (const fiig of ['B00100', 'AX0100', 'A00110'])
      story().on(DAY, identifying('LAD', { fiig })).thenReturned('identification.guide');
  });
});

it('an item management code comes and stays with its coding activity (note NP)', () => {
  story()
    .on(DAY, { dic: 'LAU', moeRules: [{ rule: 'M901', imc: 'Z' }] })
    .thenReturned('moe-rule.coding-activity')
    .on(DAY, { dic: 'LAU', moeRules: [{ rule: 'M901', imc: 'Z', imca: 'PA' }] })
    .thenApproved()
    .on(DAY, { dic: 'LDD', moeRules: [{ rule: 'M901', imca: null }] })
    .thenReturned('moe-rule.coding-activity');
});

describe('segment C', () => {
  const numbers = (count: number, prefix = 'N') =>
    Array.from({ length: count }, (_, index) => number(`${prefix}${index}`));

  it('takes 30 numbers under one DCN, and an LSR 25 (note HB)', () => {
    const split = { dic: 'LMD', transactions: [lar(numbers(16)), lar(numbers(15, 'M'))] };
    story()
      .on(DAY, lar(numbers(31)))
      .thenReturned('input.format')
      .on(DAY, split as Step)
      .thenReturned('reference.limit')
      .on(DAY, { dic: 'LSR', references: numbers(26) } as Step)
      .thenReturned('input.format')
      .on(DAY, lar(numbers(30)))
      .thenApproved();
  });

  it('lets a foreign government add and delete its own secondary numbers (notes UH, UJ and VS)', () => {
    const own = number('F-1', { cage: 'FZZ01' });
    const told = story()
      .on(DAY, lar([number('US-1')]))
      .on(DAY, lar([{ ...own, rncc: '3' }], 'ZK'))
      .thenReturned('reference.foreign.category')
      .on(DAY, lar([own], 'ZK'));
    expect(told.warnings).toEqual(['reference.foreign.format']);
    told
      .on(DAY, { dic: 'LCR', by: 'ZK', references: [{ ...own, rncc: '3' }] } as Step)
      .thenReturned('item.custodian')
      .on(DAY, ldr([number('US-1')], 'ZK'))
      .thenReturned('reference.foreign.own')
      .on(DAY, ldr([own], 'ZK'))
      .thenApproved();
  });

  it('holds a U.S. activity to the same on a NATO stock number', () => {
    story({ ...screw, nsn: '5305-14-900-0001' })
      .on(DAY, lar([number('A', { rncc: '3' })]))
      .thenReturned('reference.foreign.category')
      .on(DAY, lar([number('A'), number('B', { cage: 'FZZ01' })]))
      .thenApproved()
      .on(DAY, ldr([number('A'), number('B', { cage: 'FZZ01' })]))
      .thenReturned({ rule: 'reference.foreign.own', value: 'FZZ01 B' });
  });
});

describe('segment V', () => {
  const lcc = (mrc: string, reply?: string): Step => ({
    dic: 'LCC',
    characteristics: [{ mrc, reply }],
  });

  it('has replies of up to 990 characters (note TL)', () => {
    story()
      .on(DAY, lcc('FEAT', 'X'.repeat(991)))
      .thenReturned('characteristics.reply-length')
      .on(DAY, lcc('FEAT', 'X'.repeat(990)))
      .thenApproved();
  });

  it('has a NAME that starts as a nonapproved item name does (note UP)', () => {
    story()
      .on(DAY, identifying('LAD', { inc: '77777', itemName: 'SCREW,SPECIAL,LEFT-H' }))
      .on(DAY, lcc('NAME', 'BOLT'))
      .thenReturned('identification.name-reply')
      .on(DAY, lcc('NAME', 'SCREW,SPECIAL,LEFT-HAND THREAD'))
      .thenApproved();
  });

  it('is deleted whole by MRC 9118 alone (LOLA guide)', () => {
    const told = story()
      .on(DAY, lcc('9118'))
      .thenReturned('characteristics.delete-all')
      .on(DAY, lcc('MATT', 'STEEL'))
      .on(DAY, lcc('9118'))
      .thenApproved();
    expect(told.record.characteristics).toBeUndefined();
  });
});

it('an LAD, LCD or LDD changes single elements of freight data (LOLA guide)', () => {
  const freight = {
    ...{ nmfc: '999999', sic: 'A', ufc: '11111', wcc: '22R', tcc: 'M', shc: 'T' },
    ...{ adcd: 'C', acsh: '24', description: 'SCREWS' },
  };
  const step = (dic: string, elements: object) => ({ dic, freight: elements }) as Step;
  const told = story()
    .on(DAY, step('LCD', { tcc: 'A' }))
    .thenReturned('freight.element.recorded')
    .on(DAY, { ...step('LAF', freight), dcn: 'KZKZ27005F000001' })
    .on(DAY, step('LCD', { tcc: 'M' }))
    .thenReturned('freight.element.changes')
    .on(DAY, step('LAD', { hmc: 'HH', rvc: '1' }))
    .on(DAY, step('LDD', { tcc: null, lcl: null }))
    .thenReturned({ field: 'tcc' }, { field: 'lcl' })
    .on(DAY, step('LDD', { rvc: null }))
    .on(DAY, step('LCD', { tcc: 'A' }));
  const changed = { ...freight, hmc: 'HH', tcc: 'A' };
  expect([told.record.freight, told.sent('KCD')[0].segments]).toEqual([
    changed,
    { freight: changed },
  ]);
});

it('an LCZ changes standardization data, as an LCS does (LOLA guide)', () => {
  const told = story()
    .on(DAY, { dic: 'LCZ', standardization: { isc: '3' } })
    .thenReturned('standardization.code')
    .on(DAY, { dic: 'LCZ', standardization: { isc: '5' } })
    .thenOutputs({ dic: 'KNA' }, { dic: 'KCS', inputDic: 'LCZ' });
  expect(told.record.standardization).toEqual({ isc: '5' });
});
