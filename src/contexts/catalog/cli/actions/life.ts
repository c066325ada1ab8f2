import { parseCage } from '../../../../../domain/catalog/elements/references';
import type { NiinRange } from '../../../../../domain/catalog/families/assignment/range';
import { code, listOf } from '../../../../../domain/kernel/values/parsed';
import {
  formatStockNumber,
  parseStockNumber,
} from '../../../../../domain/kernel/values/stock-number';
import type { Action } from '../../../../platform/cli/action';
import { readArgument, readFlags } from '../../../../platform/cli/arguments';
import { table } from '../../../../platform/cli/table';
import { reading, writing } from '../../../../platform/with-store';
import { AssociateCages } from '../../items/associate-cages';
import {
  IAndSFamilyParameters,
  GetIAndSFamily,
  type IAndSFamily,
} from '../../items/get-i-and-s-family';
import { GetNiinRange, RangeParameters, SetNiinRange } from '../../items/niin-range';

const familyText = ({ nsn, members }: IAndSFamily): string =>
  members.length === 0
    ? `${nsn} is in no I&S family.`
    : table(members, {
        Order: (each) => each.orderOfUse,
        NSN: (each) => each.nsn,
        Relationship: (each) => each.relationship,
        'Jump to': (each) => each.jumpTo,
      });

export const family: Action = (invocation) => {
  const { flags, caller, terminal } = invocation;
  const query = new GetIAndSFamily(
    readArgument(invocation, parseStockNumber),
    readFlags(IAndSFamilyParameters, flags),
    caller,
  );
  return reading(invocation, async ({ queries }) => {
    await terminal.print(await queries.execute(query), familyText);
    return 'ok';
  });
};

const rangeText = ({ first, last }: Partial<NiinRange>): string =>
  first && last
    ? `New items get NIINs from ${formatStockNumber({ niin: first })} to ${formatStockNumber({ niin: last })}.`
    : 'This catalog has no range of NIINs to assign. Set one with "flis niin-range FIRST LAST".';

export const niinRange: Action = (invocation) => {
  const {
    args: [first, last],
    caller,
    terminal,
  } = invocation;
  const range = first === undefined ? undefined : readFlags(RangeParameters, {}, { first, last });
  return (range ? writing : reading)(invocation, async ({ commands, queries }) => {
    await terminal.print(
      await (range
        ? commands.execute(new SetNiinRange(range, caller))
        : queries.execute(new GetNiinRange())),
      rangeText,
    );
    return 'ok';
  });
};

const parseAssociation = code(/^[A-Z0-9]{5}$/, 'an association code: five letters or digits');

export const associate: Action = (invocation) => {
  const { caller, terminal } = invocation;
  const members = {
    association: readArgument(invocation, parseAssociation),
    cages: readArgument(invocation, listOf(parseCage), 1),
  };
  return writing(invocation, async ({ commands }) => {
    await terminal.print(
      await commands.execute(new AssociateCages(members, caller)),
      ({ association, cages }) => `Association ${association} has ${cages.join(', ')}.`,
    );
    return 'ok';
  });
};
