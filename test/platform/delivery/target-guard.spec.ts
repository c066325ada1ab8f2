// The guard is a function of a URL and a resolver. Nothing here makes a connection or a look-up.
import { must } from '../../../domain/kernel/values/parsed';
import { DeliverySettings } from '../../../src/platform/delivery/delivery-settings';
import {
  checkTarget,
  parseNetworks,
  parseTarget,
} from '../../../src/platform/delivery/target-guard';

const check = (host: string, addresses: string[] = [], allow = 'false') =>
  checkTarget(new URL(`https://${host}/`), must(parseNetworks(allow)), async () => addresses);

const refused = { ok: false, problem: expect.stringContaining('not a public address') };

it.each([
  ...['127.0.0.1', '127.1', '2130706433', '0x7f000001', '0177.0.0.1', '0.0.0.0'],
  ...['10.0.0.1', '172.16.0.1', '192.168.0.1', '169.254.1.1', '100.64.0.1', '224.0.0.1'],
  ...['[::1]', '[::]', '[fe80::1]', '[fd00::1]', '[fec0::1]', '[::ffff:10.0.0.1]', '[::10.0.0.1]'],
  ...['[64:ff9b::10.0.0.1]', '[2002:a00:1::]'],
])('refuses %s unless private targets are allowed', async (host) => {
  expect(await check(host)).toEqual(refused);
  expect(await check(host, [], 'true')).toMatchObject({ ok: true });
});

it("gives a name's addresses when all are public, and refuses it when one is not", async () => {
  const addresses = ['93.184.216.34', '2606:2800:220:1::1'];
  expect(await check('supply.example', addresses)).toEqual({ ok: true, value: addresses });
  expect(await check('supply.example', [...addresses, '10.0.0.1'])).toEqual(refused);
});

it('allows only the networks that are named', async () => {
  expect(await check('supply.example', ['10.1.2.3'], '10.1.0.0/16')).toMatchObject({ ok: true });
  expect(await check('supply.example', ['10.2.2.3'], '10.1.0.0/16')).toEqual(refused);
  expect(await check('supply.example', ['fd00::1'], '10.1.0.0/16')).toEqual(refused);
});

it('says when a name does not resolve', async () => {
  const resolve = () => Promise.reject({ code: 'ENOTFOUND' });
  expect(await checkTarget(new URL('https://supply.example'), [], resolve)).toEqual({
    ok: false,
    problem: 'Cannot find the address of supply.example: ENOTFOUND.',
  });
  expect(await check('supply.example', [])).toMatchObject({ ok: false });
});

it.each(['supply.example', 'ftp://supply.example', 'https://me:word@supply.example'])(
  'takes no URL such as %s',
  (url) => expect(parseTarget(url).ok).toBe(false),
);

it.each([
  ['FLIS_WEBHOOK_ALLOW_PRIVATE', 'please'],
  ['FLIS_WEBHOOK_TIMEOUT', '0'],
  ['FLIS_WEBHOOK_RETRIES', '1,soon'],
  ['FLIS_WEBHOOK_KEY', 'short'],
])('names %s when it is set to %s', (name, value) => {
  expect(() => new DeliverySettings({ [name]: value })).toThrow(name);
});
