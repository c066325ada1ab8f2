import type { CalendarDate } from '../../kernel/values/calendar-date';
import { type Dcn, submitterOf } from '../../kernel/values/dcn';
import { compact, sortedSet } from '../../kernel/values/objects';
import type { Header } from '../model/header';
import { type Item, nsnOf } from '../model/item';
import type { SegmentNotice } from '../model/outputs/bodies';
import type { NoticeType, OutputEvent, OutputHeader } from '../model/outputs/output';
import { activitiesOn, domesticActivitiesOn } from './rule-routing';

interface NoticeContext {
  readonly header: Pick<Header, 'dic' | 'dcn'>;
  readonly item: Item;
  readonly today: CalendarDate;
}

/** The dates and the DCN of an event whose change takes effect at once. */
export const atOnce = ({
  header,
  today,
}: Omit<NoticeContext, 'item'>): {
  date: CalendarDate;
  effectiveDate: CalendarDate;
  dcns: Dcn[];
} => ({
  date: today,
  effectiveDate: today,
  dcns: [header.dcn],
});

/**
 * The header of a notice to the submitter and to every activity on the item. A notice that goes
 * `ahead` of its change leaves out foreign governments, which get no future data.
 */
export const toAllRecorded = (
  { header, item, today }: NoticeContext,
  when: 'now' | 'ahead' = 'now',
): OutputHeader => ({
  to: sortedSet([
    submitterOf(header.dcn),
    ...(when === 'now' ? activitiesOn : domesticActivitiesOn)(item.moeRules),
  ]),
  nsn: nsnOf(item),
  date: today,
  inputDic: header.dic,
  dcns: [header.dcn],
});

export const segmentNotice = (
  type: NoticeType<SegmentNotice>,
  context: NoticeContext,
  segments: SegmentNotice['segments'],
): OutputEvent => type.of({ ...toAllRecorded(context), segments: compact(segments) });

/**
 * The output that announces an input has its DIC with a K for the L, as KCF for LCF (app. E-413 P,
 * I.5.a). An input with no such output, such as LAB, gets the first of `outputs`.
 */
export const echoOf = (
  outputs: readonly [NoticeType<SegmentNotice>, ...NoticeType<SegmentNotice>[]],
  inputDic: string,
): NoticeType<SegmentNotice> =>
  outputs.find(({ dic }) => dic.slice(1) === inputDic.slice(1)) ?? outputs[0];
