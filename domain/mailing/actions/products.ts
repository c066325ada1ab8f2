// Products (18.8.4.a to c). The register only notes a replacement or deletion, and each list follows it.
import { required } from '../../kernel/shape';
import { DLN, NEW_DLN, TITLE } from '../elements/elements';
import { actionsOf } from '../intake/action';
import type { Register, RegisterEvent } from '../model/register';
import { broken } from '../rules';
import { checkSomeOf } from './checks';

const action = actionsOf<Register, RegisterEvent>();

const counted = { moved: 'dln.count-moved' } as const;

export const addProduct = action({
  title: 'Add a product',
  fields: { dln: required(DLN), title: required(TITLE) },
  check({ dln }, { state, refuse }) {
    if (dln && dln in state.products) refuse('dln.exists', 'dln');
  },
  decide: ({ dln, title }) => ({ events: [{ type: 'ProductSet', data: { dln, title } }] }),
});

export const changeProduct = action({
  title: "Change a product's title, or move its distribution in every list to another product",
  fields: { dln: required(DLN), newDln: NEW_DLN, title: TITLE },
  reads: 'lists',
  counted,
  check(input, situation) {
    const { dln = '', newDln } = input;
    const { state, refuse } = situation;
    checkSomeOf(input, ['newDln', 'title'], situation);
    if (!(dln in state.products)) refuse('dln.unknown', 'dln');
    if (newDln === dln) refuse('global.same', 'newDln');
    else if (newDln && !(newDln in state.products)) refuse('dln.new-unknown', 'newDln');
  },
  decide({ dln, newDln, title }, { ask }) {
    const events: RegisterEvent[] = [];
    if (title) events.push({ type: 'ProductSet', data: { dln, title } });
    if (newDln) events.push({ type: 'ProductReplaced', data: { dln, newDln } });
    const merged = newDln ? ask('recipients', `${dln},${newDln}`) : 0;
    const warnings = merged
      ? [broken('global.merged', undefined, `That is so for ${merged} of them.`)]
      : [];
    return { events, count: ask('recipients', dln), warnings };
  },
});

export const deleteProduct = action({
  title: 'Delete a product, and its distribution in every list',
  fields: { dln: required(DLN) },
  reads: 'lists',
  counted,
  check({ dln = '' }, { state, refuse }) {
    if (!(dln in state.products)) refuse('dln.unknown', 'dln');
  },
  decide: ({ dln }, { ask }) => ({
    events: [{ type: 'ProductDeleted', data: { dln } }],
    count: ask('recipients', dln),
  }),
});
