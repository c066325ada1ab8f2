import { maySeeItem } from '../../../../domain/catalog/model/classified';
import { catalogItem } from '../../../../domain/catalog/model/fold';
import { isAnswer } from '../../../../domain/catalog/model/outputs/answers';
import { isOutput } from '../../../../domain/catalog/model/outputs/output';
import { type Caller, seesEverything } from '../../../../domain/kernel/access/caller';
import type { LoggedEvent } from '../../../../domain/kernel/log';
import { niinOf } from '../../../../domain/kernel/values/stock-number';
import type { Streams } from '../../../platform/store/streams';

/**
 * Filters the outputs that a repeated transaction gets again. A notice is left out if its item is
 * now classified and the caller is not recorded on it.
 */
export async function stillOpenTo(
  caller: Caller,
  events: readonly LoggedEvent[],
  streams: Streams,
): Promise<readonly LoggedEvent[]> {
  if (seesEverything(caller)) return events;
  const open: LoggedEvent[] = [];
  for (const event of events) {
    const nsn = !isAnswer(event) && isOutput(event) ? event.data.nsn : undefined;
    if (!nsn || maySeeItem(caller, (await streams.load(catalogItem, niinOf(nsn))).state))
      open.push(event);
  }
  return open;
}
