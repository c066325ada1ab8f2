import { codes } from '../../kernel/code-table';
import { codeList, date, type Details, type Element, element, text } from '../../kernel/element';
import { described, group, list, required, type ValuesOf } from '../../kernel/shape';
import { parseActivity } from '../../kernel/values/dcn';
import { code } from '../../kernel/values/parsed';
import { ACQUISITION_METHODS, AUTHORITIES, SUPPORTED_AUTHORITIES } from '../codes/moe-rule-codes';
import { listedCode } from './formats';
import { activity } from './header';
import { MOE_CODE } from './management-data';

export const parseRuleNumber = code(/^[A-Z0-9]{4}$/, 'a MOE Rule number: four letters or digits');

const activities = (name: string, details: Details): Element<readonly string[]> =>
  codeList(name, 'AJ,BF', parseActivity, { width: 2, ...details });

/** What segment B holds besides the rule. The codes are those of DLA's PUB LOG dictionary. */
export const RULE_ELEMENTS = {
  amc: listedCode('acquisition method code', codes('0 1 2 3 4 5'), {
    drn: '2871',
    example: '1',
    table: ACQUISITION_METHODS,
  }),
  amsc: listedCode(
    'acquisition method suffix code',
    codes('0 A B C D G H K L M N P Q R S T U V Y Z'),
    {
      drn: '2876',
      example: 'G',
    },
  ),
  nimsc: listedCode(
    'nonconsumable item material support code',
    codes('0 1 2 3 4 5 6 7 8 9 A B D E F G J M P S T U V W X'),
    { drn: '0076', example: '5' },
  ),
  imc: listedCode('item management code', codes('A B C D E F G H J L M N P Q R S T V W X Y Z'), {
    drn: '2744',
    example: 'Z',
  }),
  imca: activity('item management coding activity', 'CT', { drn: '2748' }),
  collaborators: activities('supplementary collaborators', { drn: '2533' }),
  receivers: activities('supplementary receivers', { drn: '2534' }),
};

export type RuleField = keyof typeof RULE_ELEMENTS;
export type RuleData = ValuesOf<typeof RULE_ELEMENTS>;

export const RULE_FIELDS = Object.keys(RULE_ELEMENTS) as readonly RuleField[];

export const RULE_NUMBER = element('MOE Rule', 'A901', parseRuleNumber, {
  drn: '8290',
  headings: ['moe rl', 'moe rule number', 'moe rules'],
});
export const FORMER_RULE = {
  ...RULE_NUMBER,
  name: 'former MOE Rule',
  drn: '8280',
  headings: ['fmr moe rl'],
};

/** Records that an organization manages or uses an item (DLAM 4140.2 app. E-413 P, I.4.c). */
export const MOE_RULE = group(
  {
    rule: required(RULE_NUMBER),
    moe: { ...MOE_CODE, example: 'DA' },
    pica: required(
      activity('PICA', 'KZ', {
        description: 'The primary inventory control activity, which manages the item.',
        drn: '2866',
        formerCardCode: 'XPIC',
      }),
    ),
    picaLoa: required(
      text("PICA's level of authority", '01', { cardCode: 'XPLA', table: AUTHORITIES }),
    ),
    sica: activity('SICA', 'CT', {
      description: 'The secondary inventory control activity, which the PICA supports.',
      cardCode: 'XSIC',
    }),
    sicaLoa: text("SICA's level of authority", '5D', {
      cardCode: 'XSLA',
      table: SUPPORTED_AUTHORITIES,
    }),
    submitters: described(
      activities('submitters', { cardCode: 'XSUB' }),
      "Other activities that may submit for the rule's owner.",
    ),
    miltMmc: text('materiel management code', 'T', {
      description: "The Service's generated line depends on it.",
      cardCode: 'XMMC',
    }),
    ...RULE_ELEMENTS,
    assigned: date('date of assignment', '2006-03-01', { cardCode: 'XASG', codec: 'pastDate' }),
  },
  { title: 'MoeRule' },
);

/** What a change does to an item's rules. */
export const RULE_EFFECT = {
  moeRules: list(MOE_RULE, {
    description: 'The rules that are added or changed, complete.',
    name: 'MOE Rules',
    drn: RULE_NUMBER.drn,
  }),
  removedRules: list(MOE_RULE, {
    description: 'The rules that are deleted or replaced, as they last stood.',
  }),
};
