// LCI changes the NIIN status of an item in use. A cancellation sets the other statuses.
import { codes } from '../../../kernel/code-table';
import { rule } from '../../../kernel/rule';
import { required, type ValuesOf } from '../../../kernel/shape';
import { statusAmong } from '../../elements/identification';
import { type Case, family } from '../../intake/family';
import { input } from '../../intake/input-type';
import { maintain } from '../../intake/maintenance';
import { NO_DATE } from '../../intake/reading';
import type { ItemEvent } from '../../model/events';
import { SEGMENT_NOTICE } from '../../model/outputs/bodies';
import { output } from '../../model/outputs/output';
import { atOnce, segmentNotice } from '../../notices/segment-notices';
import { lola } from '../../sources';

const KCI = output('KCI', 'The NIIN status was changed', SEGMENT_NOTICE);

const BODY = {
  effectiveDate: NO_DATE,
  status: required(statusAmong(codes('0 1 6 9 S'))),
};

type StatusCase = Case<ValuesOf<typeof BODY>>;

const RULES = [
  rule<StatusCase>({
    id: 'status.changes',
    source: lola('NIIN status code change'),
    code: 'SM',
    field: 'status',
    summary: 'An LCI gives another NIIN status than the recorded one: 0, 1, 6, 9 or S.',
    check: ({ body: { status: value }, item }) =>
      item.status === value
        ? { value, message: `The item already has status ${value}. Nothing needs to be sent.` }
        : undefined,
  }),
];

function approve(transaction: StatusCase): ItemEvent[] {
  const { status } = transaction.body;
  return [
    { type: 'ItemIdentified', data: { ...atOnce(transaction), identity: { status } } },
    segmentNotice(KCI, transaction, { status }),
  ];
}

export const statusFamily = family({
  inputs: {
    LCI: input({ title: 'Change the NIIN status', topic: 'Identification', rank: 1, body: BODY }),
  },
  outputs: [KCI],
  rules: RULES,
  decide: maintain(RULES, approve),
});
