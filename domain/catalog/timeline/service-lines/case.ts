import { codes } from '../../../kernel/code-table';
import type { SystemRule } from '../../../kernel/rule';
import { omit } from '../../../kernel/values/objects';
import { isZero, type Price } from '../../../kernel/values/price';
import type { Fsc } from '../../../kernel/values/stock-number';
import { I_AND_S_MASTER } from '../../codes/phrase-codes';
import { type CmdData, dataOf, type Phrase } from '../../model/line';
import type { ArmyOnIAndSFamily } from '../../model/line-schedule';
import type { MoeRule } from '../../model/moe-rule';
import { vol6 } from '../../sources';

/** What appendix 6-2-D looks at, for one Service. */
export interface ServiceCase {
  readonly fsc: Fsc;
  /** The item's precious metals indicator. */
  readonly pmic?: string;
  /** The Service's rule as a SICA. */
  readonly rule: MoeRule;
  /** The manager's line after its change, and before. */
  readonly manager: CmdData;
  readonly formerManager?: CmdData;
  /** The Service's line, if it has one. */
  readonly own?: CmdData;
  readonly armyOnFamily?: ArmyOnIAndSFamily;
}

/**
 * A Service's line as the system builds or aligns it, and the kind of KIM that the Service gets.
 * Where the system can write no line, the Service gets a normal KIM and must send its own CMD.
 */
export interface GeneratedLine {
  readonly cmd: CmdData;
  readonly by: SystemRule;
  readonly kim: 'normal' | 'I' | 'none';
}

export const serviceRule = (id: string, part: string, summary: string): SystemRule => ({
  id: `service-line.${id}`,
  source: vol6(`app. 6-2-D part ${part}`),
  summary,
});

/** Whether a code is in a list, written as the manual prints it. */
export const among = (code: string | undefined, list: string): boolean =>
  code !== undefined && codes(list).includes(code);

/** Whether a class is in a list of supply groups and classes, such as `'11 13 4921'`. */
export const inClass = (fsc: Fsc, list: string): boolean =>
  codes(list).some((each) => fsc.startsWith(each));

export const isPriced = (price: Price | undefined): price is Price =>
  price !== undefined && !isZero(price);

export const isIAndSPhrase = ({ code }: Phrase): boolean =>
  code === I_AND_S_MASTER || among(code, 'E F G J S U 3 7');

export const phrasesIn = ({ phrases = [] }: CmdData, list: string): Phrase[] =>
  phrases.filter(({ code }) => among(code, list));

export const phrasesNotIn = ({ phrases = [] }: CmdData, list: string): Phrase[] =>
  phrases.filter(({ code }) => !among(code, list));

/** The manager's line without the elements that each Service defines for itself. */
export const commonData = (line: CmdData): CmdData =>
  dataOf(omit(line, 'reparability', 'managementControl'));

export const PILFERAGE_CODES = 'I J M N P Q R V W X Y Z';
