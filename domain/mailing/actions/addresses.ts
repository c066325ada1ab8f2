// Master addresses and addresses (18.5.4.a to f).
import { readBy, readField } from '../../kernel/read-shape';
import { orNull, required } from '../../kernel/shape';
import { compact, omit, same } from '../../kernel/values/objects';
import {
  ADDRESS_CODE,
  ENTITY,
  LINES,
  MASTER_CODE,
  NEW_MASTER_CODE,
  priorityCode,
  VERSION,
  zipCode,
} from '../elements/elements';
import { actionsOf, type Situation } from '../intake/action';
import { type Address, codesUnder, masterOf, zipFault } from '../model/address';
import { addressIn, type List, type ListEvent } from '../model/list';
import { checkEntity, checkSomeOf, reaching } from './checks';

const action = actionsOf<List, ListEvent>();

const entity = required(ENTITY);
const TEXT = { lines: required(LINES), zip: zipCode() };

const REVISION = {
  lines: LINES,
  // Null, or empty text, takes the ZIP code away.
  ...orNull({
    zip: readBy(TEXT.zip, (reader, name) =>
      reader.names(name) && !reader.has(name) ? '' : readField(reader, name, TEXT.zip),
    ),
  }),
  version: VERSION,
};

type Revision = Partial<Address> & { readonly newCode?: string };

function checkZip({ lines, zip }: Partial<Address>, { refuse }: Situation<List>): void {
  const fault = lines && zipFault({ lines, zip });
  if (fault) refuse(fault, 'zip');
}

const written = ({
  code,
  priority,
  lines,
  zip,
}: Omit<Address, 'distribution' | 'version'>): Omit<Address, 'distribution' | 'version'> =>
  compact({ code, priority, lines, zip: zip === '' ? undefined : zip });

/** The rules of a change are the same for both kinds of address, under the messages of each. */
function checkRevision(
  kind: 'master' | 'address',
  input: Revision,
  situation: Situation<List>,
): void {
  const { state, refuse, unread } = situation;
  const { code, newCode, version } = input;
  const address = addressIn(state, code);
  checkSomeOf(input, ['newCode', 'priority', 'lines', 'zip'], situation);
  if (!address) refuse(`${kind}.unknown`, 'code');
  else if ((version ?? address.version) !== address.version) refuse(`${kind}.changed`, 'version');
  if (newCode !== code && addressIn(state, newCode))
    refuse(kind === 'master' ? 'master.new-exists' : 'address.exists', 'newCode');
  if (!unread.has('lines')) checkZip({ ...address, ...input }, situation);
}

function revise(input: Revision, list: List): ListEvent[] {
  const address = addressIn(list, input.code);
  if (!address) return [];
  const { code } = address;
  const { newCode = code } = input;
  const revised = written({ ...address, ...input });
  const events: ListEvent[] = [];
  if (!same(revised, omit(address, 'distribution', 'version')))
    events.push({ type: 'AddressChanged', data: revised });
  if (newCode !== code) events.push({ type: 'AddressRekeyed', data: { code, newCode } });
  return events;
}

const under = (master: string, list: List): Address[] =>
  codesUnder(master).flatMap((code) => addressIn(list, code) ?? []);

export const addMaster = action({
  title: 'Add a master address',
  fields: { entity, code: required(MASTER_CODE), priority: priorityCode(), ...TEXT },
  check(input, situation) {
    checkEntity(input.entity, situation, 'masters');
    if (addressIn(situation.state, input.code)) situation.refuse('master.exists', 'code');
    checkZip(input, situation);
  },
  decide: (input) => ({ events: [{ type: 'AddressAdded', data: written(input) }] }),
});

export const changeMaster = action({
  title: 'Change a master address. A new code carries its addresses and their distribution',
  fields: { entity, code: required(MASTER_CODE), newCode: NEW_MASTER_CODE, ...REVISION },
  check(input, situation) {
    checkEntity(input.entity, situation, 'masters');
    checkRevision('master', input, situation);
  },
  decide: (input, { state }) => ({
    events: revise(input, state),
    ...(input.newCode && reaching(under(input.code, state))),
  }),
});

export const deleteMaster = action({
  title: 'Delete a master address, with its addresses and their distribution',
  fields: { entity, code: required(MASTER_CODE) },
  counted: { moved: 'master.count-moved' },
  check(input, situation) {
    checkEntity(input.entity, situation, 'masters');
    if (!addressIn(situation.state, input.code)) situation.refuse('master.unknown', 'code');
  },
  decide: ({ code }, { state }) => ({
    events: [{ type: 'AddressDeleted', data: { code } }],
    ...reaching(under(code, state)),
  }),
});

export const addAddress = action({
  title: 'Add an address',
  fields: { entity, code: required(ADDRESS_CODE), priority: required(priorityCode()), ...TEXT },
  check(input, situation) {
    const { state, refuse } = situation;
    const { code } = input;
    const usesMasters = checkEntity(input.entity, situation)?.usesMasters;
    if (addressIn(state, code)) refuse('address.exists', 'code');
    if (usesMasters && code && !addressIn(state, masterOf(code)))
      refuse('address.no-master', 'code');
    checkZip(input, situation);
  },
  decide: (input) => ({ events: [{ type: 'AddressAdded', data: written(input) }] }),
});

export const changeAddress = action({
  title: 'Change an address. A new code carries its distribution',
  fields: {
    entity,
    code: required(ADDRESS_CODE),
    newCode: ADDRESS_CODE,
    priority: priorityCode(),
    ...REVISION,
  },
  check(input, situation) {
    const { code, newCode } = input;
    const usesMasters = checkEntity(input.entity, situation)?.usesMasters;
    if (usesMasters && code && newCode && masterOf(code) !== masterOf(newCode))
      situation.refuse('address.master-fixed', 'newCode');
    checkRevision('address', input, situation);
  },
  decide: (input, { state }) => ({ events: revise(input, state) }),
});

export const deleteAddress = action({
  title: 'Delete an address, with its distribution',
  fields: { entity, code: required(ADDRESS_CODE) },
  check(input, situation) {
    checkEntity(input.entity, situation);
    if (!addressIn(situation.state, input.code)) situation.refuse('address.unknown', 'code');
  },
  decide: ({ code }) => ({ events: [{ type: 'AddressDeleted', data: { code } }] }),
});
