import type { RuleInfo } from '../../kernel/rule';
import { e430 } from '../sources';

const edit = (id: string, code: string, field: string, summary: string): RuleInfo => ({
  id: `yba.${id}`,
  source: e430('3.c'),
  code,
  field,
  summary,
});

/** The violation reason codes of a YBA. */
export const YBA_EDITS = {
  inputDic: edit('input-dic', 'AA', 'inputDic', 'The input DIC is in the L series.'),
  dcn: edit('dcn', 'AI', 'dcn', 'The DCN of an entry to add is well formed.'),
  duplicate: edit('duplicate', 'BV', 'dcn', 'An entry to add is new, or in reject status.'),
  fsc: { ...edit('class', 'I6', 'nsn', 'The supply class is a valid one.'), drn: '3990' },
  niin: edit('niin', 'O7', 'nsn', 'The NIIN is valid, or absent where the input DIC has none.'),
  manager: {
    ...edit('class-manager', 'QF', 'nsn', "For an LCG, the submitter is the item's manager."),
    drn: '3990',
  },
  action: edit('action', 'VM', 'action', 'The action is A, C, D or *.'),
  requester: edit(
    'requester',
    'VN',
    'requester',
    'The requester is three to five letters or digits.',
  ),
  unmatched: edit(
    'unmatched',
    '8S',
    'dcn',
    'There is an entry, in a status that allows the action.',
  ),
};

export const YBA_RULES: readonly RuleInfo[] = Object.values(YBA_EDITS);
