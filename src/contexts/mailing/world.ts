import type { Position } from '../../../domain/kernel/log';
import type { World } from '../../../domain/mailing/intake/questions';
import { caughtUp, type List, mailingList } from '../../../domain/mailing/model/list';
import { register, REGISTER_ID } from '../../../domain/mailing/model/register';
import type { Streams } from '../../platform/store/streams';

/** The register and some lists, as they are or as they were at a position of the log. */
export async function worldAt(
  streams: Streams,
  entities: readonly string[] | 'all',
  position?: Position,
): Promise<World> {
  const { current } = await streams.stateAt(register, REGISTER_ID, position);
  const lists: List[] = [];
  for (const entity of entities === 'all' ? Object.keys(current.entities).sort() : entities)
    lists.push(
      caughtUp((await streams.stateAt(mailingList, entity, position)).current, current.transfers),
    );
  return { register: current, lists };
}
