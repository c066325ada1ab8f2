// The notices that have several senders: families, the daily cycle, imports and the annual price change.
import { choice, flag, text } from '../../../kernel/element';
import { described, list, required, type ValuesOf } from '../../../kernel/shape';
import { TYPES_OF_CHANGE } from '../../codes/types-of-change';
import { EFFECTIVE_DATE, REPLACEMENT_NSN } from '../../elements/header';
import { CMD_ELEMENTS, LINE, PHRASE_ELEMENTS } from '../../elements/management-data';
import { INDICATOR } from './answers';
import {
  CANCELLATION_NOTICE,
  CLASS_NOTICE,
  LINE_NOTICE,
  RULE_NOTICE,
  SEGMENT_NOTICE,
} from './bodies';
import { output } from './output';

const SERVICE_LINE = { ...LINE, name: "Service's line" };

export const KIF = output(
  'KIF',
  'A change is pending',
  {
    ...LINE_NOTICE,
    serviceCmd: described(
      SERVICE_LINE,
      'The second line of a transaction with maintenance action code MS.',
    ),
  },
  RULE_NOTICE,
  CLASS_NOTICE,
  CANCELLATION_NOTICE,
);

/** Vol. 6, 6.2.11.h(3) gives indicator I, and 6.3.5.c the reminder. */
export const KIM = output('KIM', "The manager's line, for the supported Services", {
  ...LINE_NOTICE,
  indicator: choice(INDICATOR.name, ['A', 'C', 'I'], {
    drn: INDICATOR.drn,
    codec: INDICATOR.codec,
    description:
      "A and C are as in a KNA. I: the recipient's own line is kept for it, so it need not respond.",
  }),
  serviceCmd: described(
    SERVICE_LINE,
    "With indicator I, it is the recipient's line as it will be.",
  ),
  reminder: flag(
    'reminder',
    'This is the second KIM to a Service that adopted the item and has sent no CMD.',
    { cardCode: 'XREM' },
  ),
});

export const KAM = output('KAM', 'A line was added', LINE_NOTICE);
export const KCM = output('KCM', 'A line was changed', LINE_NOTICE);
export const KDM = output('KDM', 'A line was deleted', LINE_NOTICE);

export const KSS = output('KSS', 'Source of supply update', {
  effectiveDate: required(EFFECTIVE_DATE),
  action: required(
    choice('action', ['added', 'changed', 'deleted', 'inactivated'], { cardCode: 'XACT' }),
  ),
  sos: CMD_ELEMENTS.sos,
  formerSos: text('former source of supply', 'S9I', { cardCode: 'XFSS' }),
  cmd: required(LINE),
});

export const KAU = output('KAU', 'A MOE Rule was added', RULE_NOTICE);
export const KCU = output('KCU', 'A MOE Rule was changed', RULE_NOTICE);
export const KDU = output('KDU', 'A MOE Rule was deleted', RULE_NOTICE);
export const KAT = output('KAT', 'A storage rule was added or deleted', RULE_NOTICE);

/** The annual price change (vol. 6, 6.9.2.b). */
const PRICE_NOTICE = {
  effectiveDate: required(EFFECTIVE_DATE),
  unitPrice: required(CMD_ELEMENTS.unitPrice),
  cards: required(
    list(text('card', 'KCDZ024KZKZ272130000001'), {
      description: "The notice in the manual's 80 positions: one line or two, by recipient.",
    }),
  ),
};

export const KAD = output('KAD', 'A data element was added', RULE_NOTICE, SEGMENT_NOTICE);
export const KCD = output(
  'KCD',
  'A data element was changed, or the annual price',
  RULE_NOTICE,
  PRICE_NOTICE,
  SEGMENT_NOTICE,
);
export const KDD = output('KDD', 'A data element was deleted', RULE_NOTICE, SEGMENT_NOTICE);

export const KAR = output('KAR', 'A reference number was added', SEGMENT_NOTICE);
export const KCR = output('KCR', 'A reference number was changed', SEGMENT_NOTICE);
export const KDR = output('KDR', 'A reference number was deleted', SEGMENT_NOTICE);
export const KCS = output('KCS', 'Standardization data was changed', SEGMENT_NOTICE);

export const KCG = output('KCG', 'The supply class was changed', CLASS_NOTICE);

export const KKD = output('KKD', 'Cancelled as a duplicate', CANCELLATION_NOTICE);
export const KKE = output('KKE', 'Cancelled with replacement', CANCELLATION_NOTICE);
export const KKU = output('KKU', 'Cancelled, use another', CANCELLATION_NOTICE);
export const KKV = output('KKV', 'Cancelled as invalid', CANCELLATION_NOTICE);
export const KKI = output('KKI', 'Cancelled as inactive', CANCELLATION_NOTICE);

const CLOSEOUT_NOTICE = {
  typeOfChange: required(
    choice('type of change', [...TYPES_OF_CHANGE.keys()], {
      table: TYPES_OF_CHANGE,
      cardCode: 'XTOC',
    }),
  ),
  effectiveDate: required(EFFECTIVE_DATE),
  relatedNsn: text('related NSN', REPLACEMENT_NSN.example, {
    description: "The replacement, or the item's NSN in its new class.",
    drn: PHRASE_ELEMENTS.relatedNsn.drn,
    codec: 'stockNumber',
  }),
  revoked: flag('revoked', 'An earlier notice no longer holds.', { cardCode: 'XRVK' }),
};
export type CloseoutNotice = ValuesOf<typeof CLOSEOUT_NOTICE>;

/** DLAM 4140.2 ch. 28, 228104.c. */
export const ZRY = output('ZRY', 'Closeout notice for a supply center', CLOSEOUT_NOTICE);

export const SHARED_NOTICES = [
  ...[KIF, KIM, KAM, KCM, KDM, KSS, KAU, KCU, KDU, KAT, KAD, KCD, KDD],
  ...[KAR, KCR, KDR, KCS, KCG, KKD, KKE, KKU, KKV, KKI, ZRY],
];
