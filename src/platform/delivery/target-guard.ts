// Keeps a webhook from being aimed at the network that the service stands in.
import { lookup } from 'node:dns/promises';
import ipaddr from 'ipaddr.js';
import {
  bad,
  listOf,
  ok,
  type Parsed,
  type Parser,
  quote,
} from '../../../domain/kernel/values/parsed';
import { codeOf, messageOf } from '../errors';

type Address = ipaddr.IPv4 | ipaddr.IPv6;
export type Network = readonly [Address, number];
export type Resolver = (host: string) => Promise<readonly string[]>;

export const systemResolver: Resolver = async (host) =>
  (await lookup(host, { all: true })).map(({ address }) => address);

const parseNetwork: Parser<Network> = (text) =>
  ipaddr.isValidCIDR(text.trim())
    ? ok(ipaddr.parseCIDR(text.trim()))
    : bad(`${quote(text)} is not true, false or a network such as 10.1.0.0/16.`);

export const parseNetworks: Parser<Network[]> = (text) =>
  /^(false|0)$/i.test(text)
    ? ok([])
    : listOf(parseNetwork)(/^(true|1)$/i.test(text) ? '0.0.0.0/0,::/0' : text);

export const parseTarget: Parser<string> = (text) => {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.protocol !== 'https:' && url?.protocol !== 'http:')
    return bad(`${quote(text)} is not an http or https URL.`);
  if (url.username || url.password)
    return bad('The URL would put a password in the log. Check the signature instead.');
  return url.href.length > 2_000 ? bad('The URL is over 2,000 characters long.') : ok(url.href);
};

const isIn = (address: Address, [base, bits]: Network): boolean =>
  address.kind() === base.kind() && address.match(base, bits);

const GLOBAL_IPV6 = ipaddr.parseCIDR('2000::/3');

/** It lists what is known to be public, so a range that nobody thought of is refused too. */
const isPublic = (address: Address): boolean =>
  address.range() === 'unicast' && (address.kind() === 'ipv4' || isIn(address, GLOBAL_IPV6));

/** The addresses that may be connected to. One bad address among a name's refuses them all. */
export async function checkTarget(
  url: URL,
  allowed: readonly Network[],
  resolve: Resolver,
): Promise<Parsed<readonly string[]>> {
  const host = url.hostname.replace(/^\[|\]$/g, '');
  let addresses: readonly string[];
  try {
    addresses = ipaddr.isValid(host) ? [host] : await resolve(host);
  } catch (error) {
    return bad(`Cannot find the address of ${host}: ${codeOf(error) || messageOf(error)}.`);
  }
  if (addresses.length === 0) return bad(`${host} has no address.`);
  const refused = addresses
    .map((address) => ipaddr.process(address))
    .find((address) => !isPublic(address) && !allowed.some((network) => isIn(address, network)));
  if (!refused) return ok(addresses);
  const subject = ipaddr.isValid(host) ? host : `${host} leads to ${refused.toString()}, which`;
  return bad(`${subject} is not a public address. FLIS_WEBHOOK_ALLOW_PRIVATE can allow it.`);
}
