import { PRICE_VALIDATION } from '../../codes/management-codes';
import { MOE } from '../../codes/organizations';
import type { CmdData, LineKey } from '../../model/line';

const POSITION = 6;
const NOT_VALIDATED = 'N';

export const isAirForceLine = ({ moe, usingService }: LineKey): boolean =>
  moe === MOE.airForce && usingService !== 'I';

export const priceValidationOf = (line: CmdData | undefined): string | undefined =>
  /[^ -]/.exec(line?.managementControl?.charAt(POSITION) ?? '')?.[0];

/**
 * An Air Force line always has a price validation code: the submitted one, else the recorded one
 * if it is valid, else N (vol. 6, 6.2.8.c, 6.2.9.c and 6.2.10.c).
 */
export function withPriceValidation(line: CmdData, ...candidates: (string | undefined)[]): CmdData {
  const code = candidates.find((each) => each && PRICE_VALIDATION.includes(each)) ?? NOT_VALIDATED;
  const others = (line.managementControl ?? '').slice(0, POSITION).padEnd(POSITION);
  return { ...line, managementControl: others + code };
}
