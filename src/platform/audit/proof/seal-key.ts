import { createPrivateKey, generateKeyPairSync, type KeyObject } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { FlisError, messageOf } from '../../errors';

/** The Ed25519 key in a PEM file. A missing file is made, for its owner alone to read. */
export function sealKeyAt(path: string): { readonly key: KeyObject; readonly isNew: boolean } {
  try {
    const isNew = !existsSync(path);
    if (isNew) {
      const pem = generateKeyPairSync('ed25519').privateKey.export({
        type: 'pkcs8',
        format: 'pem',
      });
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, pem, { mode: 0o600, flag: 'wx' });
    }
    const key = createPrivateKey(readFileSync(path));
    if (key.asymmetricKeyType === 'ed25519') return { key, isNew };
    throw new Error(`its type is ${String(key.asymmetricKeyType)}`);
  } catch (cause) {
    throw new FlisError(
      'invalid',
      `Cannot use ${path} as an Ed25519 private key in PEM form, with no passphrase: ${messageOf(cause)}.`,
      { cause },
    );
  }
}
