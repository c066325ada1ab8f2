import { type Caller, seesEverything } from '../../kernel/access/caller';
import { isForeignActivity } from '../codes/organizations';

/** DoD 4100.39-M vol. 6, 6.2.11.c(1): foreign governments get no future data. */
export const maySeeFuture = (caller: Caller): boolean =>
  seesEverything(caller) || !caller.activities.every(isForeignActivity);
