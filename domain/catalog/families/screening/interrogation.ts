// LTI interrogates an item, and LSF screens by NIIN (Provisioning screening manual, 3.210).
import { readField, readFields } from '../../../kernel/read-shape';
import { compact } from '../../../kernel/values/objects';
import type { Niin } from '../../../kernel/values/stock-number';
import { isCancelled } from '../../codes/niin-status';
import { CONTROL_NUMBER } from '../../elements/header';
import { isNatoNiin } from '../../codes/organizations';
import { classifiedStatus } from '../../intake/admission';
import { citedItem, itemIn } from '../../intake/cited';
import { namesItem, replyTo } from '../../intake/header';
import { input, type InputType } from '../../intake/input-type';
import { ON_FILE } from '../../intake/item-rules';
import { type RequestCase, requestFamily } from '../../intake/request';
import { isWithheld } from '../../model/classified';
import { type AssignedItem, isAssigned, type Item, nsnOf } from '../../model/item';
import { KFS, KNA, KRE } from '../../model/outputs/answers';
import type { OutputEvent, OutputHeader } from '../../model/outputs/output';
import { numbersOfSuccessors, successorsOf } from '../../model/successors';
import { violations } from '../../model/violations';
import {
  type Asked,
  askedBy,
  fileData,
  isEmpty,
  preferredData,
  preferredTo,
  SEGMENTS_ASKED,
  underControlNumber,
} from './file-data';
import { KFE, KIR, KIS, KMN, KMT, KTN } from './outputs';

type Inquiry = RequestCase<Asked>;

/** Screening tells nobody of a classified item (3.220.2). An LTI tells those who are recorded on it. */
const isOpen = ({ isScreening }: Asked, item: Item): boolean =>
  isScreening ? !item.classified : !isWithheld(item);

const finder =
  (inquiry: Inquiry) =>
  (niin: Niin): Item =>
    itemIn(inquiry, niin);

const successors = (inquiry: Inquiry, item: Item): Item[] =>
  successorsOf(item, finder(inquiry), (each) => isOpen(inquiry.body, each));

/**
 * A cancelled item is answered with a KFS, and with the data of its last replacement if that is in
 * use and may be seen (3.210.2 and 3.210.3).
 */
function answerForCancelled(
  inquiry: Inquiry,
  item: AssignedItem,
  reply: OutputHeader,
): OutputEvent[] {
  const { body } = inquiry;
  const { status, replacementNiin } = item;
  const chain = successors(inquiry, item);
  const replacementNsn = chain[0]?.fsc ? nsnOf(chain[0]) : item.replacementNsn;
  const answer: OutputEvent = KFS.of(
    compact({
      ...reply,
      errors: [],
      status,
      replacementNiin,
      replacementNsn,
      demil: body.isScreening && isNatoNiin(item.niin) ? undefined : item.demil,
      successors: chain.length > 0 ? numbersOfSuccessors(item, chain) : undefined,
    }),
  );
  const last = chain.at(-1);
  if (!last || !isAssigned(last) || isCancelled(last.status) || !isOpen(body, last))
    return [answer];
  const about = { ...reply, nsn: nsnOf(last) };
  return [
    answer,
    body.isScreening && isNatoNiin(last.niin)
      ? KMN.of(about)
      : KFE.of({ ...about, replaces: nsnOf(item), fileData: fileData(last, body) }),
  ];
}

function decide(inquiry: Inquiry): OutputEvent[] {
  const { header, body, today } = inquiry;
  if (!namesItem(header)) throw new Error(`An ${header.dic} reached its decision with no NIIN.`);
  const item = itemIn(inquiry, header.niin);
  const errors = [...inquiry.errors, ...violations([ON_FILE], { header, item })];
  if (errors.length > 0) return [KRE.of({ ...replyTo(header, today), errors })];
  if (!isOpen(body, item) || !isAssigned(item)) return [classifiedStatus(header, today, [])];

  const reply = { ...replyTo(header, today), nsn: nsnOf(item) };
  if (isCancelled(item.status)) return answerForCancelled(inquiry, item, reply);
  const approval: OutputEvent = KNA.of(reply);
  if (body.isScreening && isNatoNiin(item.niin)) return [approval, KMN.of(reply)];
  const data = fileData(item, body);
  return [
    approval,
    isEmpty(data) ? KTN.of(reply) : (body.isScreening ? KIS : KIR).of({ ...reply, fileData: data }),
    ...(body.isScreening ? preferredData(item, finder(inquiry), body, reply) : []),
  ];
}

const BODY = { segments: SEGMENTS_ASKED };

const SCREENING_BODY = { ...BODY, controlNumber: CONTROL_NUMBER };

const asking = <Body extends typeof BODY>(
  title: string,
  body: Body,
  isScreening: boolean,
): InputType<Asked, Body> =>
  input({
    title,
    topic: 'Questions',
    body,
    asksOnly: true,
    read: (reader, { header }) => {
      const given = readFields(reader, BODY);
      const controlNumber = isScreening
        ? readField(reader, 'controlNumber', CONTROL_NUMBER)
        : undefined;
      return compact({ ...askedBy(header, given.segments, isScreening), controlNumber });
    },
  });

export const interrogationFamily = requestFamily({
  inputs: {
    LTI: asking('Interrogate an item', BODY, false),
    LSF: asking('Screen a stock number', SCREENING_BODY, true),
  },
  outputs: [KIR, KIS, KFE, KMT, KTN, KMN],
  rules: [],
  needs(inquiry) {
    if (!inquiry.header.niin) return [];
    const item = itemIn(inquiry, inquiry.header.niin);
    return [
      item.niin,
      ...successors(inquiry, item).map(({ niin }) => niin),
      ...(inquiry.body.isScreening ? preferredTo(item) : []),
    ].map(citedItem.key);
  },
  decide: (inquiry: Inquiry) => underControlNumber(inquiry.body, decide(inquiry)),
});
