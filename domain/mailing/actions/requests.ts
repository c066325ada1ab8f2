// Requests for labels, reports and extracts (18.6.4 and 18.7.4).
import { choice, codeList } from '../../kernel/element';
import { described, group, list, required } from '../../kernel/shape';
import { compact } from '../../kernel/values/objects';
import { oneOf } from '../../kernel/values/parsed';
import { checked, count, words } from '../elements/checked';
import { ENTITY, FORMAT_CODE, REQUEST } from '../elements/elements';
import { actionsOf, type Outcome, type Situation } from '../intake/action';
import { CRITERIA, type Criteria, namesProduct } from '../model/criteria';
import {
  dueOn,
  evolveRequest,
  type LabelOrder,
  type Order,
  processDue,
  PRODUCT_FIELDS,
  REPORT_NAMES,
  type ReportName,
  type Request,
  type RequestEvent,
  TAILORED_FIELDS,
  type TailoredLayout,
} from '../model/request';
import { checkEntity, checkProducts } from './checks';

const action = actionsOf<Request | null, RequestEvent>();

type Asking = Situation<Request | null>;

const LOWEST_PRIORITY = 4;

const COMMON = {
  criteria: list(group(CRITERIA), { name: 'sets of criteria' }),
  priority: count("request's priority", [1, LOWEST_PRIORITY], 'request.priority'),
};

function checkSet(criteria: Criteria, entity: string | undefined, situation: Asking): void {
  const { ask, refuse, unread } = situation;
  const { all, masters, ...narrowing } = criteria;
  const { dln, code } = narrowing;
  const given = Object.keys(narrowing).length;
  if (all && given > 0) refuse('criteria.all-alone', 'all');
  else if (code && given > 1) refuse('criteria.code-alone', 'code');
  if (masters && !all) refuse('criteria.masters', 'masters');
  if (!all && given === 0 && !Object.keys(CRITERIA).some((field) => unread.has(field)))
    refuse('criteria.none', 'criteria');

  const isProduct = checkProducts(dln, situation).length > 0;
  const own = entity === undefined ? undefined : ask('entity', entity);
  if (!own) return;
  if (masters && !own.usesMasters) refuse('entity.no-masters', 'masters');
  if (code && !ask('isListed', code)) refuse('address.unknown', 'code');
  if (namesProduct(criteria) && !own.usesProducts) refuse('criteria.no-products', 'dln');
  else if (dln && isProduct && !ask('recipients', dln)) refuse('criteria.no-recipients', 'dln');
}

function checkSelection(
  { entity, criteria = [] }: Partial<Pick<Order, 'entity' | 'criteria'>>,
  situation: Asking,
): void {
  checkEntity(entity, situation);
  if (criteria.length === 0) situation.refuse('criteria.none', 'criteria');
  for (const set of criteria) checkSet(set, entity, situation);
}

function submitted(
  order: Order,
  priority = LOWEST_PRIORITY,
  { today }: Asking,
): Outcome<RequestEvent> {
  const event: RequestEvent = {
    type: 'MailingRequestSubmitted',
    data: { order: compact(order), priority, date: today },
  };
  return { events: [event, ...processDue(evolveRequest(null, event), today)] };
}

export const requestLabels = action({
  title: "Ask for labels, in the entity's own format unless another is given",
  fields: {
    entity: required(ENTITY),
    ...COMMON,
    format: FORMAT_CODE,
    form: checked('form', 'L', {
      tests: [[/^[LHB]$/, 'request.form']],
      value: (text) => text as LabelOrder['form'],
    }),
    sets: count('number of sets', [1, 10], 'request.sets'),
  },
  reads: 'list',
  check(input, situation) {
    const { format, form, sets = 1 } = input;
    checkSelection(input, situation);
    if (format && !situation.ask('format', format)) situation.refuse('format.unknown', 'format');
    if (form === 'H' && sets > 1) situation.refuse('request.hardcopy-sets', 'sets');
  },
  decide({ entity, criteria = [], priority, form = 'L', sets = 1, ...input }, situation) {
    const { ask } = situation;
    const format = ask('format', input.format ?? ask('entity', entity)?.format ?? '');
    if (!format) throw new Error(`The entity ${entity} has no label format.`);
    return submitted({ kind: 'labels', entity, criteria, format, form, sets }, priority, situation);
  },
});

