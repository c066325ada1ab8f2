import { createHmac, randomBytes } from 'node:crypto';
import { linkSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Injectable } from '@nestjs/common';
import type { SecretSeed } from '../../../domain/kernel/delivery/subscription';
import { codeOf, FlisError, messageOf } from '../errors';
import { Settings } from '../store/settings';
import { DeliverySettings } from './delivery-settings';

const derive = (key: string, purpose: string): Buffer =>
  createHmac('sha256', key).update(purpose).digest();

const idOf = (key: string): string => derive(key, 'key-id').toString('hex', 0, 8);

/** Derives signing secrets from a key outside the log, so no auditor or export can learn one. */
@Injectable()
export class Secrets {
  private readonly path: string;
  private readonly sharedStore?: string;
  private readonly givenKey?: string;

  constructor({ dataDir, shared }: Settings, { key }: DeliverySettings) {
    this.path = join(dataDir, 'webhook.key');
    this.sharedStore = shared?.kind;
    this.givenKey = key;
  }

  newSeed(): SecretSeed {
    const key = this.readKey() ?? this.makeKey();
    return { keyId: idOf(key), salt: randomBytes(16).toString('hex') };
  }

  /** Undefined when the seed was drawn under another key than this instance has. */
  from({ keyId, salt }: SecretSeed): string | undefined {
    const key = this.readKey();
    if (!key || idOf(key) !== keyId) return undefined;
    return `whsec_${derive(key, `secret:${salt}`).toString('base64')}`;
  }

  /** The file is read at each use, because another process or an operator may have replaced it. */
  private readKey(): string | undefined {
    try {
      return this.givenKey ?? (readFileSync(this.path, 'utf8').trim() || undefined);
    } catch (cause) {
      if (codeOf(cause) !== 'ENOENT') throw this.unusable(messageOf(cause));
      return undefined;
    }
  }

  /** A link appears whole and never replaces a file, so racing processes end with one key. */
  private makeKey(): string {
    // Beside a shared log the folder is one instance's cache, and no place for a key.
    if (this.sharedStore) {
      throw new FlisError(
        'conflict',
        `With ${this.sharedStore}, give every instance the same FLIS_WEBHOOK_KEY before you register a webhook. "openssl rand -hex 32" makes one.`,
      );
    }
    const draft = `${this.path}.${randomBytes(4).toString('hex')}`;
    try {
      writeFileSync(draft, `${randomBytes(32).toString('hex')}\n`, { mode: 0o600, flush: true });
      linkSync(draft, this.path);
    } catch (cause) {
      if (codeOf(cause) !== 'EEXIST') throw this.unusable(messageOf(cause));
    } finally {
      rmSync(draft, { force: true });
    }
    const key = this.readKey();
    if (!key) throw this.unusable('it is empty');
    return key;
  }

  private unusable(why: string): FlisError {
    return new FlisError(
      'unavailable',
      `Cannot use ${this.path}: ${why}. Mend it, or set FLIS_WEBHOOK_KEY.`,
    );
  }
}
