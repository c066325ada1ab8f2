import { anyValue, date, flag, text, whole } from '../../../../domain/kernel/element';
import { group, list, required, type ValueOf } from '../../../../domain/kernel/shape';
import { LABEL_FORMAT } from '../../../../domain/mailing/model/label-format';

export const LABEL_SHEETS = group({
  format: required(group(LABEL_FORMAT)),
  count: required(whole('labels in a set', 12)),
  sets: required(
    list(whole('set', 1), {
      description: 'The numbers of the sets to print, each with these same sheets.',
    }),
  ),
  sheets: required(
    list(list(text('label', 'D000001\nMADE-UP DEPOT')), {
      description: 'Those of one set. There are at most 200 here.',
    }),
  ),
  sheetCount: required(whole('sheets in a set', 2)),
  style: required(text('style sheet that prints them at true size', '@page { size: 5in 9in }')),
  warning: text('warning', 'The label of 1 address is incomplete.'),
});

export type LabelSheets = ValueOf<typeof LABEL_SHEETS>;

export const REPORT = group({
  titles: required(list(text('title', 'DLN list'))),
  date: required(date('day of the lists', '2027-01-05')),
  request: text('request', 'DL.january'),
  columns: required(list(text('heading', 'DLN'))),
  rows: required(
    list(
      group({
        cells: required(list(anyValue('text or number', 'FEDLOG0001'))),
        isTotal: flag('total', 'It sums other rows.'),
      }),
    ),
  ),
});

export type ReportAnswer = ValueOf<typeof REPORT>;
