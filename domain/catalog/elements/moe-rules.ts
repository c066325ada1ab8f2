import { codes } from '../../kernel/code-table';
import type { ValuesOf } from './management-data';
import { parseActivity } from '../../kernel/values/dcn';
import { code, listOf, oneOf } from '../../kernel/values/parsed';

export const parseRuleNumber = code(/^[A-Z0-9]{4}$/, 'a MOE Rule number: four letters or digits');

/** What segment B holds besides the rule. The codes are those of DLA's PUB LOG dictionary. */
export const RULE_ELEMENTS = {
  amc: {
    name: 'acquisition method code',
    drn: '2871',
    example: '1',
    parse: oneOf(codes('0 1 2 3 4 5')),
  },
  amsc: {
    name: 'acquisition method suffix code',
    drn: '2876',
    example: 'G',
    parse: oneOf(codes('0 A B C D G H K L M N P Q R S T U V Y Z')),
  },
  nimsc: {
    name: 'nonconsumable item material support code',
    drn: '0076',
    example: '5',
    parse: oneOf(codes('0 1 2 3 4 5 6 7 8 9 A B D E F G J M P S T U V W X')),
  },
  imc: {
    name: 'item management code',
    drn: '2744',
    example: 'Z',
    parse: oneOf(codes('A B C D E F G H J L M N P Q R S T V W X Y Z')),
  },
  imca: {
    name: 'item management coding activity',
    drn: '2748',
    example: 'CT',
    parse: parseActivity,
  },
  collaborators: {
    name: 'supplementary collaborators',
    drn: '2533',
    example: 'AJ,BF',
    parse: listOf(parseActivity),
  },
  receivers: {
    name: 'supplementary receivers',
    drn: '2534',
    example: 'AJ,BF',
    parse: listOf(parseActivity),
  },
};

export type RuleField = keyof typeof RULE_ELEMENTS;
export type RuleData = ValuesOf<typeof RULE_ELEMENTS>;

export const RULE_FIELDS = Object.keys(RULE_ELEMENTS) as readonly RuleField[];
