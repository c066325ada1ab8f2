// What an assignment and a reinstatement both carry, and how an item is built from it.
import { codes } from '../../../kernel/code-table';
import type { FieldReader } from '../../../kernel/field-reader';
import { objectAt, readField, readFields } from '../../../kernel/read-shape';
import type { Violation, Warning } from '../../../kernel/rule';
import { described, group, rare, required, requiring } from '../../../kernel/shape';
import { compact } from '../../../kernel/values/objects';
import { ACTIVE } from '../../codes/niin-status';
import { CHARACTERISTIC } from '../../elements/characteristics';
import { FREIGHT } from '../../elements/freight';
import { IDENTIFICATION_ELEMENTS, statusAmong } from '../../elements/identification';
import { referenceClaim } from '../../intake/claim';
import type { Case } from '../../intake/family';
import { NO_DATE } from '../../intake/reading';
import type { ItemEvent } from '../../model/events';
import { evolveAll } from '../../model/fold';
import type { Identity, Item } from '../../model/item';
import { isAnswer, warningsOf } from '../../model/outputs/answers';
import { KAD } from '../../model/outputs/notices';
import type {
  Characteristic,
  Freight,
  Identification,
  ReferenceNumber,
} from '../../model/segments';
import { violations } from '../../model/violations';
import { atOnce, segmentNotice } from '../../notices/segment-notices';
import { characteristicsList, withCharacteristics } from '../characteristics/family';
import { CMD_BODY, type CmdBody, readCmdBody } from '../cmd/body';
import { decideCmd } from '../cmd/family';
import { codesToLookUp } from '../cmd/rules/content';
import { NONAPPROVED_NAME } from '../identification/result-rules';
import { readRuleBody, type RuleBody, rulesToLookUp, STATING_RULES } from '../moe-rules/body';
import { decideRules } from '../moe-rules/family';
import { CODED_REFERENCES, RECORDING_RULES, identifiedItemsNeeded } from '../references/recording';

export interface ItemDescription {
  readonly status?: string;
  readonly identification: Identification;
  readonly references: readonly ReferenceNumber[];
  readonly characteristics: readonly Characteristic[];
  readonly freight?: Freight;
  readonly rules: RuleBody;
  readonly line: CmdBody;
}

const DESCRIPTION = {
  effectiveDate: NO_DATE,
  status: rare(described(statusAmong(['0', 'S']), 'S makes the item security classified.')),
  identification: required(
    group(IDENTIFICATION_ELEMENTS, {
      description: 'It needs itemName, unless inc gives the code of an approved name.',
    }),
  ),
  references: rare(CODED_REFERENCES),
  characteristics: rare(characteristicsList(CHARACTERISTIC)),
  freight: rare(FREIGHT),
  moeRules: STATING_RULES.moeRules,
  mac: CMD_BODY.mac,
  cmd: CMD_BODY.cmd,
};

export type DescriptionShape = typeof DESCRIPTION;

export const BY_REFERENCES = requiring(DESCRIPTION, 'references');

/** An item without reference numbers is described by its characteristics. */
export const BY_CHARACTERISTICS = requiring(DESCRIPTION, 'characteristics');

/** An approved name is known by its code. Any other must be spelled out (app. A-162, note 31). */
function readIdentification(reader: FieldReader): Identification {
  reader.allowOnly(Object.keys(IDENTIFICATION_ELEMENTS));
  const { inc = NONAPPROVED_NAME } = readFields(reader.apart(), IDENTIFICATION_ELEMENTS);
  if (!reader.has('itemName') && inc === NONAPPROVED_NAME)
    reader.missing('itemName', 'Give itemName.');
  return readFields(reader, IDENTIFICATION_ELEMENTS);
}

/**
 * The Veterans Administration, civil agencies and those who only record their interest need send no
 * CMD (LOLA guide, catalog management data; app. A-162, note ED).
 */
