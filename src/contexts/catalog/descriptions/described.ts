// The registry's descriptions, as files and the command line ask about them.
import { type InputDescription, TOPICS } from '../../../../domain/catalog/intake/input-type';
import type { Fields, Group } from '../../../../domain/kernel/shape';
import { mergedFields } from '../../../../domain/kernel/walk-shape';

export type DescribedDic = InputDescription & { readonly dic: string };

/** Tells apart the descriptions that share a DIC, as in `LCD-moeRules`. */
export const idOf = ({ dic, chosenBy }: DescribedDic): string =>
  chosenBy ? `${dic}-${chosenBy}` : dic;

/** One description for each DIC. Where families share a DIC, its body has the fields of them all. */
export function byDic(inputs: readonly DescribedDic[]): DescribedDic[] {
  return inputs
    .filter(({ chosenBy }) => !chosenBy)
    .map((usual) => {
      const bodies = inputs.filter(({ dic }) => dic === usual.dic).map(({ body }) => body);
      return { ...usual, body: mergedFields([usual.body, ...bodies]) };
    });
}

/** For a package, such as an LMD: each kind of transaction that it may hold. */
export function membersOf({ transactions }: Fields): Group[] | undefined {
  if (transactions?.kind !== 'list' || transactions.of.kind !== 'variants') return undefined;
  return transactions.of.of.filter((member) => member.kind === 'group');
}

/** As the console and the manual list them. */
export const inListedOrder = (inputs: readonly DescribedDic[]): DescribedDic[] =>
  inputs.toSorted(
    (a, b) => TOPICS.indexOf(a.topic) - TOPICS.indexOf(b.topic) || (a.rank ?? 0) - (b.rank ?? 0),
  );
