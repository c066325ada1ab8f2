// What several notices carry after their header.
import { flag } from '../../../kernel/element';
import { described, group, required, requiring, type ValuesOf } from '../../../kernel/shape';
import { EFFECTIVE_DATE, NSN, REPLACEMENT_NSN } from '../../elements/header';
import { IDENTIFICATION, NEW_NSN, NIIN_STATUS, RENAMING } from '../../elements/identification';
import { LINE } from '../../elements/management-data';
import { RULE_EFFECT } from '../../elements/moe-rules';
import { SEGMENTS } from '../segments';
import { INDICATOR } from './answers';

export const LINE_NOTICE = {
  effectiveDate: required(EFFECTIVE_DATE),
  indicator: INDICATOR,
  cmd: required(
    described(LINE, 'The complete line. For a deletion, it is the line as it last stood.'),
  ),
  deleted: flag('deleted', 'The line ends.', { cardCode: 'XDEL' }),
};
export type LineNotice = ValuesOf<typeof LINE_NOTICE>;

export const RULE_NOTICE = {
  effectiveDate: described(EFFECTIVE_DATE, 'It is absent for a zero effective date.'),
  ...requiring(RULE_EFFECT, 'moeRules', 'removedRules'),
};
export type RuleNotice = ValuesOf<typeof RULE_NOTICE>;

export const SEGMENT_NOTICE = {
  segments: required(
    group(
      { status: NIIN_STATUS, identification: IDENTIFICATION, ...SEGMENTS },
      {
        description: 'What was added or changed, complete. For a deletion, it is what was deleted.',
        cardCode: 'XSEG',
      },
    ),
  ),
};
export type SegmentNotice = ValuesOf<typeof SEGMENT_NOTICE>;

export const CLASS_NOTICE = {
  effectiveDate: required(EFFECTIVE_DATE),
  formerNsn: required({ ...NSN, name: 'former NSN', cardCode: 'XFNS' }),
  newNsn: required(NEW_NSN),
  identification: RENAMING,
};

export const CANCELLATION_NOTICE = {
  effectiveDate: required(EFFECTIVE_DATE),
  status: required({ ...NIIN_STATUS, example: '5' }),
  replacementNsn: REPLACEMENT_NSN,
};
