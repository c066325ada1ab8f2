import { type LoggedEvent, ruleSetOf } from '../../kernel/log';
import type { RuleInfo } from '../../kernel/rule';
import type { CalendarDate } from '../../kernel/values/calendar-date';
import { compact, same } from '../../kernel/values/objects';
import type { Niin } from '../../kernel/values/stock-number';
import { IDENTIFICATION_FIELDS } from '../families/identification/family';
import type { ItemEvent } from '../model/events';
import { evolveAll } from '../model/fold';
import { unassigned } from '../model/item';
import { isAnswer } from '../model/outputs/answers';
import { itemTypeOf, SUPPORTED_DICS } from '../registry';
import { EARLIEST_DESCRIBED_RULE_SET, RULE_SET_VERSION } from '../rules';
import { effectiveDateOf, isAhead } from '../timeline/as-of';
import { settle } from '../timeline/settle';
import { type ElementChange, elementsOf, type ElementValue, keyOfElement } from './changes';
import { changesIn, dcnsBehind, type Transition, transitionsOf } from './history';

type Logged = LoggedEvent<ItemEvent>;

/** How an element came by its value. */
export interface ExplainedValue extends ElementValue {
  readonly old?: unknown;
  readonly effectiveDate?: CalendarDate;
  /** The event that asked for the value, which may be weeks older than the one that applied it. */
  readonly source?: Logged;
  /** The DIC, the rule set and the rules are known only where a transaction set the value. */
  readonly inputDic?: string;
  readonly ruleSet?: number;
  readonly rules?: readonly RuleInfo[];
}

const isLogged = (event: ItemEvent): event is Logged => 'metadata' in event;

/** Whether an event's data gives this field this value, at any depth. */
const states = (data: unknown, { field, value }: ElementValue): boolean =>
  typeof data === 'object' &&
  data !== null &&
  Object.entries(data).some(
    ([key, member]) => (key === field && same(member, value)) || states(member, { field, value }),
  );

const changeOf = (
  transition: Transition<ItemEvent>,
  element: ElementValue,
): ElementChange | undefined =>
  changesIn(transition).find((change) => keyOfElement(change) === keyOfElement(element));

/**
 * Several changes can fall due together in one event. This finds the earlier event that scheduled
 * the element's value.
 */
function schedulingEventFor(
  applied: ItemEvent,
  element: ElementValue,
  transitions: readonly Transition<ItemEvent>[],
): ItemEvent {
  const dcns = dcnsBehind(applied);
  const candidates = transitions.filter(
    ({ event, before, after }) =>
      isAhead(event) &&
      before !== after &&
      !isDueWork(event) &&
      effectiveDateOf(event) === effectiveDateOf(applied) &&
      dcnsBehind(event).every((dcn) => dcns.includes(dcn)),
  );
  const chosen =
    candidates.findLast((transition) => same(changeOf(transition, element)?.new, element.value)) ??
    // A change may state the value that the line was to have anyway, and so alter nothing when it
    // is scheduled. It is still the source if an earlier-dated change came between.
    candidates.findLast(({ event }) => states(event.data, element)) ??
    candidates.findLast((transition) => changesIn(transition).length > 0);
  return chosen?.event ?? applied;
}

const isDueWork = (event: ItemEvent): boolean =>
  !isLogged(event) || event.metadata.cause.kind === 'cycle';

/**
 * The rules that check the element and its effective date. They are given only for a decision of
 * a rule set that the registry still describes.
 */
function rulesOn(element: ElementValue, inputDic = '', ruleSet = 0): RuleInfo[] | undefined {
  const isDescribed = ruleSet >= EARLIEST_DESCRIBED_RULE_SET && ruleSet <= RULE_SET_VERSION;
  if (!isDescribed || !SUPPORTED_DICS.includes(inputDic)) return undefined;
  const inSegmentA = !element.line && IDENTIFICATION_FIELDS.some((each) => each === element.field);
  const field = element.moeRule ? 'moeRules' : inSegmentA ? 'identification' : element.field;
  const { family } = itemTypeOf(inputDic, [field]);
  return [...new Set([field, 'effectiveDate'])]
    .flatMap((each) => family.rules.filter((rule) => rule.field === each))
    .filter(({ since = 0 }) => since <= ruleSet)
    .map(({ id, code, source, summary }) => ({ id, code, source, summary }));
}

/** Explains the chosen elements of the record that is in effect today. */
export function explain(
  niin: Niin,
  history: readonly Logged[],
  today: CalendarDate,
  isChosen: (element: ElementValue) => boolean,
): ExplainedValue[] {
  const recorded = evolveAll(unassigned(niin), history);
  const overdue = settle(recorded, today);
  const transitions = transitionsOf<ItemEvent>(niin, [...history, ...overdue]);

  return elementsOf(evolveAll(recorded, overdue))
    .filter(isChosen)
    .map((element) => {
      const transition = transitions.findLast(
        (each) => !isAhead(each.event) && changeOf(each, element),
      );
      if (!transition) return element;
      const { event } = transition;
      const asked = isDueWork(event) ? schedulingEventFor(event, element, transitions) : event;
      const source = isLogged(asked) ? asked : undefined;
      const cause = source?.metadata.cause;
      const answer = history.filter(isAnswer).find(({ metadata }) => same(metadata.cause, cause));
      const [inputDic, ruleSet] = [answer?.data.inputDic, answer && ruleSetOf([answer])];
      return compact({
        ...element,
        old: changeOf(transition, element)?.old,
        effectiveDate: effectiveDateOf(event),
        source,
        inputDic,
        ruleSet,
        rules: rulesOn(element, inputDic, ruleSet),
      });
    });
}