const LEVELS_WITHOUT_CMD = codes('07 08 12 48 81');

const goesWithoutCmd = ({ stated, unreadable }: CmdBody, { moeRules }: Item): boolean =>
  stated.length + unreadable.length === 0 &&
  moeRules.every(({ picaLoa }) => LEVELS_WITHOUT_CMD.includes(picaLoa));

/** The MOE Rules are read as an LAU's, and the line as an LAM's. */
export function readDescription(outer: FieldReader, shape: DescriptionShape): ItemDescription {
  readField(outer, 'effectiveDate', shape.effectiveDate);
  const reader = outer.without('effectiveDate');
  const identification = objectAt(reader, 'identification', shape.identification);
  return compact({
    status: readField(reader, 'status', shape.status),
    identification: identification ? readIdentification(identification) : {},
    references: readField(reader, 'references', shape.references) ?? [],
    characteristics: withCharacteristics(
      [],
      readField(reader, 'characteristics', shape.characteristics) ?? [],
    ),
    freight: readField(reader, 'freight', shape.freight),
    rules: readRuleBody(reader, 'LAU', STATING_RULES),
    line: readCmdBody(reader, 'LAM'),
  });
}

export const claimsOf = ({ references }: ItemDescription): string[] =>
  references.map(referenceClaim);

export const factsFor = ({ references, rules, line }: ItemDescription): string[] => [
  ...identifiedItemsNeeded(references),
  ...rulesToLookUp(rules),
  ...codesToLookUp(line),
];

/** Builds the record on a bare item. The MOE Rules pass an LAU's edits, and the line an LAM's. */
export function buildRecord(
  transaction: Case<ItemDescription>,
  identity: Partial<Identity>,
): { errors: Violation[]; warnings: Warning[]; events: ItemEvent[] } {
  const { header, body, item, facts } = transaction;
  const { identification, references, freight, status = ACTIVE } = body;
  const characteristics = body.characteristics.length > 0 ? body.characteristics : undefined;
  const stamp = atOnce(transaction);
  const events: ItemEvent[] = [];
  const warnings: Warning[] = [];
  const errors = [
    ...transaction.errors,
    ...violations(RECORDING_RULES, { references, niin: item.niin, facts }),
  ];
  events.push({
    type: 'ItemIdentified',
    data: { ...stamp, identity: { ...identity, status: ACTIVE, ...identification } },
  });
  if (references.length > 0)
    events.push({
      type: 'ReferencesChanged',
      data: { ...stamp, recorded: references, removed: [] },
    });
  if (characteristics)
    events.push({ type: 'CharacteristicsChanged', data: { ...stamp, characteristics } });
  if (freight) events.push({ type: 'FreightChanged', data: { ...stamp, freight } });

  const take = (memberEvents: readonly ItemEvent[]): boolean => {
    const answer = memberEvents.find(isAnswer);
    events.push(...memberEvents.filter((event) => event !== answer));
    if (answer?.type !== 'KNA') errors.push(...(answer?.data.errors ?? []));
    warnings.push(...warningsOf(answer));
    return answer?.type === 'KNA';
  };
  const member = { ...transaction, errors: [], packaged: ['LAU', 'LAM'] };
  // The rules go first, because they give the submitter the standing that it needs to add the line.
  const isManaged = body.rules.unreadable.includes('moeRules')
    ? false
    : take(
        decideRules({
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
        KAD,
        { ...transaction, item: managed },
        { status, identification, references, characteristics, freight },
      ),
    );
    if (!goesWithoutCmd(body.line, managed))
      take(
        decideCmd({
          ...member,
          header: { ...header, dic: 'LAM' },
          body: body.line,
          item: managed,
        }),
      );
  }
  // Any other status is set last, because an LAM needs an active item (vol. 6, 6.2.11.m).
  if (status !== ACTIVE)
    events.push({ type: 'ItemIdentified', data: { ...stamp, identity: { status } } });
  return { errors, warnings, events };
}
