import { hash } from 'node:crypto';

/** scripts/long-test.mjs sets these. CI takes the defaults, so that its runs are alike. */
export const FIRST_SEED = Number(process.env.TEST_SEED ?? 1);
export const countOr = (short: number) => Number(process.env.TEST_COUNT ?? short);

export function seeded(seed: number | string) {
  let drawn = 0;
  const fraction = () =>
    parseInt(hash('sha256', `${seed} ${(drawn += 1)}`).slice(0, 8), 16) / 2 ** 32;
  const below = (limit: number) => Math.floor(fraction() * limit);
  return {
    below,
    chance: (odds: number) => fraction() < odds,
    pick: <T>(choices: readonly T[]) => choices[below(choices.length)],
  };
}

export type Random = ReturnType<typeof seeded>;
