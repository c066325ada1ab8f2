// What makes a package of records unusable. Each gets a KRU (DoD 4100.39-M vol. 6, 6.2.11.n).
import type { RuleInfo } from '../../kernel/rule';
import { e424 } from '../sources';

export const badSequence: RuleInfo = {
  id: 'cards.sequence',
  source: `${e424('II.2')}; DoD 4100.39-M vol. 8, ch. 4, note DA`,
  code: 'HV',
  drn: '1070',
  summary: 'The records of a package are numbered from A01, and the last has a Z.',
};

export const badSegment: RuleInfo = {
  id: 'cards.segment',
  source: e424('II.3'),
  code: 'XH',
  drn: '8999',
  summary: 'A package has only the segments of its DIC.',
};

export const badPackage: RuleInfo = {
  id: 'cards.package',
  source: e424('II.3'),
  code: 'UW',
  drn: '3920',
  summary: 'A package is complete, and each of its records fits its layout.',
};

export const badCombination: RuleInfo = {
  id: 'cards.combination',
  source: e424('I.2.c and II.3'),
  code: '8B',
  drn: '0950',
  summary: "An LFU's first R segment has DRN 0131, and its second has DRN 3921.",
};

export const CARD_RULES = [badSequence, badSegment, badPackage, badCombination];
