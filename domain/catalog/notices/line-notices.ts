// A line's change goes on the record, and is announced by KIM, KAM, KCM, KDM and KSS.
import type { DomainEvent } from '../../kernel/event';
import type { EventOf } from '../../kernel/output';
import { type CalendarDate, firstOfMonth } from '../../kernel/values/calendar-date';
import { DAAS } from '../../kernel/values/dcn';
import { compact } from '../../kernel/values/objects';
import { MOE } from '../codes/organizations';
import type { ItemEvent } from '../model/events';
import { type Item, nsnOf } from '../model/item';
import { type CmdLine, isInactive, keyOf, type LineKey } from '../model/line';
import {
  currentLine,
  dcnsOf,
  type ChangeOrigin,
  type BeforeAndAfter,
} from '../model/line-schedule';
import type { Indicator } from '../model/outputs/answers';
import type { LineNotice } from '../model/outputs/bodies';
import { KAM, KCM, KDM, KSS } from '../model/outputs/notices';
import type { NoticeType, OutputEvent, OutputHeader } from '../model/outputs/output';
import { managerOf } from '../model/standing';
import { fileReceivers, supportedServices } from './line-routing';

/** A line's step from one state to the next, and the changes that make it. */
export interface LineStep extends BeforeAndAfter {
  readonly key: LineKey;
  readonly effectiveDate: CalendarDate;
  readonly changes: readonly ChangeOrigin[];
}

export const isAddition = (dic: string | undefined): boolean => dic === 'LAM' || dic === 'LBM';

export const changesUnit = ({ before, after }: BeforeAndAfter): boolean =>
  before
    ? Boolean(before.unitOfIssue && after && before.unitOfIssue !== after.unitOfIssue)
    : after?.formerUnitOfIssue !== undefined;

/** Several transactions in one output go under the input DIC LCM (app. A-162, note DQ). */
function inputOf({ changes }: LineStep): { inputDic?: string; indicator?: Indicator } {
  const [only, ...others] = changes;
  return others.length > 0
    ? { inputDic: 'LCM' }
    : { inputDic: only?.inputDic, indicator: only?.indicator };
}

const generatorOf = ({ changes }: LineStep): string | undefined =>
  changes.every(({ generatedBy }) => generatedBy) ? changes[0]?.generatedBy : undefined;

function header(item: Item, step: LineStep, to: string[], date: CalendarDate): OutputHeader {
  return {
    to,
    nsn: nsnOf(item),
    date,
    inputDic: inputOf(step).inputDic,
    dcns: dcnsOf(step.changes),
    origin: step.changes.some(({ imported }) => imported) ? 'import' : undefined,
    generatedBy: generatorOf(step),
  };
}

export function lineNotice<Dic extends OutputEvent['type']>(
  type: NoticeType<LineNotice, Dic>,
  to: string[],
  item: Item,
  step: LineStep,
  date: CalendarDate,
): DomainEvent<Dic, OutputHeader & LineNotice>[] {
  const cmd = step.after ?? step.before;
  if (!cmd || to.length === 0) return [];
  const { effectiveDate } = step;
  const deleted = step.after ? undefined : (true as const);
  const body = { effectiveDate, indicator: inputOf(step).indicator, cmd, deleted };
  return [{ type: type.dic, data: compact(Object.assign(header(item, step, to, date), body)) }];
}

export function rollUpRecipients(item: Item, change: BeforeAndAfter): string[] {
  const manager = managerOf(item);
  return manager ? supportedServices(item, manager, changesUnit(change)) : [];
}

/**
 * The notice follows what was submitted: an LAM that was processed as a change still gets a KAM,
 * and an LCM that was processed as an add gets a KCM (vol. 6, 6.2.4.a).
 */
function maintenanceNotice(step: LineStep): NoticeType<LineNotice> {
  if (!step.after) return KDM;
  const { inputDic, indicator } = inputOf(step);
  if (indicator) return isAddition(inputDic) ? KAM : KCM;
  return step.before ? KCM : KAM;
}

function sourceAction({
  before,
  after,
}: LineStep): EventOf<typeof KSS>['data']['action'] | undefined {
  if (!after?.sos) return before?.sos ? 'deleted' : undefined;
  if (isInactive(after)) {
    if (before?.sos === after.sos && isInactive(before)) return undefined;
    return 'inactivated';
  }
  if (!before?.sos || isInactive(before)) return 'added';
  return before.sos === after.sos ? undefined : 'changed';
}

/**
 * The KSS that tells DAAS of a change of source (vol. 6, 6.2.11.k). While the Navy manages the
 * item, a change to its Service line alone sends none (6.2.3.c(5)).
 */
function sourceNotice(item: Item, step: LineStep, date: CalendarDate): OutputEvent[] {
  const { before, after, effectiveDate, key } = step;
  const action = sourceAction(step);
  const cmd = after ?? before;
  if (!action || !cmd) return [];
  const navyManages = managerOf(item)?.managerLine?.moe === MOE.navy;
  const navyAlone =
    key.moe === MOE.navy &&
    key.usingService === 'N' &&
    step.changes.every((each) => each.mac === 'SS');
  if (navyManages && navyAlone) return [];
  const formerSos = before?.sos === after?.sos ? undefined : before?.sos;
  const body = { effectiveDate, action, sos: after?.sos, formerSos, cmd };
  return [KSS.of(compact({ ...header(item, step, [DAAS], date), ...body }))];
}

/** The system writes or deletes a line at once, without going through the future file. */
export function changeLineBySystem(
  item: Item,
  key: LineKey,
  after: CmdLine | undefined,
  changes: readonly ChangeOrigin[],
  date: CalendarDate,
): ItemEvent[] {
  const before = currentLine(item, key);
  return recordStep(item, { key, effectiveDate: firstOfMonth(date), changes, before, after }, date);
}

/** Puts a step on the record, and tells the file's receivers and DAAS. */
export function recordStep(
  item: Item,
  step: LineStep,
  date: CalendarDate,
  due?: true,
): ItemEvent[] {
  const { after, effectiveDate } = step;
  const dcns = dcnsOf(step.changes);
  return [
    after
      ? { type: 'CmdRecorded', data: compact({ date, cmd: after, dcns, due }) }
      : {
          type: 'CmdDeleted',
          data: compact({
            date,
            ...keyOf(step.key),
            effectiveDate,
            dcns,
            due,
            generatedBy: generatorOf(step),
          }),
        },
    ...lineNotice(maintenanceNotice(step), fileReceivers(item), item, step, date),
    ...sourceNotice(item, step, date),
  ];
}
