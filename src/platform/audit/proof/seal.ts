// A seal is a signed statement of a log's first events. docs/reference/audit.md describes its form.
import { createHash, createPublicKey, type KeyObject, sign, verify } from 'node:crypto';
import { plainToInstance } from 'class-transformer';
import { Equals, IsInt, IsISO8601, IsNumber, IsString, validateSync } from 'class-validator';
import { stringify } from 'safe-stable-stringify';
import type { AuditFinding } from '../../../../domain/kernel/audit/finding';
import { isObject, omit } from '../../../../domain/kernel/values/objects';
import { FlisError } from '../../errors';
import { About } from '../../parameters/constraints';

const FORMAT = 'flis-seal';
const VERSION = 1;

export class Seal {
  @About('It marks the JSON as a seal.', FORMAT)
  @Equals(FORMAT)
  readonly format!: typeof FORMAT;

  @About("The version of the seal's form.", String(VERSION))
  @IsNumber()
  readonly version!: number;

  @About('When it was signed.')
  @IsISO8601()
  readonly sealedAt!: string;

  @About('How many events it covers, from the start of the log.', '42')
  @IsInt()
  readonly events!: number;

  @About("The sum of those events' hashes.")
  @IsString()
  readonly sha256!: string;

  @About('The 32 bytes of an Ed25519 key, in base64url.')
  @IsString()
  readonly publicKey!: string;

  @About('It covers all the other members.')
  @IsString()
  readonly signature!: string;
}

const faultyMembers = (value: object): string[] =>
  validateSync(plainToInstance(Seal, value)).map(({ property }) => property);

/** Sums events' hashes in log order. Positions take no part, so a seal survives a restore. */
export class LogSum {
  events = 0;
  private readonly sum = createHash('sha256');

  constructor(private readonly most = Infinity) {}

  add(hash: string): void {
    if (this.events === this.most) return;
    this.events += 1;
    this.sum.update(`${hash}\n`);
  }

  get sha256(): string {
    return this.sum.copy().digest('hex');
  }
}

const signedBytes = (statement: object): Buffer => Buffer.from(stringify(statement));

export function signSeal({ events, sha256 }: LogSum, key: KeyObject, now: Date): Seal {
  const { x: publicKey = '' } = createPublicKey(key).export({ format: 'jwk' });
  const sealedAt = now.toISOString();
  const statement = {
    format: FORMAT,
    version: VERSION,
    sealedAt,
    events,
    sha256,
    publicKey,
  } as const;
  return { ...statement, signature: sign(null, signedBytes(statement), key).toString('base64url') };
}

/**
 * Takes anything that claims to be a seal. A fault in its other members is a finding, not a
 * refusal.
 */
export function asSeal(value: unknown, name: string): Seal {
  if (!isObject(value) || faultyMembers(value).some((each) => ['format', 'version'].includes(each)))
    throw new FlisError('invalid', `${name} is not a seal. "flis audit seal" writes one.`);
  if (value.version !== VERSION)
    throw new FlisError('invalid', `${name} is a seal from a newer version of flis. Upgrade.`);
  return value as unknown as Seal;
}

function isSigned(seal: Seal): boolean {
  try {
    const key = createPublicKey({
      key: { kty: 'OKP', crv: 'Ed25519', x: seal.publicKey },
      format: 'jwk',
    });
    const signature = Buffer.from(seal.signature, 'base64url');
    return verify(null, signedBytes(omit(seal, 'signature')), key, signature);
  } catch {
    return false;
  }
}

/** `sum` covers at most as many events as the seal does. */
export function checkSeal(
  seal: Seal,
  sum: LogSum,
  signer = seal.publicKey,
): AuditFinding | undefined {
  const broken = (message: string): AuditFinding => ({ kind: 'seal', message });
  if (faultyMembers(seal).length > 0 || !isSigned(seal))
    return broken('The seal does not match its signature. It was altered.');
  if (signer !== seal.publicKey)
    return broken(`The seal was signed by the key ${seal.publicKey}, not by ${signer}.`);
  if (sum.events < seal.events) {
    return broken(
      `The log has ${sum.events} events, but ${seal.events} were sealed at ${seal.sealedAt}. Events were removed, or this is another log.`,
    );
  }
  return sum.sha256 === seal.sha256
    ? undefined
    : broken(
        `The first ${seal.events} events are not those that were sealed at ${seal.sealedAt}. History was rewritten, or this is another log.`,
      );
}
