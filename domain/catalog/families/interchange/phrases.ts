// An I&S family is written in phrase codes (DLAM 4140.2 app. E-413 P, II.4.b and III).
import { codeTable } from '../../../kernel/code-table';
import { choice } from '../../../kernel/element';
import { group, required, type ValueOf } from '../../../kernel/shape';
import { compact, compareText } from '../../../kernel/values/objects';
import { type Niin, niinOf } from '../../../kernel/values/stock-number';
import { I_AND_S_MASTER, LMX_ONLY_PHRASES } from '../../codes/phrase-codes';
import { NSN } from '../../elements/header';
import { PHRASE_ELEMENTS } from '../../elements/management-data';
import { type Item, nsnOf } from '../../model/item';
import type { Phrase } from '../../model/line';
import { phrasesEverOn } from '../../model/line-schedule';
import { leadingLines } from '../../timeline/system-phrases';

/** The phrase by which the related item points back. */
export const REVERSE = codeTable({ E: 'G', G: 'E', F: '7', 7: 'F', S: '3', 3: 'S', J: 'J' });

export const isPaired = ({ code }: Phrase): boolean => REVERSE.has(code);
export const namesMaster = ({ code }: Phrase): boolean => ['E', 'F', '3'].includes(code);
export const namesMember = ({ code }: Phrase): boolean => ['G', '7', 'S'].includes(code);
export const isMastersOwn = ({ code }: Phrase): boolean => code === I_AND_S_MASTER;

export const relatedNiins = (phrases: readonly Phrase[]): Niin[] =>
  phrases.filter(isPaired).flatMap(({ relatedNsn }) => (relatedNsn ? niinOf(relatedNsn) : []));

export const bindsFamily = ({ code }: Phrase): boolean => LMX_ONLY_PHRASES.includes(code);

/** Whether any line of the item has a family's phrase, or is to get one. */
export const touchesFamily = (item: Item): boolean => phrasesEverOn(item).some(isPaired);

const phrasesOf = (item: Item): Phrase[] => [...(leadingLines(item)[0]?.phrases ?? [])];

export const masterOf = (item: Item): Niin =>
  relatedNiins(phrasesOf(item).filter(namesMaster))[0] ?? item.niin;

export const I_AND_S_MEMBER = group({
  nsn: required(NSN),
  relationship: required(
    choice('relationship to the master', [
      'master',
      'interchangeable',
      'substitutable',
      'specific',
    ]),
  ),
  orderOfUse: PHRASE_ELEMENTS.orderOfUse,
  jumpTo: PHRASE_ELEMENTS.jumpTo,
});

export type IAndSMember = ValueOf<typeof I_AND_S_MEMBER>;

/**
 * The I&S family of a master, in order of use: the least preferred first, and the master last. It
 * is empty for an item that is no master.
 */
export function membersOf(master: Item): IAndSMember[] {
  const phrases = phrasesOf(master);
  const members = phrases.filter(namesMember).map(({ code, relatedNsn = '', orderOfUse, jumpTo }) =>
    compact<IAndSMember>({
      nsn: relatedNsn,
      relationship: code === 'G' ? 'interchangeable' : code === '7' ? 'substitutable' : 'specific',
      orderOfUse,
      jumpTo,
    }),
  );
  if (members.length === 0) return [];
  const { orderOfUse, jumpTo } = phrases.find(isMastersOwn) ?? {};
  const isBeside = (member: IAndSMember): number =>
    Number(member.relationship === 'interchangeable');
  members.sort(
    (a, b) => isBeside(a) - isBeside(b) || compareText(a.orderOfUse ?? '', b.orderOfUse ?? ''),
  );
  return [
    ...members,
    compact<IAndSMember>({ nsn: nsnOf(master), relationship: 'master', orderOfUse, jumpTo }),
  ];
}
