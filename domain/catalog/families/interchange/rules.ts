// What must hold of an I&S family once an LMX has taken effect.
import { type Finding, type Rule, rule } from '../../../kernel/rule';
import { repeatsIn } from '../../../kernel/values/objects';
import { type Niin, niinOf } from '../../../kernel/values/stock-number';
import { isCancelled } from '../../codes/niin-status';
import { answersTo, isAssigned, type Item, nsnOf } from '../../model/item';
import type { Phrase } from '../../model/line';
import { managerOf } from '../../model/standing';
import { e413 } from '../../sources';
import { isMastersOwn, isPaired, namesMaster, namesMember, relatedNiins, REVERSE } from './phrases';

/** One line of an item in the package, on one date. The items are as they will be on that date. */
export interface IAndSLine {
  readonly item: Item;
  /** The line's phrases without the package. */
  readonly before: readonly Phrase[];
  readonly phrases: readonly Phrase[];
  /** Another item on that date, and the phrases of its corresponding line. */
  readonly other: (niin: Niin) => { readonly item: Item; readonly phrases: readonly Phrase[] };
}

const iAndSRule = (
  id: string,
  paragraph: string,
  summary: string,
  problems: (line: IAndSLine) => (string | false | undefined)[],
): Rule<IAndSLine> =>
  rule({
    id: `family.${id}`,
    source: e413(paragraph),
    code: 'UV',
    field: 'phrases',
    summary,
    check: (line) =>
      problems(line).flatMap((message): Finding[] =>
        message ? [{ value: nsnOf(line.item), message: `${nsnOf(line.item)}: ${message}` }] : [],
      ),
  });

const pointsAt = (phrases: readonly Phrase[], code: string | undefined, niin: Niin): boolean =>
  phrases.some((each) => each.code === code && niinOf(each.relatedNsn ?? '') === niin);

const isInUse = (item: Item): boolean =>
  isAssigned(item) && !isCancelled(item.status) && !item.cancellation;

/** The items that the line points at, as far as they are in use. */
const relativesOf = ({ phrases, other }: IAndSLine): Item[] =>
  relatedNiins(phrases)
    .map((niin) => other(niin).item)
    .filter(isInUse);

const isCenters = (item: Item): boolean => managerOf(item)?.role === 'dla';

const subgroup = (phrase: Phrase | undefined): string | undefined =>
  phrase?.orderOfUse?.slice(0, 2);

