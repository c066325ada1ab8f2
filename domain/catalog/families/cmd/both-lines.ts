// Maintenance action code MS changes a Service's own line and its line as manager together. Some
// values stay off the manager's line: the exceptions of vol. 6, 6.2.3.c(2), and 6.2.3.c(5).
import { codes } from '../../../kernel/code-table';
import { compact } from '../../../kernel/values/objects';
import { MOE } from '../../codes/organizations';
import type { CmdData } from '../../model/line';
import type { Standing } from '../../model/standing';

const FABRICATE = 'JCL';

/** The AACs that become D on the manager's line (exceptions (a), (b) and (e)). */
function serviceOnlyAdvice({ activity, moe }: Standing): readonly string[] {
  if (activity === 'JN') return codes('A');
  if (moe === MOE.army) return codes('A B C M R');
  return moe === MOE.airForce ? codes('A B M') : [];
}

/** The phrases that go on the Service's line alone (exceptions (c), (d) and (f)). */
const serviceOnlyPhrases = ({ activity, moe }: Standing): readonly string[] =>
  codes(activity === 'JN' || moe === MOE.army ? 'L N Q R' : 'Q R');

/** The part of the submitted data that is for the manager's line. */
export function managersShare(
  given: CmdData,
  standing: Standing,
  recorded: CmdData | undefined,
  keepsAdvice = false,
): CmdData {
  const { aac, sos, phrases } = given;
  return compact({
    ...given,
    aac: aac && !keepsAdvice && serviceOnlyAdvice(standing).includes(aac) ? 'D' : aac,
    // Exception (g) takes the source from a table that is not public, so the recorded one stays.
    sos: standing.moe === MOE.airForce && sos === FABRICATE ? recorded?.sos : sos,
    reparability: undefined,
    managementControl: undefined,
    phrases: phrases?.filter(({ code }) => !serviceOnlyPhrases(standing).includes(code)),
  });
}
