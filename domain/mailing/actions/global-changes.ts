// Changes to a whole list (18.5.4.j to l). Each is counted in a dry run first.
import type { Element } from '../../kernel/element';
import { group, type Group, type Mandatory, required } from '../../kernel/shape';
import { compact, same } from '../../kernel/values/objects';
import {
  addressText,
  COPIES,
  DLN,
  ENTITY,
  NEW_DLN,
  priorityCode,
  stateCode,
  zipCode,
} from '../elements/elements';
import { actionsOf, type Outcome, type Situation } from '../intake/action';
import {
  copiesOf,
  matched,
  REPLACEABLE,
  replaced,
  type Replacement,
  type Transfer,
  transferred,
} from '../model/address';
import { addressesOf, type List, type ListEvent } from '../model/list';
import type { RuleId } from '../rules';
import { checkEntity, checkProducts, checkSomeOf, reaching, warningOf } from './checks';

const action = actionsOf<List, ListEvent>();

const entity = required(ENTITY);
const counted = { moved: 'global.count-moved', isMandatory: true } as const;

const fromTo = (
  of: (missing: RuleId) => Element<string>,
  missingTo: RuleId,
): Group<Record<'from' | 'to', Mandatory<Element<string>>>> =>
  group({ from: required(of('global.nothing')), to: required(of(missingTo)) });

const replacementsIn = (
  input: Partial<Record<Replacement['field'], Omit<Replacement, 'field'>>>,
): Replacement[] =>
  REPLACEABLE.flatMap((field) => (input[field] ? { field, ...input[field] } : []));

export const changeAllAddresses = action({
  title: 'Replace a priority code, a state, the start of a ZIP code or some text in every address',
  fields: {
    entity,
    priority: fromTo(priorityCode, 'global.priority-to'),
    state: fromTo(stateCode, 'global.state-to'),
    zip: fromTo(zipCode, 'global.zip-to'),
    text: fromTo(addressText, 'global.text-to'),
  },
  counted,
  check(input, situation) {
    checkEntity(input.entity, situation);
    checkSomeOf(input, [...REPLACEABLE, 'from', 'to'], situation, 'global.nothing');
    const all = replacementsIn(input);
    if (all.length > 1) situation.refuse('global.several');
    for (const { field, from, to } of all) {
      if (from === to) situation.refuse('global.same', field);
      if (field === 'zip' && from.length !== to.length)
        situation.refuse('global.zip-length', field);
    }
  },
  decide(input, { state, refuse }) {
    const [data] = replacementsIn(input);
    if (!data) return { events: [] };
    const matches = addressesOf(state).filter((each) => matched(each, data));
    if (matches.length === 0) refuse(`global.no-${data.field}`, data.field);
    const changed = matches.filter((each) => replaced(each, data));
    const passedOver = matches.filter((each) => !replaced(each, data));
    const cut = changed.filter(
      (each) => !same(matched(each, data)?.lines, replaced(each, data)?.lines),
    );
    return {
      events: [{ type: 'AllAddressesChanged', data }],
      ...reaching(changed),
      warnings: [...warningOf('global.passed-over', passedOver), ...warningOf('global.cut', cut)],
    };
  },
});

function transfer(data: Transfer, { state, refuse }: Situation<List>): Outcome<ListEvent> {
  const { dln, newDln = dln } = data;
  const changed = addressesOf(state).filter((each) => transferred(each, data));
  if (changed.length === 0) refuse('global.no-distribution', 'dln');
  const merged = newDln === dln ? [] : changed.filter((each) => copiesOf(each, newDln));
  return {
    events: [{ type: 'AllDistributionChanged', data }],
    ...reaching(changed),
    warnings: warningOf('global.merged', merged),
  };
}

export const changeAllDistribution = action({
  title:
    'Replace a product or its number of copies for every address. With copies, only where there are so many',
  fields: { entity, dln: required(DLN), copies: COPIES, newDln: NEW_DLN, newCopies: COPIES },
  counted,
  check(input, situation) {
    const { dln, copies, newDln, newCopies } = input;
    checkEntity(input.entity, situation, 'products');
    checkProducts(dln, situation);
    checkProducts(newDln, situation, 'newDln');
    checkSomeOf(input, ['newDln', 'newCopies'], situation, 'global.no-new-value');
    const isSame = (newDln ?? dln) === dln && (newCopies ?? copies) === copies;
    if (isSame && (newDln ?? newCopies) !== undefined) situation.refuse('global.same');
  },
  decide: ({ dln, copies, newDln, newCopies }, situation) =>
    transfer(compact({ dln, copies, newDln, newCopies }), situation),
});

export const deleteAllDistribution = action({
  title: 'Stop sending a product to every address',
  fields: { entity, dln: required(DLN) },
  counted,
  check(input, situation) {
    checkEntity(input.entity, situation, 'products');
    checkProducts(input.dln, situation);
  },
  decide: ({ dln }, situation) => transfer({ dln }, situation),
});