export const I_AND_S_RULES = [
  iAndSRule(
    'related-item',
    'III',
    'A related NSN is in the catalog, and is neither cancelled nor about to be. It is the NSN that the item has.',
    ({ phrases, other }) =>
      phrases.filter(isPaired).map(({ relatedNsn = '' }) => {
        const { item } = other(niinOf(relatedNsn));
        if (!isInUse(item) || !answersTo(item, relatedNsn.slice(0, 4)))
          return `${relatedNsn} is not an item in use. Check the number.`;
        return (
          nsnOf(item) !== relatedNsn &&
          `${relatedNsn} is, or is to become, ${nsnOf(item)}. Give that NSN, with a date on which it holds.`
        );
      }),
  ),
  iAndSRule(
    'one-class',
    'III.3.a(9)(a)',
    "A supply center's items are in one family only if they are in one class.",
    (line) =>
      relativesOf(line).map(
        (relative) =>
          [line.item, relative].every(isCenters) &&
          relative.fsc !== line.item.fsc &&
          `NIIN ${relative.niin} would be in another class. A family's items are in one.`,
      ),
  ),
  iAndSRule(
    'one-manager',
    'II.1.b(5) and III.3.a(9)',
    "A family's items have one manager.",
    (line) =>
      relativesOf(line).map(
        (relative) =>
          managerOf(relative)?.activity !== managerOf(line.item)?.activity &&
          `NIIN ${relative.niin} would have another manager. Transfer the family's items together, in this package.`,
      ),
  ),
  iAndSRule(
    'pairs',
    'II.4.b',
    'Phrases come and go in pairs: E with G, F with 7, S with 3, and J with J.',
    ({ item, before, phrases, other }) =>
      [...before, ...phrases].filter(isPaired).map(({ code, relatedNsn = '' }) => {
        const [niin, reverse = ''] = [niinOf(relatedNsn), REVERSE.get(code)];
        const [here, there] = [
          pointsAt(phrases, code, niin),
          pointsAt(other(niin).phrases, reverse, item.niin),
        ];
        // An item that is going out of use takes no more changes, so it cannot delete its own side.
        if (here === there || (there && !isInUse(other(niin).item))) return undefined;
        return here
          ? `phrase ${code} needs phrase ${reverse} on ${relatedNsn}, pointing back. Add it to this package.`
          : `without phrase ${code}, phrase ${reverse} on ${relatedNsn} would stand alone. Delete it in this package.`;
      }),
  ),
  iAndSRule(
    'one-master',
    'III.3.a(1)',
    'A member has one master, and a master has none.',
    ({ phrases }) => [
      phrases.filter(namesMaster).length > (phrases.some(namesMember) ? 0 : 1) &&
        'an item is the master of one family or the member of one, and no more.',
    ],
  ),
  iAndSRule(
    'generic',
    'II.4.b(7)',
    'Phrase J relates the specific items of one generic master.',
    ({ phrases, other }) => {
      const master = phrases.find(({ code }) => code === '3')?.relatedNsn;
      return phrases
        .filter(({ code }) => code === 'J')
        .map(
          ({ relatedNsn = '' }) =>
            !(master && pointsAt(other(niinOf(relatedNsn)).phrases, '3', niinOf(master))) &&
            `phrase J needs phrase 3, to one master, here and on ${relatedNsn}.`,
        );
    },
  ),
  iAndSRule(
    'order-of-use',
    'III.3.a(3)',
    "The master's line alone has the order of use: one code for itself, and another for each member.",
    ({ phrases }) => {
      const [own, members] = [phrases.filter(isMastersOwn), phrases.filter(namesMember)];
      const orders = [...own, ...members].flatMap(({ orderOfUse }) => orderOfUse ?? []);
      return [
        members.length > 0 &&
          own.length === 0 &&
          'a master needs the blank phrase code, with its own orderOfUse.',
        members.length === 0 &&
          own.length > 0 &&
          'with no members it is no master. Delete the blank phrase code.',
        ...members.map(
          ({ code, relatedNsn = '', orderOfUse }) =>
            !orderOfUse && `phrase ${code} to ${relatedNsn} needs an orderOfUse.`,
        ),
        ...phrases.map(
          (each) =>
            !namesMember(each) &&
            !isMastersOwn(each) &&
            Boolean(each.orderOfUse ?? each.jumpTo) &&
            `phrase ${each.code} has no order of use. Only the master's line has it.`,
        ),
        ...repeatsIn(orders).map((order) => `order of use ${order} is given twice.`),
        ...phrases.map(
          ({ jumpTo, orderOfUse }) =>
            jumpTo &&
            (jumpTo === orderOfUse || !orders.includes(jumpTo)) &&
            `jump-to code ${jumpTo} is not the order of use of another item of the family.`,
        ),
      ];
    },
  ),
  iAndSRule(
    'subgroups',
    'III.3.a(3)(b) and (c)',
    "An interchangeable member is in the master's subgroup, and before it. A substitutable one is in another.",
    ({ phrases }) => {
      const own = phrases.find(isMastersOwn);
      return phrases.map((each) => {
        const { code, orderOfUse, relatedNsn = '' } = each;
        if (!own?.orderOfUse || !orderOfUse) return undefined;
        const isBeside = subgroup(each) === subgroup(own);
        if (code === '7')
          return (
            isBeside &&
            `${relatedNsn} is substitutable, so its order of use cannot start as the master's ${own.orderOfUse} does.`
          );
        return (
          code === 'G' &&
          !(isBeside && orderOfUse <= own.orderOfUse) &&
          `${relatedNsn} is interchangeable, so its order of use starts as the master's ${own.orderOfUse} does, and ends lower.`
        );
      });
    },
  ),
];
