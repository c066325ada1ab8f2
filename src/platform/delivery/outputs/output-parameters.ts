import { OUTPUT_DICS } from '../../../../domain/catalog/registry';
import type { Caller } from '../../../../domain/kernel/access/caller';
import type { OutputFilter } from '../../../../domain/kernel/delivery/subscription';
import { parseRecipient } from '../../../../domain/kernel/values/dcn';
import { compact, sortedSet } from '../../../../domain/kernel/values/objects';
import {
  bad,
  listOf,
  ok,
  oneOf,
  type Parser,
  quote,
} from '../../../../domain/kernel/values/parsed';
import { parseFsc, type StockNumber } from '../../../../domain/kernel/values/stock-number';
import { activitiesInView } from '../../access/activities-in-view';
import { NsnParameter } from '../../requests/page-parameters';
import { Parameter } from '../../requests/parameters';

const parseClassOrGroup: Parser<string> = (text) => {
  const code = text.trim();
  return parseFsc(code.length === 2 ? `${code}00` : code).ok
    ? ok(code)
    : bad(`${quote(text)} is neither a supply class, such as 5305, nor a group, such as 53.`);
};

export class FilterParameters {
  @Parameter(listOf(parseRecipient), {
    description:
      "Recipients, with commas between them. A token's own, unless it may read everything.",
    example: '',
  })
  readonly to?: string[];

  @Parameter(listOf(oneOf(OUTPUT_DICS)), {
    description: 'Output DICs, with commas between them.',
    example: 'KIM,KIF,KSS',
  })
  readonly dic?: string[];

  @NsnParameter()
  readonly nsn?: StockNumber;

  @Parameter(listOf(parseClassOrGroup), {
    description: 'Supply classes or two-digit groups, with commas between them.',
    example: '',
  })
  readonly fsc?: string[];
}

/** Every way to the outputs starts here, so none can show a caller another activity's. */
export function filterFor(caller: Caller, { to, dic, nsn, fsc }: FilterParameters): OutputFilter {
  const recipients = activitiesInView(caller, to);
  return compact({
    to: recipients && sortedSet(recipients),
    dic: dic && sortedSet(dic),
    niin: nsn?.niin,
    fsc: fsc && sortedSet(fsc),
  });
}
