// What an assignment and a reinstatement both carry, and how an item is built from it.
import { ACTIVE } from '../../codes/niin-status';
import { isAnswer } from '../../model/outputs';
import { referenceClaim } from '../../intake/claim';
import { type Violation, violations } from '../../../kernel/rule';
import { type FieldReader } from '../../../kernel/field-reader';
import type { Control } from '../../intake/header';
import type { CalendarDate } from '../../../kernel/values/calendar-date';
import { compact } from '../../../kernel/values/objects';
import { oneOf } from '../../../kernel/values/parsed';
import { cmdFamily } from '../cmd/family';
import { type CmdRequest, readCmdRequest } from '../cmd/body';
import { codesToLookUp } from '../cmd/rules/content';
import type { Identity, ItemEvent } from '../../model/events';
import type { Case } from '../../intake/family';
import { evolveAll } from '../../model/item';
import { moeRuleFamily } from '../moe-rules/family';
import { readRuleRequest, type RuleRequest, rulesToLookUp } from '../moe-rules/body';
import { readCharacteristics, withCharacteristics } from '../characteristics/family';
import { IDENTIFICATION_ELEMENTS } from '../../elements/identification';
import { readFreight } from '../freight/family';
import { atOnce, segmentNotice } from '../../notices/segment-notices';
import { readGroup, refuseDate, requiredObject } from '../../intake/form';
import { readReferences, RECORDING_RULES, rivalsNeeded } from '../references/family';
import type {
  Characteristic,
  Freight,
  Identification,
  ReferenceNumber,
} from '../../model/segments';

export interface Description {
  readonly status?: string;
  readonly identification: Identification;
  readonly references: readonly ReferenceNumber[];
  readonly characteristics: readonly Characteristic[];
  readonly freight?: Freight;
  readonly rules: RuleRequest;
  readonly line: CmdRequest;
}

export const DESCRIPTION_FIELDS = [
  'effectiveDate',
  'status',
  'identification',
  'references',
  'characteristics',
  'freight',
  'moeRules',
  'mac',
  'cmd',
];

/** LNW and LBW describe an item without reference numbers, and so by its characteristics. */
export function readDescription(
  outer: FieldReader,
  { dic }: Control,
  today: CalendarDate,
): Description {
  refuseDate(outer, dic, today);
  const reader = outer.without('effectiveDate');
  const isDescribed = dic.endsWith('W');
  const group = requiredObject(reader, 'identification');
  return compact({
    status: reader.optional('status', oneOf(['0', 'S'])),
    identification: (group && readGroup(group, IDENTIFICATION_ELEMENTS, ['itemName'])) ?? {},
    references: readReferences(reader, isDescribed ? 0 : 1, 'with codes'),
    characteristics: withCharacteristics(
      [],
      readCharacteristics(reader, isDescribed ? 1 : 0, ['reply']),
    ),
    freight: readFreight(reader.object('freight')),
    rules: readRuleRequest(reader, { dic: 'LAU' }, today),
    line: readCmdRequest(reader, { dic: 'LAM' }, today),
  });
}

export const claimsOf = ({ references }: Description): string[] => references.map(referenceClaim);

export const factsFor = ({ references, rules, line }: Description): string[] => [
  ...rivalsNeeded(references),
  ...rulesToLookUp(rules),
  ...codesToLookUp(line),
];

/** Builds the record on a bare item. The MOE Rules pass an LAU's edits, and the line an LAM's. */
export function establish(
  transaction: Case<Description>,
  identity: Partial<Identity>,
): { errors: Violation[]; events: ItemEvent[] } {
  const { header, body, item, facts } = transaction;
  const { identification, references, freight, status = ACTIVE } = body;
  const characteristics = body.characteristics.length > 0 ? body.characteristics : undefined;
  const origin = atOnce(transaction);
  const events: ItemEvent[] = [];
  const errors = [
    ...transaction.errors,
    ...violations(RECORDING_RULES, { references, niin: item.niin, facts }),
  ];
  events.push({
    type: 'ItemIdentified',
    data: { ...origin, identity: { ...identity, status: ACTIVE, ...identification } },
  });
  if (references.length > 0)
    events.push({
      type: 'ReferencesChanged',
      data: { ...origin, recorded: references, removed: [] },
    });
  if (characteristics)
    events.push({ type: 'CharacteristicsChanged', data: { ...origin, characteristics } });
  if (freight) events.push({ type: 'FreightChanged', data: { ...origin, freight } });

  const take = (decided: readonly ItemEvent[]): boolean => {
    const answer = decided.find(isAnswer);
    events.push(...decided.filter((event) => event !== answer));
    if (answer?.type !== 'KNA') errors.push(...(answer?.data.errors ?? []));
    return answer?.type === 'KNA';
  };
  const member = { ...transaction, errors: [], packaged: ['LAU', 'LAM'] };
  // The line is judged by the standing that the rules give its submitter.
  const isManaged = body.rules.unreadable.includes('moeRules')
    ? false
    : take(
        moeRuleFamily.decide({
          ...member,
          header: { ...header, dic: 'LAU' },
          body: body.rules,
          item: evolveAll(item, events),
        }),
      );
  if (isManaged) {
    const managed = evolveAll(item, events);
    events.push(
      segmentNotice(
        'KAD',
        { ...transaction, item: managed },
        { status, identification, references, characteristics, freight },
      ),
    );
    take(
      cmdFamily.decide({
        ...member,
        header: { ...header, dic: 'LAM' },
        body: body.line,
        item: managed,
      }),
    );
  }
  // Last, because an LAM needs an active item (vol. 6, 6.2.11.m).
  if (status !== ACTIVE)
    events.push({ type: 'ItemIdentified', data: { ...origin, identity: { status } } });
  return { errors, events };
}
