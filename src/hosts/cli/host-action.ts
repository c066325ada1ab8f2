import type { Action, Invocation } from '../../platform/cli/action';
import type { Context } from '../../platform/context/context';

/** The host's own commands serve every context, so they are also given the list. */
export interface HostInvocation extends Invocation {
  readonly contexts: readonly Context[];
}

export type HostAction = Action<HostInvocation>;
