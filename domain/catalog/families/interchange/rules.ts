// What must hold of an I&S family once an LMX has taken effect.
import { type Finding, type Rule, rule } from '../../../kernel/rule';
import { repeatsIn } from '../../../kernel/values/objects';
import { type Niin, niinOf } from '../../../kernel/values/stock-number';
import { isCancelled } from '../../codes/niin-status';
import { answersTo, isAssigned, type Item, nsnOf } from '../../model/item';
import type { Phrase } from '../../model/line';
import { e413 } from '../../sources';
import { isMastersOwn, isPaired, namesMaster, namesMember, REVERSE } from './phrases';

/** One line that the package changes, on one date. */
export interface IAndSLine {
  readonly item: Item;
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

const subgroup = (phrase: Phrase | undefined): string | undefined =>
  phrase?.orderOfUse?.slice(0, 2);

export const I_AND_S_RULES = [
  iAndSRule(
    'related-item',
    'III',
    'A related NSN is in the catalog, and is neither cancelled nor about to be.',
    ({ phrases, other }) =>
      phrases.filter(isPaired).map(({ relatedNsn = '' }) => {
        const { item } = other(niinOf(relatedNsn));
        const isInUse =
          isAssigned(item) &&
          answersTo(item, relatedNsn.slice(0, 4)) &&
          !isCancelled(item.status) &&
          !item.cancellation;
        return !isInUse && `${relatedNsn} is not an item in use. Check the number.`;
      }),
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
        if (here === there) return undefined;
        return here
          ? `phrase ${code} needs phrase ${reverse} on ${relatedNsn}, pointing back. Add it to this package.`
          : `without phrase ${code}, phrase ${reverse} on ${relatedNsn} would stand alone. Delete it in this package.`;
      }),
  ),
  iAndSRule(
    'one-master',
    'III.a(1)',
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
    'III.a(3)',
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
    'III.a(3)(b) and (c)',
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
