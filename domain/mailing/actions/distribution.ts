// How many copies of each product an address receives (18.5.4.g to i).
import { required } from '../../kernel/shape';
import { ADDRESS_CODE, COPIES, DLN, DLN_PATTERN, ENTITY, NEW_DLN } from '../elements/elements';
import { actionsOf, type Situation } from '../intake/action';
import { copiesOf, type Distribution } from '../model/address';
import { addressIn, type List, type ListEvent } from '../model/list';
import { checkEntity, checkProducts, checkSomeOf } from './checks';

const action = actionsOf<List, ListEvent>();

const RECIPIENT = { entity: required(ENTITY), code: required(ADDRESS_CODE) };

interface Named {
  readonly entity?: string;
  readonly code?: string;
  readonly dln?: string;
}

/** The products that an input names, parted by whether the address receives them. */
function named(
  { code, dln = '' }: Named,
  { state, ask }: Situation<List>,
): Record<'received' | 'others', string[]> {
  const address = addressIn(state, code);
  const all = ask('products', dln) ?? [];
  const isReceived = (each: string): boolean => Boolean(address && copiesOf(address, each));
  return { received: all.filter(isReceived), others: all.filter((each) => !isReceived(each)) };
}

/** Says whether both the address and a product are on record. */
function checkNamed(input: Named, situation: Situation<List>): boolean {
  checkEntity(input.entity, situation, 'products');
  const address = addressIn(situation.state, input.code);
  if (!address) situation.refuse('address.unknown', 'code');
  return checkProducts(input.dln, situation).length > 0 && address !== undefined;
}

function checkReceived(input: Named, situation: Situation<List>): void {
  if (checkNamed(input, situation) && named(input, situation).received.length === 0)
    situation.refuse('distribution.unknown', 'dln');
}

const changed = (
  code: string,
  dropped: readonly string[],
  added: readonly Distribution[],
): ListEvent[] => [{ type: 'DistributionChanged', data: { code, dropped, added } }];

export const addDistribution = action({
  title: 'Send a product to an address. A DLN such as FIIG* adds each match that it lacks',
  fields: { ...RECIPIENT, dln: required(DLN_PATTERN), copies: required(COPIES) },
  counted: { moved: 'dln.count-moved' },
  check(input, situation) {
    if (checkNamed(input, situation) && named(input, situation).others.length === 0)
      situation.refuse('distribution.exists', 'dln');
  },
  decide(input, situation) {
    const added = named(input, situation).others.map((dln) => ({ dln, copies: input.copies }));
    return { events: changed(input.code, [], added), count: added.length };
  },
});

export const changeDistribution = action({
  title: 'Send an address another product in place of one, or another number of copies',
  fields: { ...RECIPIENT, dln: required(DLN), newDln: NEW_DLN, newCopies: COPIES },
  check(input, situation) {
    const { code, dln, newDln } = input;
    checkReceived(input, situation);
    checkSomeOf(input, ['newDln', 'newCopies'], situation);
    checkProducts(newDln, situation, 'newDln');
    if (newDln && newDln !== dln && named({ code, dln: newDln }, situation).received.length > 0)
      situation.refuse('distribution.new-exists', 'newDln');
  },
  decide({ code, dln, newDln = dln, newCopies }, { state }) {
    const old = addressIn(state, code)?.distribution.filter((each) => each.dln === dln) ?? [];
    return {
      events: changed(
        code,
        [dln],
        old.map(({ copies }) => ({ dln: newDln, copies: newCopies ?? copies })),
      ),
    };
  },
});

export const deleteDistribution = action({
  title: 'Stop sending a product to an address. A DLN such as FIIG* stops each match',
  fields: { ...RECIPIENT, dln: required(DLN_PATTERN) },
  counted: { moved: 'dln.count-moved' },
  check: checkReceived,
  decide(input, situation) {
    const { received } = named(input, situation);
    return { events: changed(input.code, received, []), count: received.length };
  },
});
