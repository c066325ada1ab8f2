import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import { IsOptional } from 'class-validator';
import {
  ELEMENT_NAME,
  elementsOf,
  type ElementValue,
  OLD_VALUE,
} from '../../../../../domain/catalog/audit/changes';
import { explain } from '../../../../../domain/catalog/audit/explain';
import { EFFECTIVE_DATE, INPUT_DIC, NSN } from '../../../../../domain/catalog/elements/header';
import { CMD_ELEMENTS } from '../../../../../domain/catalog/elements/management-data';
import { nsnOf } from '../../../../../domain/catalog/model/item';
import { itemAsOf } from '../../../../../domain/catalog/timeline/as-of';
import type { Caller } from '../../../../../domain/kernel/access/caller';
import { anyValue, text, whole } from '../../../../../domain/kernel/element';
import { VIOLATION } from '../../../../../domain/kernel/rule';
import { group, list, required, type ValueOf } from '../../../../../domain/kernel/shape';
import { compact } from '../../../../../domain/kernel/values/objects';
import { code, quote } from '../../../../../domain/kernel/values/parsed';
import type { StockNumber } from '../../../../../domain/kernel/values/stock-number';
import { Clock } from '../../../../platform/clock/clock';
import { FlisError } from '../../../../platform/errors';
import { About, IsReadBy, IsText } from '../../../../platform/parameters/constraints';
import { Streams } from '../../../../platform/store/streams';
import { assignedItem } from '../../items/assigned-item';
import { readableHistory } from '../../items/readable-history';
import { ATTRIBUTION, attributionOf } from './history-entry';

export class ExplainParameters {
  @About("An element of the record, by its field's name or its DRN.", 'unitPrice')
  @IsText()
  readonly field!: string;

  @About('Only this CMD line.')
  @IsOptional()
  @IsReadBy(code(/^[A-Z0-9]{2}\/[A-Z0-9]$/, 'a line, such as DS/I'))
  readonly line?: string;
}

const CITED_RULE = group({
  id: VIOLATION.fields.rule,
  code: VIOLATION.fields.code,
  source: VIOLATION.fields.source,
  summary: required(text('summary', 'The effective date is within its window.')),
});

export const EXPLANATION = group({
  nsn: required(NSN),
  ...ELEMENT_NAME,
  value: required(anyValue("today's value", '13.10')),
  old: OLD_VALUE,
  effectiveDate: EFFECTIVE_DATE,
  setBy: group(ATTRIBUTION, { description: 'The event that asked for the value.' }),
  inputDic: INPUT_DIC,
  ruleSet: whole('rule set', 1),
  rules: list(CITED_RULE, { description: 'The rules on the element and on its date.' }),
});

export type Explanation = ValueOf<typeof EXPLANATION>;

/** One explanation for each line or MOE Rule that has the element. */
export class ExplainValue extends Query<Explanation[]> {
  constructor(
    readonly number: StockNumber,
    readonly parameters: ExplainParameters,
    /** Absent on the command line, whose user has the whole store. */
    readonly caller?: Caller,
  ) {
    super();
  }
}

const squeezed = (text: string): string => text.toLowerCase().replace(/^cmd\.|[^a-z0-9]/g, '');

/** `unitPrice`, `UNIT_PRICE`, `unit price` and `7075` are one element. */
function isCalled(field: string, asked: string): boolean {
  const element = Object.entries(CMD_ELEMENTS).find(([key]) => key === field)?.[1];
  const names = element ? [field, element.name, element.drn ?? field] : [field];
  return names.map(squeezed).includes(squeezed(asked));
}

@QueryHandler(ExplainValue)
export class ExplainValueHandler implements IQueryHandler<ExplainValue> {
  constructor(
    private readonly streams: Streams,
    private readonly clock: Clock,
  ) {}

  async execute({
    number,
    parameters: { field, line },
    caller,
  }: ExplainValue): Promise<Explanation[]> {
    const today = await this.clock.today();
    const history = await readableHistory(this.streams, number, caller);
    const item = assignedItem(itemAsOf(number.niin, history, today), number);
    const nsn = nsnOf(item);
    const isOnLine = (element: ElementValue): boolean => !line || element.line === line;
    const isChosen = (each: ElementValue): boolean => isOnLine(each) && isCalled(each.field, field);
    const origins = explain(number.niin, history, today, isChosen);
    if (origins.length > 0) {
      return origins.map(({ source, rules, ...origin }) =>
        compact({ nsn, ...origin, setBy: source && attributionOf(source), rules }),
      );
    }
    const fields = new Set(
      elementsOf(item)
        .filter(isOnLine)
        .map((each) => each.field),
    );
    throw new FlisError(
      'not-found',
      fields.size === 0
        ? `${nsn} has no line ${line ?? ''} today.`
        : `${nsn} has no value for ${quote(field)} today. It has ${[...fields].join(', ')}.`,
    );
  }
}
