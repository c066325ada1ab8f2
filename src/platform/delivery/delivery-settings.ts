import { bad, listOf, ok, type Parser } from '../../../domain/kernel/values/parsed';
import { Environment, parseSecondsAsMs } from '../environment';
import { type Network, parseNetworks } from './target-guard';

/** The seconds between a webhook's tries, which come to about a day in all. */
const PAUSES = [1, 5, 15, 60, 300, 900, 1_800, 3_600, 7_200, 14_400, 28_800, 28_800];

const parseKey: Parser<string> = (text) =>
  text.length >= 32
    ? ok(text)
    : bad('It needs at least 32 characters. "openssl rand -hex 32" makes a good one.');

/** docs/reference/delivery.md describes each variable. */
export class DeliverySettings {
  readonly allowed: readonly Network[];
  readonly timeoutMs: number;
  readonly pausesMs: readonly number[];
  readonly key?: string;

  constructor(variables: NodeJS.ProcessEnv) {
    const environment = new Environment(variables);
    this.allowed = environment.read('FLIS_WEBHOOK_ALLOW_PRIVATE', parseNetworks) ?? [];
    this.timeoutMs = environment.read('FLIS_WEBHOOK_TIMEOUT', parseSecondsAsMs) ?? 15_000;
    this.pausesMs =
      environment.read('FLIS_WEBHOOK_RETRIES', listOf(parseSecondsAsMs)) ??
      PAUSES.map((each) => each * 1_000);
    this.key = environment.read('FLIS_WEBHOOK_KEY', parseKey);
    environment.failIfWrong();
  }
}
