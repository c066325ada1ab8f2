import { IsOptional } from 'class-validator';
import type { Caller } from '../../../../domain/kernel/access/caller';
import type { ListName } from '../../../../domain/kernel/delivery/item-list';
import type { OutputFilter } from '../../../../domain/kernel/delivery/subscription';
import { parseRecipient } from '../../../../domain/kernel/values/dcn';
import { compact, sortedSet } from '../../../../domain/kernel/values/objects';
import { bad, ok, type Parser, quote } from '../../../../domain/kernel/values/parsed';
import { parseFsc, type StockNumber } from '../../../../domain/kernel/values/stock-number';
import { activitiesInView } from '../../access/activities-in-view';
import { ListParameter } from '../../lists/item-lists';
import { About, IsOutputDic, IsReadBy } from '../../parameters/constraints';
import { NsnParameter } from '../../parameters/page-parameters';

const parseClassOrGroup: Parser<string> = (text) => {
  const code = text.trim();
  return parseFsc(code.length === 2 ? `${code}00` : code).ok
    ? ok(code)
    : bad(`${quote(text)} is neither a supply class, such as 5305, nor a group, such as 53.`);
};

export class FilterParameters {
  @About("Recipients, with commas between them. A token's own, unless it may read everything.")
  @IsOptional()
  @IsReadBy(parseRecipient, { each: true })
  readonly to?: string[];

  @About('Output DICs, with commas between them.', 'KIM,KIF,KSS')
  @IsOptional()
  @IsOutputDic({ each: true })
  readonly dic?: string[];

  @NsnParameter()
  readonly nsn?: StockNumber;

  @About('Supply classes or two-digit groups, with commas between them.')
  @IsOptional()
  @IsReadBy(parseClassOrGroup, { each: true })
  readonly fsc?: string[];

  @ListParameter()
  readonly list?: ListName;
}

/** The caller's filter, but for its list, which `Feeds.filterFor` adds. */
export function filterFor(caller: Caller, { to, dic, nsn, fsc }: FilterParameters): OutputFilter {
  const recipients = activitiesInView(caller, to);
  return compact({
    to: recipients && sortedSet(recipients),
    dic: dic && sortedSet(dic),
    niin: nsn?.niin,
    fsc: fsc && sortedSet(fsc),
  });
}
