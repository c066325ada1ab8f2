import { hash, randomBytes } from 'node:crypto';

/** `flis_<id>_<secret>`. The id is public, and names the token's stream. */
export function newToken(): { id: string; token: string } {
  const id = randomBytes(6).toString('hex');
  return { id, token: `flis_${id}_${randomBytes(32).toString('hex')}` };
}

export const idOfToken = (token: string): string | undefined =>
  /^flis_([0-9a-f]{12})_[0-9a-f]{64}$/.exec(token)?.[1];

/** The secret is 256 random bits, so a fast hash is enough. */
export const hashOfToken = (token: string): string => hash('sha256', token);
