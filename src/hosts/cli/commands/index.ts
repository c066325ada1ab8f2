// Every command's words. An action is loaded only when it runs, so help needs no Nest.
import type { CommandArea, CommandSpec } from '../../../platform/cli/command-spec';
import type { Context } from '../../../platform/context/context';
import type { HostInvocation } from '../host-action';
import { audit } from './audit';
import { delivery } from './delivery';
import { operation } from './operation';

export interface ListedCommand extends CommandSpec<HostInvocation> {
  readonly heading: string;
  /** The summary of the group that its first word names, such as `token`. */
  readonly group?: string;
  /** The name of the context that it belongs to, if one declared it. */
  readonly context?: string;
}

const listed = (
  { heading, groups = {}, commands }: CommandArea<HostInvocation>,
  context?: string,
): ListedCommand[] =>
  commands.map((command) => {
    const [first = ''] = command.usage.split(' ');
    return { ...command, heading, group: groups[first], context };
  });

/** In the order of the help. A context's area that has the heading of one of ours joins it. */
export function commandsOf(contexts: readonly Context[]): ListedCommand[] {
  const closing = [delivery, audit];
  const all = [
    ...listed(operation),
    ...contexts.flatMap(({ name, commands = [] }) =>
      commands.flatMap((area) => listed(area, name)),
    ),
    ...closing.flatMap((area) => listed(area)),
  ];
  const rank = ({ heading }: ListedCommand): number =>
    closing.findIndex((area) => area.heading === heading);
  return all.sort((a, b) => rank(a) - rank(b));
}
