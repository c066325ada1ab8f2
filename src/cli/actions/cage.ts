import { parseCage } from '../../../domain/item/segments/elements';
import { GetCage } from '../../search/get-cage';
import type { Action } from '../action';
import { readArgument } from '../arguments';
import { printItems } from '../table';
import { reading } from '../with-store';

export const cage: Action = (invocation) => {
  const query = new GetCage(readArgument(invocation, parseCage));
  return reading(invocation, async ({ queries }) => {
    await printItems(invocation.terminal, [await queries.execute(query)], {
      CAGE: (each) => each.cage,
      Status: ({ status }) => status,
      Company: ({ company }) => company,
      Place: ({ city, state, postalCode, country }) =>
        [city, state, postalCode, country].filter(Boolean).join(', '),
    });
    return 'ok';
  });
};
