import { parseCage } from '../../../../../domain/catalog/elements/references';
import type { Action } from '../../../../platform/cli/action';
import { readArgument } from '../../../../platform/cli/arguments';
import { printItems } from '../../../../platform/cli/table';
import { reading } from '../../../../platform/with-store';
import { GetCage } from '../../search/get-cage';
import { detailsText } from '../details-text';

export const cage: Action = (invocation) => {
  const query = new GetCage(readArgument(invocation, parseCage));
  return reading(invocation, async ({ queries }) => {
    const found = await queries.execute(query);
    await printItems(invocation.terminal, [found], {
      CAGE: (each) => each.cage,
      Status: ({ status }) => status,
      Company: ({ company }) => company,
      Place: ({ city, state, postalCode, country }) =>
        [city, state, postalCode, country].filter(Boolean).join(', '),
    });
    if (found.details) await invocation.terminal.say(detailsText(found.details).join('\n'));
    return 'ok';
  });
};
