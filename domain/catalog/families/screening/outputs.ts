// What interrogations and screenings answer with (Provisioning screening manual, 3.240 and 3.250).
import { flag, whole } from '../../../kernel/element';
import { carriedAs, described, group, list, required, type ValueOf } from '../../../kernel/shape';
import { INPUT_DIC, NSN, REPLACEMENT_NSN } from '../../elements/header';
import { IDENTIFICATION, NIIN_STATUS } from '../../elements/identification';
import { LINE } from '../../elements/management-data';
import { MOE_RULE } from '../../elements/moe-rules';
import { REFERENCE_NUMBER, SCREENING_TYPE } from '../../elements/references';
import { output } from '../../model/outputs/output';
import { FUTURE_ENTRY } from '../../model/record';
import { SEGMENTS } from '../../model/segments';

/** Segment Z, and the change that it announces (3.240.16). */
export const FUTURE_DATA = group({
  ...FUTURE_ENTRY.fields,
  inputDic: described(
    INPUT_DIC,
    'The DIC that asked for the change. For several changes to a line, it is LCM.',
  ),
});
export type FutureData = ValueOf<typeof FUTURE_DATA>;

/** Segment K, and the segments that were asked for and are recorded. */
export const FILE_DATA = group(
  {
    status: required(NIIN_STATUS),
    replacementNsn: REPLACEMENT_NSN,
    identification: described(
      IDENTIFICATION,
      'Segment A. With segment H alone, it has only the PMIC and the ADPE code.',
    ),
    ...SEGMENTS,
    moreReferences: flag(
      'more reference numbers',
      'The item has more than these 25 reference numbers. An LTI gives all.',
      { cardCode: 'XMOR' },
    ),
    moeRules: list(MOE_RULE),
    cmd: list(LINE),
    future: list(FUTURE_DATA, { cardCode: 'XFUT' }),
  },
  { title: 'FileData', cardCode: 'XFIL' },
);
export type FileData = ValueOf<typeof FILE_DATA>;

export type ScreeningType = ValueOf<typeof SCREENING_TYPE>;

export const FILE_DATA_ANSWER = { fileData: required(FILE_DATA) };
export const SUCCESSOR_ANSWER = {
  ...FILE_DATA_ANSWER,
  replaces: required({ ...NSN, name: 'replaced NSN', cardCode: 'XRPS' }),
};
export const REFERENCE_ANSWER = {
  reference: required(described(REFERENCE_NUMBER, 'The reference number, as the LSR gave it.')),
};
export const MATCH_ANSWER = {
  ...REFERENCE_ANSWER,
  matched: described(REFERENCE_NUMBER, 'The reference number, as the item has it.'),
  fileData: described(FILE_DATA, 'Past the twentieth match, there is only the stock number.'),
};

export const KIR = output('KIR', 'Interrogation results', FILE_DATA_ANSWER);
export const KIS = output('KIS', 'Results of screening by NIIN', FILE_DATA_ANSWER);
export const KFE = output(
  'KFE',
  'File data for the replacement of a cancelled item',
  SUCCESSOR_ANSWER,
);
export const KMT = output('KMT', 'File data for the preferred item', SUCCESSOR_ANSWER);
export const KTN = output('KTN', 'None of the data that was asked for is recorded', {});
export const KSR = output('KSR', 'Results of screening by reference number follow', {
  screening: required(SCREENING_TYPE),
});
export const KMR = output('KMR', 'A reference number has matches', {
  ...REFERENCE_ANSWER,
  matches: required(carriedAs('XMTC', whole('matches', 1))),
});
export const KNR = output('KNR', 'No match', REFERENCE_ANSWER);
export const KMS = output('KMS', 'A match is security classified', REFERENCE_ANSWER);
export const KMN = output('KMN', "A match is another NATO country's item", {
  reference: REFERENCE_NUMBER,
});

/** One for each degree of match (3.230). */
export const MATCHES = {
  KMH: output('KMH', 'Actual match', MATCH_ANSWER),
  KMQ: output('KMQ', 'Probable match', MATCH_ANSWER),
  KMG: output('KMG', 'Possible match', MATCH_ANSWER),
  KME: output('KME', 'Exact match', MATCH_ANSWER),
  KMP: output('KMP', 'Partial match', MATCH_ANSWER),
  KMA: output('KMA', 'Association match', MATCH_ANSWER),
};
