// What the catalog says of a row's key.
import { comingChanges } from '../../../../domain/catalog/changes/coming-changes';
import { isCancelled } from '../../../../domain/catalog/codes/niin-status';
import { maySeeFuture } from '../../../../domain/catalog/model/caller-access';
import { isWithheld } from '../../../../domain/catalog/model/classified';
import {
  type AssignedItem,
  isAssigned,
  type Item,
  nsnOf,
} from '../../../../domain/catalog/model/item';
import { type Leading, leadingLine } from '../../../../domain/catalog/model/leading-line';
import { lineName } from '../../../../domain/catalog/model/line';
import { numbersOfSuccessors, successorsOf } from '../../../../domain/catalog/model/successors';
import { omit, sortedSet } from '../../../../domain/kernel/values/objects';
import { formatStockNumber, type StockNumber } from '../../../../domain/kernel/values/stock-number';
import type { Bearer } from '../../../../projections/catalog/references/references';
import type { RowKey } from '../list-files/row-key';
import type { ItemSource, Viewpoint } from './item-source';
import type { Finding, Summary } from './lookup-answer';

/** A finding, and the item that it is about where that may be shown. */
export interface Found {
  readonly finding: Finding;
  readonly item?: AssignedItem;
}

const MOST_CANDIDATES = 50;

const sentences = (...parts: (string | false | undefined)[]): string | undefined =>
  parts.filter(Boolean).join(' ') || undefined;

const summaryOf = (item: AssignedItem, { line, rule }: Leading): Summary => ({
  nsn: nsnOf(item),
  itemName: item.itemName,
  unitPrice: line?.unitPrice,
  unitOfIssue: line?.unitOfIssue,
  aac: line?.aac,
  sos: line?.sos,
  manager: rule?.pica,
  status: item.status,
});

function nextChangeOf(item: Item): Finding['nextChange'] {
  const coming = comingChanges(item);
  const [effectiveDate] = sortedSet(coming.map((change) => change.effectiveDate));
  const changes = coming
    .filter((change) => change.effectiveDate === effectiveDate)
    .map((change) => omit(change, 'effectiveDate', 'dcns', 'generatedBy'));
  return effectiveDate && { effectiveDate, changes };
}

function whereChainEnds(last: Item | undefined): string | undefined {
  if (!last) return 'It is cancelled, and has no replacement.';
  if (isWithheld(last)) return 'Its replacement is security classified.';
  if (!isAssigned(last)) return 'Its replacement is not in the catalog.';
  if (!isCancelled(last.status)) return undefined;
  return last.replacementNiin
    ? 'Its replacements are all cancelled, and replace each other in a circle.'
    : 'Its last replacement is cancelled too, and has none.';
}

/** Answers the rows of one batch, whose items are loaded. */
export class Findings {
  constructor(
    private readonly items: ItemSource,
    private readonly view: Viewpoint,
  ) {}

  /** `bearers` are the items that bear the key's part number, under any CAGE code, unless its number's item does. */
  of({ number, part, remark }: RowKey, bearers: readonly Bearer[]): Found {
    if (number && part && bearers.length > 0)
      return this.byNumber(number, sentences(remark, this.otherBearers(part, bearers)));
    if (number) return this.byNumber(number, remark);
    if (part) return this.byPart(part, bearers, remark);
    return { finding: { match: 'unreadable', note: remark } };
  }

  /** As in a search, an item that the caller may not see leaves no trace. */
  private bearing(bearers: readonly Bearer[], cage?: string): AssignedItem[] {
    return sortedSet(bearers.filter((each) => !cage || each.cage === cage).map(({ niin }) => niin))
      .map((niin) => this.items.get(niin).item)
      .filter(isAssigned);
  }

  private otherBearers(
    { partNumber, cage }: NonNullable<RowKey['part']>,
    bearers: readonly Bearer[],
  ): string | undefined {
    const [first, ...more] = this.bearing(bearers, cage);
    const rest = more.length > 0 ? ` and ${more.length} more` : '';
    return first && `Part number ${partNumber} belongs to another item: ${nsnOf(first)}${rest}.`;
  }

  private byNumber(number: StockNumber, remark: string | undefined): Found {
    const { item } = this.items.get(number.niin);
    if (isAssigned(item)) {
      // An item keeps its NIIN for life, while its class may change.
      const isOtherClass = number.fsc && number.fsc !== item.fsc;
      const note =
        isOtherClass && `The catalog has this NIIN in class ${item.fsc}, not ${number.fsc}.`;
      return this.about(item, note ? sentences(remark, note) : remark);
    }
    const asked = formatStockNumber(number);
    if (isWithheld(item))
      return { finding: { match: 'withheld', asked, note: 'It is security classified.' } };
    const cameLater =
      this.items.cameLater(number.niin) && 'It came into the catalog after that date.';
    return { finding: { match: 'not-found', asked, note: sentences(remark, cameLater) } };
  }

  private byPart(
    { cage }: NonNullable<RowKey['part']>,
    bearers: readonly Bearer[],
    remark: string | undefined,
  ): Found {
    const matching = this.bearing(bearers, cage);
    // A cancelled duplicate and the item that replaces it are one item to whoever orders it.
    const distinct = matching.filter((item) => {
      const last = this.successors(item).at(-1);
      return (
        !last || isCancelled(last.status ?? '') || !matching.some(({ niin }) => niin === last.niin)
      );
    });
    const [only, another] = distinct;
    if (only && !another)
      return this.about(only, remark && `${remark} It was found by its part number.`);

    const others = only ? distinct : this.bearing(bearers);
    const candidates = others[0] && others.slice(0, MOST_CANDIDATES).map(nsnOf);
    const note = only
      ? `${others.length} items bear this part number.${cage ? '' : ' A CAGE code may tell them apart.'}`
      : candidates &&
        `The part number is on record only under other CAGE codes than ${cage ?? ''}.`;
    const match = only ? 'several' : remark ? 'unreadable' : 'not-found';
    return { finding: { match, candidates, note: sentences(remark, note) } };
  }

  private about(item: AssignedItem, remark: string | undefined): Found {
    const leading = leadingLine(item);
    const cmdLine = leading.line && lineName(leading.line);
    const { ahead } = this.items.get(item.niin);
    const hadNoLine = this.view.asOf && !leading.line && !isCancelled(item.status);
    const aboutLine = hadNoLine
      ? 'The catalog has no price or unit for it on that date.'
      : leading.isOneOfSeveral &&
        `It has no manager's line. The data is that of line ${cmdLine ?? ''}.`;
    const finding: Finding = {
      match: 'found',
      ...summaryOf(item, leading),
      cmdLine,
      nextChange: ahead && maySeeFuture(this.view.caller) ? nextChangeOf(ahead) : undefined,
      note: aboutLine ? sentences(remark, aboutLine) : remark,
    };
    return { item, finding: isCancelled(item.status) ? this.asCancelled(item, finding) : finding };
  }

  private asCancelled(item: Item, finding: Finding): Finding {
    const chain = this.successors(item);
    const [last, successors] = [chain.at(-1), numbersOfSuccessors(item, chain)];
    return {
      ...finding,
      match: 'cancelled',
      replacementNsn: successors.at(-1),
      successors: last && successors,
      replacement: last && isAssigned(last) ? summaryOf(last, leadingLine(last)) : undefined,
      note: sentences(finding.note, whereChainEnds(last)),
    };
  }

  private successors(item: Item): Item[] {
    return successorsOf(item, (niin) => this.items.get(niin).item);
  }
}
