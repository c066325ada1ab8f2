// LNC, LNK, LNP, LNR and LNW ask for a new NIIN.
import { NIIN_CLAIM } from '../../intake/claim';
import type { RequestCase, RequestEvent, RequestFamily } from '../../intake/request';
import { rule, violations } from '../../../kernel/rule';
import { lola } from '../../sources';
import { replyTo } from '../../intake/header';
import { compact } from '../../../kernel/values/objects';
import { type Fsc, parseFsc } from '../../../kernel/values/stock-number';
import { concluded } from '../../intake/admission';
import { classNeeded, LISTED_CLASS } from '../class-change/family';
import { unassigned } from '../../model/item';
import {
  claimsOf,
  type Description,
  DESCRIPTION_FIELDS,
  establish,
  factsFor,
  readDescription,
} from './description';
import { freeNiin, RANGE_ID } from './range';

type Assignment = Description & { readonly fsc?: Fsc };

const NIIN_AVAILABLE = rule<RequestCase<Assignment>>({
  id: 'assignment.range',
  source: lola('NIIN assignment'),
  code: 'FN',
  summary: "The catalog's range of NIINs has one that is free.",
  check({ facts }) {
    const range = freeNiin.read(facts, RANGE_ID);
    if (range?.free) return undefined;
    const problem = range
      ? `Every NIIN from ${range.first} to ${range.last} is taken.`
      : 'This catalog has no range of NIINs to assign.';
    return `${problem} An operator sets one with "flis niin-range FIRST LAST". Then send this under a new DCN.`;
  },
});

function decide(transaction: RequestCase<Assignment>): RequestEvent[] {
  const { body, facts, today } = transaction;
  const { fsc } = body;
  const niin = freeNiin.read(facts, RANGE_ID)?.free;
  const found = [...transaction.errors, ...violations([LISTED_CLASS, NIIN_AVAILABLE], transaction)];
  // A return names no stock number (DLAM 4140.2 app. A-162, note 66).
  const reply = replyTo(transaction.header, today);
  if (!fsc || !niin) return [{ type: 'KRE', data: { ...reply, errors: found } }];

  const [header, item] = [{ ...transaction.header, fsc, niin }, unassigned(niin)];
  const { errors, events } = establish(
    { ...transaction, header, item, errors: found },
    { fsc, niinAssigned: today },
  );
  if (errors.length > 0) return [{ type: 'KRE', data: { ...reply, errors } }];
  return [
    { type: 'KNA', data: replyTo(header, today) },
    {
      type: 'ChangesOrdered',
      data: { date: today, orders: [{ niin, events: concluded(item, header, events, today) }] },
    },
  ];
}

export const assignmentFamily: RequestFamily<Assignment> = {
  dics: ['LNC', 'LNK', 'LNP', 'LNR', 'LNW'],
  fields: ['fsc', ...DESCRIPTION_FIELDS],
  rules: [NIIN_AVAILABLE],
  read: (reader, header, today) =>
    compact({ fsc: reader.required('fsc', parseFsc), ...readDescription(reader, header, today) }),
  claims: (body) => [NIIN_CLAIM, ...claimsOf(body)],
  needs: ({ body }) => [freeNiin.key(RANGE_ID), ...classNeeded(body), ...factsFor(body)],
  decide,
};
