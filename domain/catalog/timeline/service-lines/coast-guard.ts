// How the Coast Guard's line follows the manager's: DoD 4100.39-M vol. 6, app. 6-2-D part 4. A
// first line and a changed one are made in the same way.
import { omit } from '../../../kernel/values/objects';
import { I_AND_S_MASTER } from '../../codes/phrase-codes';
import {
  among,
  commonData,
  type GeneratedLine,
  isIAndSPhrase,
  type ServiceCase,
  serviceRule,
} from './case';

export const COAST_GUARD = {
  consumable: serviceRule(
    'coast-guard.consumable',
    '4',
    "At level 5D, 5G, 5H or 67 the Coast Guard's line is the manager's, less Service data and order of use.",
  ),
  nonconsumable: serviceRule(
    'coast-guard.nonconsumable',
    '4',
    "At level 8D it is the Lead Service's, less Service and I&S data. XH has its own source and codes.",
  ),
  deleted: serviceRule(
    'coast-guard.deleted',
    '4',
    "The Coast Guard's line ends with its MOE Rule, or when the item is cancelled.",
  ),
};

export const COAST_GUARD_LEVELS = '5D 5G 5H 67 8D';

export function coastGuardLine({ rule, manager }: ServiceCase): GeneratedLine | undefined {
  const { phrases = [] } = manager;
  if (!among(rule.sicaLoa, COAST_GUARD_LEVELS)) return undefined;
  if (rule.sicaLoa !== '8D') {
    const kept = phrases
      .filter(({ code }) => code !== I_AND_S_MASTER && code !== 'U')
      .map((phrase) => omit(phrase, 'orderOfUse', 'jumpTo'));
    return {
      cmd: { ...commonData(manager), phrases: kept },
      by: COAST_GUARD.consumable,
      kim: 'normal',
    };
  }
  const cmd = {
    ...commonData(manager),
    ...(rule.sica === 'XH' && { sos: 'ZQC', reparability: 'R', managementControl: 'A' }),
    phrases: phrases.filter((phrase) => !isIAndSPhrase(phrase)),
  };
  return { cmd, by: COAST_GUARD.nonconsumable, kim: 'none' };
}
