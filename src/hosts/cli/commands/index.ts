// Every command's words. An action is loaded only when it runs, so help needs no Nest.
import { catalog } from '../../../contexts/catalog/cli/commands/catalog';
import { input } from '../../../contexts/catalog/cli/commands/input';
import { reports } from '../../../contexts/catalog/cli/commands/reports';
import { audit } from './audit';
import { delivery } from './delivery';
import { operation } from './operation';

const AREAS = [operation, input, catalog, reports, delivery, audit];

export const COMMANDS = AREAS.flatMap(({ heading, commands }) =>
  commands.map((command) => ({ ...command, heading })),
);

export const GROUPS = new Map(AREAS.flatMap(({ groups = {} }) => Object.entries(groups)));
