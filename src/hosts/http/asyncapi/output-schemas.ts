// A JSON Schema for each output. To describe a new DIC, add its body to BODIES.
import { TYPES_OF_CHANGE } from '../../../../domain/catalog/codes/types-of-change';
import { OUTPUT_NAMES, type OutputDic } from '../../../../domain/catalog/registry';
import {
  choice,
  cursor,
  date,
  flag,
  list,
  object,
  type Properties,
  ref,
  type Schema,
  text,
  whole,
} from '../../../platform/http/schema';
import {
  dcn,
  effectiveDate,
  newNsn,
  nsn,
  recipients,
  replacementNsn,
  status,
  successors,
} from '../openapi/catalog-schemas';
import { segments } from '../openapi/segment-schemas';

type Body = readonly [required: Properties, optional?: Properties];

const HEADER: Required<Body> = [
  {
    id: {
      type: 'string',
      format: 'uuid',
      description: 'It never changes. Use it to spot a repeat.',
    },
    cursor: cursor('Its place in this store. Later outputs sort after it.'),
    to: recipients,
    date: date('2027-01-15', 'The processing date on which it was due.'),
    dcns: list(dcn, 'The transactions behind it.'),
  },
  {
    nsn,
    inputDic: text('LCD'),
    generatedBy: {
      type: 'string',
      description: 'The rule by which the system made the change itself.',
    },
    origin: choice(['import'], 'An extract brought the change.'),
  },
];

const adding = ([required, optional]: Body, more: Properties): Body => [
  required,
  { ...optional, ...more },
];

const errors = list(ref('Error'));
const cmd = ref('Line');
const indicator = choice(['A', 'C'], 'A: a change was processed as an add. C: the reverse.');
const adjustment = object(
  { field: text('ciic'), source: text('DoD 4100.39-M vol. 6, 6.2.2.e') },
  { submitted: text('U'), recorded: text('7') },
);
const lineNotice: Body = [
  { effectiveDate, cmd },
  { indicator, deleted: flag('The line ends. `cmd` is the line as it last stood.') },
];

const ruleNotice: Body = [
  {
    moeRules: list(ref('MoeRule'), 'The rules that are added or changed, complete.'),
    removedRules: list(ref('MoeRule'), 'Those that are deleted or replaced, as they last stood.'),
  },
  { effectiveDate },
];
const cards = list({ type: 'string' }, "The notice in the manual's 80 positions.");

const segmentNotice: Body = [
  { segments: object({}, { status, identification: ref('Identification'), ...segments }) },
];
const classNotice: Body = [{ effectiveDate, formerNsn: nsn, newNsn }];
const cancellationNotice: Body = [{ effectiveDate, status }, { replacementNsn }];
const fileData = ref('FileData');
const replacement: Body = [{ fileData, replaces: nsn }];
const reference = ref('ReferenceNumber');
const match: Body = [{ reference }, { matched: reference, fileData }];

const each = (dics: readonly OutputDic[], body: Body): Record<string, Body[]> =>
  Object.fromEntries(dics.map((dic) => [dic, [body]]));

/** The forms that each DIC's body can take. */
const BODIES: Readonly<Partial<Record<OutputDic, readonly Body[]>>> = {
  KNA: [[{}, { effectiveDate, indicator, adjustments: list(adjustment) }]],
  KRE: [[{ errors }]],
  KRU: [[{ errors }]],
  KFS: [
    [
      { errors, status: text('4', 'The NIIN status code.') },
      { replacementNiin: text('019000004'), replacementNsn, successors },
    ],
  ],
  KFU: [
    [
      { originalDcn: dcn, originalDic: text('LCD') },
      {
        condition: choice(
          ['AX', 'CX', 'FX'],
          'AX approved, FX approved with a change, CX not on file.',
        ),
        suspenseStatus: text('cleared'),
        answerDic: text('KNA'),
        originalErrors: errors,
        lines: list(cmd),
      },
    ],
  ],
  KIF: [adding(lineNotice, { serviceCmd: cmd }), ruleNotice, classNotice, cancellationNotice],
  KIM: [
    adding(lineNotice, {
      indicator: choice(['A', 'C', 'I'], "As in a KNA; or I: the recipient's line is kept for it."),
      serviceCmd: cmd,
      reminder: flag('The recipient adopted the item, and has sent no CMD.'),
    }),
  ],
  KAM: [lineNotice],
  KCM: [lineNotice],
  KDM: [lineNotice],
  KSS: [
    [
      { effectiveDate, action: choice(['added', 'changed', 'deleted', 'inactivated']), cmd },
      { sos: text('SMS'), formerSos: text('S9I') },
    ],
  ],
  KAU: [ruleNotice],
  KCU: [ruleNotice],
  KDU: [ruleNotice],
  KAT: [ruleNotice],
  KAD: [ruleNotice, segmentNotice],
  KCD: [ruleNotice, [{ effectiveDate, unitPrice: text('13.10'), cards }], segmentNotice],
  KDD: [ruleNotice, segmentNotice],
  KDZ: [[{ effectiveDate, withdrawn: list(dcn), requester: text('KZ') }]],
  ...each(
    ['KAR', 'KCR', 'KDR', 'KAS', 'KCS', 'KDS', 'KAF', 'KCF', 'KDF', 'KCC', 'KCI'],
    segmentNotice,
  ),
  KCG: [classNotice],
  ...each(['KKD', 'KKE', 'KKU', 'KKV', 'KKI'], cancellationNotice),
  ZRY: [
    [
      { effectiveDate, typeOfChange: choice([...TYPES_OF_CHANGE.keys()]) },
      { relatedNsn: replacementNsn, revoked: flag('An earlier notice no longer holds.') },
    ],
  ],
  ...each(['KIR', 'KIS'], [{ fileData }]),
  ...each(['KFE', 'KMT'], replacement),
  KTN: [[{}]],
  KSR: [[{ screening: text('P') }]],
  KMR: [[{ reference, matches: whole(1) }]],
  ...each(['KMH', 'KMQ', 'KMG', 'KME', 'KMP', 'KMA'], match),
  ...each(['KNR', 'KMS'], [{ reference }]),
  KMN: [[{}, { reference }]],
};

/** Every schema is open, so that a new field breaks no subscriber. One with no body is its header. */
export function outputSchema(dic: OutputDic, bodies: readonly Body[] = BODIES[dic] ?? []): Schema {
  const form = ([required, optional]: Body = [{}]): Schema =>
    object({ dic: choice([dic]), ...HEADER[0], ...required }, { ...HEADER[1], ...optional });
  return {
    description: OUTPUT_NAMES[dic],
    ...(bodies.length > 1 ? { anyOf: bodies.map(form) } : form(bodies[0])),
  };
}
