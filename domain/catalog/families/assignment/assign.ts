// LNC, LNK, LNP, LNR and LNW ask for a new NIIN.
import { readFields } from '../../../kernel/read-shape';
import { rule } from '../../../kernel/rule';
import { required } from '../../../kernel/shape';
import type { Fsc } from '../../../kernel/values/stock-number';
import { FSC } from '../../elements/header';
import { NIIN_CLAIM } from '../../intake/claim';
import { replyTo } from '../../intake/header';
import { input, type InputType } from '../../intake/input-type';
import { type RequestCase, type RequestEvent, requestFamily } from '../../intake/request';
import { unassigned } from '../../model/item';
import { KNA, KRE, withWarnings } from '../../model/outputs/answers';
import { violations } from '../../model/violations';
import { finalizeNotices } from '../../timeline/finalize-notices';
import { lola } from '../../sources';
import { classNeeded, LISTED_CLASS } from '../class-change/family';
import {
  buildRecord,
  BY_CHARACTERISTICS,
  BY_REFERENCES,
  claimsOf,
  type DescriptionShape,
  factsFor,
  type ItemDescription,
  readDescription,
} from './description';
import { freeNiin, RANGE_ID } from './range';

type Assignment = ItemDescription & { readonly fsc?: Fsc };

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
  if (!fsc || !niin) return [KRE.of({ ...reply, errors: found })];

  const [header, item] = [{ ...transaction.header, fsc, niin }, unassigned(niin)];
  const { errors, warnings, events } = buildRecord(
    { ...transaction, header, item, errors: found },
    { fsc, niinAssigned: today },
  );
  if (errors.length > 0) return [KRE.of({ ...reply, errors })];
  return [
    ...withWarnings([KNA.of(replyTo(header, today))], warnings),
    {
      type: 'ChangesOrdered',
      data: {
        date: today,
        orders: [{ niin, events: finalizeNotices(item, header, events, today) }],
      },
    },
  ];
}

const CLASS = { fsc: required(FSC) };

const assignment = <Of extends DescriptionShape>(
  title: string,
  shape: Of,
): InputType<Assignment, typeof CLASS & Of> =>
  input({
    title,
    topic: 'Assignment and reinstatement',
    body: { ...CLASS, ...shape },
    namesNoItem: true,
    read: (reader): Assignment => ({
      ...readFields(reader, CLASS),
      ...readDescription(reader, shape),
    }),
    claims: (body) => [NIIN_CLAIM, ...claimsOf(body)],
  });

const byReferences = assignment('Assign an NSN', BY_REFERENCES);

export const assignmentFamily = requestFamily({
  inputs: {
    LNC: byReferences,
    LNK: byReferences,
    LNP: byReferences,
    LNR: byReferences,
    LNW: assignment('Assign an NSN, without reference numbers', BY_CHARACTERISTICS),
  },
  outputs: [],
  rules: [NIIN_AVAILABLE],
  needs: ({ body }) => [freeNiin.key(RANGE_ID), ...classNeeded(body), ...factsFor(body)],
  decide,
});
