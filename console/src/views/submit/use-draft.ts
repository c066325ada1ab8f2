import { useState } from 'react';
import type {
  CatalogRecord,
  EffectiveDates,
  Form,
  JsonObject,
  Page,
  Submitter,
} from '../../../../src/client/answers';
import { isObject, path } from '../../api/client';
import { useGet } from '../../api/queries';
import { useSession } from '../../api/session';
import { without } from '../../parts/words';
import {
  dcnFor,
  formOf,
  groupToSend,
  newSerial,
  pruned,
  recordedFor,
  takes,
  textOf,
} from './draft';
import { useWhatIf } from './preview';

export interface Draft {
  /** What the person has given. All else is filled in from the record. */
  readonly typed: JsonObject;
  readonly setTyped: (typed: JsonObject) => void;
  readonly form: Form | undefined;
  readonly record: CatalogRecord | undefined;
  readonly itemProblem: string | undefined;
  readonly submitters: readonly Submitter[];
  readonly activity: string;
  readonly setActivity: (activity: string) => void;
  /** What the record has for the form's fields. */
  readonly recorded: JsonObject;
  readonly dates: EffectiveDates | undefined;
  /** What would be sent. */
  readonly transaction: JsonObject;
  /** False while something that goes into it is still being looked up. */
  readonly isReady: boolean;
}

const isStockNumber = (text: string): boolean => /^(\d{4})?\d{9}$/.test(text.replace(/[ -]/g, ''));
const toSend = (draft: JsonObject): JsonObject => {
  const value = pruned(draft);
  return isObject(value) ? value : {};
};

/** A correction is sent as it stands: nothing is filled in behind the person's back. */
export function useDraft(start: JsonObject, isCorrection: boolean): Draft {
  const { me, clock, dictionary } = useSession();
  const [typed, setTyped] = useState(start);
  const [chosen, setActivity] = useState<string>();
  const [serial] = useState(newSerial);
  const form = formOf(dictionary.forms, typed);
  const filled = form?.filled;

  const namesItem = form?.namesItem ?? true;
  const nsn = namesItem ? textOf(typed.nsn).trim() : '';
  const url = isStockNumber(nsn) ? path`/v1/items/${nsn}` : undefined;
  const item = useGet<CatalogRecord>(url, {});
  const standing = useGet<Page<Submitter>>(url && `${url}/submitters`);
  const submitters = standing.data?.items ?? [];
  const activity =
    typed.dcn === undefined
      ? (chosen ?? submitters[0]?.activity ?? me.activities[0] ?? '')
      : textOf(typed.dcn).slice(2, 4).toUpperCase();
  const own = submitters.filter((each) => each.activity === activity);
  const submitter = own.find(({ mac }) => mac === typed.mac) ?? own[0];
  const isFilled = filled && !(isCorrection && filled.whole);
  const recorded = isFilled && item.data ? recordedFor(form, item.data, submitter?.lines[0]) : {};

  const undated = toSend({
    dic: typed.dic,
    dcn: dcnFor(activity, clock.date, serial),
    ...(takes(form, 'mac') && !isCorrection && { mac: submitter?.mac }),
    ...without(typed, 'effectiveDate', namesItem || isCorrection ? '' : 'nsn'),
    ...(filled &&
      !isCorrection && {
        [filled.field]: groupToSend(filled.whole, typed[filled.field], recorded),
      }),
  });
  const asksDates =
    takes(form, 'effectiveDate') && activity.length === 2 && (!namesItem || Boolean(item.data));
  const offered = useWhatIf<EffectiveDates>(
    '/v1/previews/effective-dates',
    asksDates ? undated : undefined,
  );
  const dates = asksDates ? offered.data : undefined;
  const usual = isCorrection || dates?.atOnce ? undefined : dates?.dates[0];

  return {
    typed,
    setTyped,
    form,
    record: item.data,
    itemProblem: item.error?.message,
    submitters,
    activity,
    setActivity,
    recorded: filled ? { [filled.field]: recorded } : {},
    dates,
    transaction: toSend({ ...undated, effectiveDate: typed.effectiveDate ?? usual }),
    isReady: !item.isLoading && !standing.isLoading && !(asksDates && offered.isPending),
  };
}
