import { AUDIT_FINDING } from '../../../../domain/kernel/audit/finding';
import { instant, text, whole, yesOrNo } from '../../../../domain/kernel/element';
import { described, group, list, required, type ValueOf } from '../../../../domain/kernel/shape';

export const VERIFICATION = group(
  {
    ok: required(yesOrNo('sound', 'Nothing was found.')),
    events: required(whole('events', 42)),
    streams: required(whole('streams', 7)),
    inputs: required(whole('inputs', 3)),
    underWay: required(
      described(
        whole('under way', 0),
        'Inputs and due work that were in hand when the log was read. Their ends were not checked.',
      ),
    ),
    seal: group(
      {
        sealedAt: required(instant('instant of sealing')),
        events: required(whole('events that were sealed', 42)),
        publicKey: required(text('key that signed', '')),
      },
      { description: 'The seal, when one was given and holds.' },
    ),
    problems: required(whole('problems', 0)),
    findings: required(
      list(AUDIT_FINDING, {
        description: 'The first of the problems. Those of single events come first, in log order.',
      }),
    ),
  },
  { title: 'Verification' },
);

export type Verification = ValueOf<typeof VERIFICATION>;
