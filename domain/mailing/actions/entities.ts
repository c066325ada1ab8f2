// Service entities (appendix E).
import { optional } from '../../kernel/shape';
import { actionsOf, type Situation } from '../intake/action';
import { type Register, type RegisterEvent, SERVICE_ENTITY } from '../model/register';
import { fieldsIn } from './checks';

const action = actionsOf<Register, RegisterEvent>();

function checkFormat(format: string | undefined, { state, refuse }: Situation<Register>): void {
  if (format && !(format in state.formats)) refuse('format.unknown', 'format');
}

export const addEntity = action({
  title: 'Add a service entity',
  fields: SERVICE_ENTITY,
  check({ entity, format }, situation) {
    if (entity && entity in situation.state.entities) situation.refuse('entity.exists', 'entity');
    checkFormat(format, situation);
  },
  decide: (input) => ({
    events: [{ type: 'ServiceEntitySet', data: fieldsIn(SERVICE_ENTITY, input) }],
  }),
});

export const changeEntity = action({
  title: 'Change a service entity',
  fields: { ...optional(SERVICE_ENTITY), entity: SERVICE_ENTITY.entity },
  reads: 'list',
  check({ entity = '', format, usesMasters, usesProducts }, situation) {
    const { state, ask, refuse } = situation;
    const old = state.entities[entity];
    const held = ask('holdings', entity);
    checkFormat(format, situation);
    if (!old) refuse('entity.unknown', 'entity');
    // Either way, the addresses on the list would break the rule of B.3.
    else if ((usesMasters ?? old.usesMasters) !== old.usesMasters && held?.addresses)
      refuse('entity.in-use', 'usesMasters');
    if (usesProducts === false && held?.recipients) refuse('entity.in-use', 'usesProducts');
  },
  decide: (input, { state }) => ({
    events: [
      {
        type: 'ServiceEntitySet',
        data: fieldsIn(SERVICE_ENTITY, { ...state.entities[input.entity], ...input }),
      },
    ],
  }),
});

export const deleteEntity = action({
  title: 'Delete a service entity whose list is empty',
  fields: { entity: SERVICE_ENTITY.entity },
  reads: 'list',
  check({ entity = '' }, { state, ask, refuse }) {
    if (!(entity in state.entities)) refuse('entity.unknown', 'entity');
    else if (ask('holdings', entity)?.addresses) refuse('entity.in-use', 'entity');
  },
  decide: ({ entity }) => ({ events: [{ type: 'ServiceEntityDeleted', data: { entity } }] }),
});
