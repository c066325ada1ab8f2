// How DLA's acquisition advice code goes with the source and the price.
import { codes, codeTable } from '../../../../kernel/code-table';
import { rule } from '../../../../kernel/rule';
import { isZero, type Price } from '../../../../kernel/values/price';
import { ACQUISITION_ADVICE, SOURCE_MODIFIERS } from '../../../codes/management-codes';
import type { CmdData } from '../../../model/line';
import { e413 } from '../../../sources';
import type { SubmittedField } from '../body';
import type { LineContext } from './context';

/**
 * The AACs of DLAM 4140.2 app. E-413 P, II.2.a(8), and O, Q and T, which vol. 6, app. 6-2-D shows
 * DLA to use.
 */
const DLA_ADVICE = codes('D F H I J K L O P Q R T V W X Y Z');

/** Items that are made or bought locally have a modifier for a source, and no price. */
const LOCAL_SOURCES = codeTable({ F: 'JCL', I: 'JDS', L: 'JDC' });

/** App. 6-2-D shows this modifier on DLA's fuels. */
const FUEL = 'JDF';

/** The line's AAC, when DLA touches it or the element that must agree with it. */
const adviceWith = (
  { standing, touches, proposed }: LineContext,
  field: SubmittedField,
): string | undefined =>
  standing.role === 'dla' && touches('aac', field)
    ? DLA_ADVICE.find((aac) => aac === proposed?.aac)
    : undefined;

function goesWithSource(aac: string, sos: string): boolean {
  const modifier = LOCAL_SOURCES.get(aac);
  return modifier ? sos === modifier : !SOURCE_MODIFIERS.includes(sos) || sos === FUEL;
}

const goesWithPrice = (aac: string, price: Price): boolean =>
  isZero(price) === LOCAL_SOURCES.has(aac);

/** What the rules below would find in a line of DLA's. */
export const adviceFlaws = ({ aac, sos, unitPrice }: CmdData): string[] => [
  ...(aac && sos && !goesWithSource(aac, sos) ? ['an AAC that does not go with its source'] : []),
  ...(aac && unitPrice && !goesWithPrice(aac, unitPrice)
    ? ['an AAC that does not go with its price']
    : []),
];

export const ADVICE_RULES = [
  rule<LineContext>({
    id: 'cmd.aac.dla',
    source: e413('II.2.a(8)'),
    code: 'UV',
    field: 'aac',
    summary: 'DLA uses only the acquisition advice codes of its table.',
    check: ({ standing, given: { aac } }) =>
      standing.role === 'dla' && aac && ACQUISITION_ADVICE.has(aac) && !DLA_ADVICE.includes(aac)
        ? `AAC ${aac} is not for DLA's line. Use one of ${DLA_ADVICE.join(' ')}.`
        : undefined,
  }),
  rule<LineContext>({
    id: 'cmd.aac.source',
    source: e413('II.2.a(4) and (8)'),
    code: 'UV',
    field: 'sos',
    summary:
      "On DLA's line, AACs F, I and L go with JCL, JDS and JDC, and the others with a source.",
    check: (context) => {
      const aac = adviceWith(context, 'sos');
      const sos = context.proposed?.sos;
      if (!aac || !sos || goesWithSource(aac, sos)) return undefined;
      const modifier = LOCAL_SOURCES.get(aac);
      return modifier
        ? `AAC ${aac} goes with source modifier ${modifier}, not ${sos}. Give both together.`
        : `AAC ${aac} goes with a source of supply, not the modifier ${sos}. Give both together.`;
    },
  }),
  rule<LineContext>({
    id: 'cmd.aac.price',
    source: e413('II.2.a(7)'),
    code: 'UV',
    field: 'unitPrice',
    summary: "On DLA's line, AACs F, I and L have a zero price, and the others a price above zero.",
    check: (context) => {
      const aac = adviceWith(context, 'unitPrice');
      const price = context.proposed?.unitPrice;
      if (!aac || !price || goesWithPrice(aac, price)) return undefined;
      return isZero(price)
        ? `AAC ${aac} needs a price. Give a unitPrice above zero.`
        : `AAC ${aac} has no price. Give unitPrice 0.00.`;
    },
  }),
];