export const isOnProducts = (report: ReportName | undefined): boolean =>
  report === 'dln-list' || report === 'dln-entities';

const PLACE = group({
  field: required(choice('field', TAILORED_FIELDS)),
  row: required(count('row', [1, 12], 'report.row', 'report.place')),
  column: required(count('column', [1, 3], 'report.column', 'report.place')),
});

const TAILORING = {
  title: words('title', 'DEPOTS IN OHIO', 60, 'report.title'),
  subtitle: words('second line of the title', 'JANUARY', 60),
  fields: list(PLACE, { name: 'fields of a tailored report' }),
  include: codeList('fields of each product to list', 'dln,copies', oneOf(PRODUCT_FIELDS), {
    choices: PRODUCT_FIELDS,
  }),
};

function checkLayout(
  title: string | undefined,
  fields: TailoredLayout['fields'],
  { refuse, unread }: Asking,
): void {
  if (!title) refuse('report.title', 'title');
  if (fields.length === 0 && !Object.keys(PLACE.fields).some((each) => unread.has(each)))
    refuse('report.no-fields', 'fields');
  for (const [index, { field, row, column }] of fields.entries())
    for (const other of fields.slice(0, index))
      if (
        other.row === row &&
        other.column === column &&
        [field, other.field].some((each) => each.startsWith('line'))
      )
        refuse('report.overlap', 'fields', `Here ${field} meets ${other.field}.`);
}

export const requestReport = action({
  title: 'Ask for a report',
  fields: {
    entity: ENTITY,
    report: required(choice('report', REPORT_NAMES)),
    ...COMMON,
    ...TAILORING,
  },
  reads: 'list',
  check(input, situation) {
    const { entity, report, criteria, title, fields = [] } = input;
    const refuseGiven = (...names: (keyof typeof input)[]): void => {
      for (const name of names.filter((each) => input[each] !== undefined))
        situation.refuse(
          'input.unknown-field',
          name,
          `The report ${report ?? ''} takes no ${name}.`,
        );
    };
    if (!report) return;
    if (isOnProducts(report)) {
      if (entity) checkEntity(entity, situation);
      refuseGiven('criteria');
      // B.48 asks for no criteria.
    } else
      checkSelection(
        report === 'distribution' ? { entity, criteria: criteria ?? [{ all: true }] } : input,
        situation,
      );
    if (report === 'tailored') checkLayout(title, fields, situation);
    else refuseGiven('title', 'subtitle', 'fields', 'include');
  },
  decide(
    {
      entity,
      report,
      criteria = [{ all: true }],
      priority,
      title,
      subtitle,
      fields = [],
      include = [],
    },
    situation,
  ) {
    const layout =
      title === undefined
        ? undefined
        : { titles: subtitle ? [title, subtitle] : [title], fields, include };
    return submitted({ kind: 'report', entity, criteria, report, layout }, priority, situation);
  },
});

export const requestExtract = action({
  title: 'Ask for an extract',
  fields: { entity: required(ENTITY), ...COMMON },
  reads: 'list',
  check: checkSelection,
  decide: ({ entity, criteria = [], priority }, situation) =>
    submitted({ kind: 'extract', entity, criteria }, priority, situation),
});

export const deleteRequest = action({
  title: 'Delete a request that is still waiting',
  fields: {
    entity: ENTITY,
    request: required(
      described(REQUEST, 'Its name, or with entity the id of the input that made it.'),
    ),
  },
  check(_, { state, today, refuse }) {
    if (!state) refuse('request.unknown', 'request');
    else if (state.status === 'deleted') refuse('request.deleted', 'request');
    // One that is due counts as processed, so that a late cycle changes no answer.
    else if ((dueOn(state) ?? today) <= today) refuse('request.processed', 'request');
  },
  decide: (_, { today }) => ({
    events: [{ type: 'MailingRequestDeleted', data: { date: today } }],
  }),
});
