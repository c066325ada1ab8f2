// The checks that every story makes must be able to fail.
import { itemTypeOf, requestTypeOf } from '../../domain/catalog/registry';
import { blade, screw } from '../support/catalog';
import { malformed } from '../support/described';
import { onlyDeclared } from '../support/guards';
import { DAY, lau, story, TABLE } from '../support/moe-rules';
import { change, given } from '../support/story';

afterEach(() => jest.restoreAllMocks());

describe('a decision that reads a fact', () => {
  const adoption = lau('KZ', '2027-03-01', 'M901');

  it('gets it when its DIC declares it', () => {
    story().on(DAY, adoption).thenApproved();
  });

  it('fails the story when its DIC does not, even though the story knows the fact', () => {
    jest.spyOn(itemTypeOf('LAU'), 'needs').mockReturnValue([]);
    expect(() => story().on(DAY, adoption)).toThrow(
      'An LAU read the fact table:moeRule/M901, which its needs() did not declare.',
    );
  });

  it('fails it for a request too', () => {
    jest.spyOn(requestTypeOf({ dic: 'LTI' })!.family, 'needs').mockReturnValue([]);
    expect(() => given(blade).on(DAY, { dic: 'LTI' })).toThrow(/LTI read the fact item:019000002/);
  });

  it('cannot find the others by listing them', () => {
    expect(Object.keys(onlyDeclared(['table:moeRule/M901'], TABLE))).toEqual([
      'table:moeRule/M901',
    ]);
  });
});

describe('an output', () => {
  const header = { to: ['KZ'], date: DAY, dcns: [] };
  const kss = { ...header, effectiveDate: DAY, action: 'added', cmd: screw.lines[0] };
  const send = (type: `K${string}`, data: typeof header) => given(screw).records({ type, data });

  it('passes when it is as described', () => {
    send('KSS', kss).thenOutputs({ dic: 'KSS', action: 'added' });
  });

  it.each([
    ['KXX', header, 'The registry describes no output KXX.'],
    ['KSS', { ...kss, colour: 'red' }, 'KSS.colour is not described'],
    ['KSS', { ...kss, cmd: { ...kss.cmd, colour: 'red' } }, 'KSS.cmd.colour is not described'],
    ['KSS', { ...kss, action: undefined }, 'KSS.action is missing'],
  ] as const)('fails the story otherwise (%#)', (type, data, message) => {
    expect(() => send(type, data)).toThrow(message);
  });
});

it('types a step and an expected output by its DIC (npm run lint:stories)', () => {
  const returned = { field: 'price' };
  given(screw)
    // @ts-expect-error An LCD has no such element.
    .on(DAY, change({ price: '13.10' }, '2027-03-01'))
    .thenOutputs({
      dic: 'KRE',
      errors: expect.arrayContaining([expect.objectContaining(returned)]),
    })
    // @ts-expect-error An LCI requires a status.
    .on(DAY, { dic: 'LCI' })
    .thenReturned({ field: 'status' })
    .on(DAY, malformed({ dic: 'LCI' }))
    .thenReturned({ field: 'status' });

  const approved = given(screw).on(DAY, { dic: 'LCI', status: '6' });
  // @ts-expect-error A KNA has no such field.
  expect(() => approved.thenOutputs({ dic: 'KNA', sos: 'S9I' }, { dic: 'KCI' })).toThrow();
});
