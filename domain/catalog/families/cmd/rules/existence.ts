// Whether there is something to add, change or delete.
import { type Finding, rule } from '../../../../kernel/rule';
import { either } from '../../../../kernel/wording';
import { MILITARY_SERVICES } from '../../../codes/organizations';
import { INACTIVE_PHRASES } from '../../../codes/phrase-codes';
import { CMD_ELEMENTS } from '../../../elements/management-data';
import { CMD_FIELDS, isInactive, isIntegrated, lineName, matchesPhrase } from '../../../model/line';
import { currentLine } from '../../../model/line-schedule';
import { vol6 } from '../../../sources';
import { givesWholeLine } from '../body';
import { changesItemCodes } from '../item-codes';
import { isAirForceLine } from '../price-validation';
import { altersLine } from '../proposal';
import { addsOverRecordedLine } from '../window';
import type { SubmissionContext } from './context';

const hasLine = ({ proposals }: SubmissionContext): boolean =>
  proposals.some(({ recorded }) => recorded);

function absentElements({ body, proposals }: SubmissionContext): Finding[] {
  const lines = proposals.flatMap(({ recorded }) => recorded ?? []);
  const elements = CMD_FIELDS.filter(
    (field) => body.stated.includes(field) && !body.unreadable.includes(field),
  )
    .filter((field) => field === 'reparability' || field === 'managementControl')
    .filter(
      (field) =>
        !lines.some((line) => line[field] && line[field] === (body.cmd[field] ?? line[field])),
    )
    .map((field) => ({
      field,
      message: `The line has no such ${CMD_ELEMENTS[field].name} to delete. Give the recorded value, or null.`,
    }));
  const phrases = (body.cmd.phrases ?? [])
    .filter(
      (given) =>
        !lines.some((line) => line.phrases?.some((phrase) => matchesPhrase(given, phrase))),
    )
    .map(({ code }) => ({
      field: 'phrases',
      value: code,
      message: `The line has no such phrase ${code} to delete. Check the record.`,
    }));
  return [...elements, ...phrases];
}

export const EXISTENCE_RULES = [
  rule<SubmissionContext>({
    id: 'cmd.line.recorded',
    source: vol6('6.2.7 to 6.2.10'),
    code: 'DN',
    field: 'cmd',
    summary: 'An LAD, LCD, LDD or LDM has a line to act on.',
    check: (context) => {
      const { body, proposals } = context;
      if (givesWholeLine(body.dic) || hasLine(context)) return undefined;
      const lines = either(proposals.map(({ key }) => lineName(key)));
      return `The item has no line ${lines} on that date. An LAM adds one.`;
    },
  }),
  rule<SubmissionContext>({
    id: 'cmd.delete-element.recorded',
    source: vol6('6.2.10'),
    code: 'DN',
    summary: 'What an LDD deletes is on the line.',
    check: (context) =>
      context.body.dic === 'LDD' && hasLine(context) ? absentElements(context) : undefined,
  }),
  rule<SubmissionContext>({
    id: 'cmd.delete-line.inactive',
    source: vol6('6.2.7'),
    code: 'UV',
    field: 'phrases',
    summary: 'A Military Service records an inactive phrase code before it deletes a line.',
    check: (context) => {
      const { body, then, standing, proposals } = context;
      if (body.dic !== 'LDM' || !MILITARY_SERVICES.includes(standing.moe) || !hasLine(context))
        return undefined;
      // A losing manager may only delete its line as manager, and so could not add the phrase.
      if (standing.former && proposals.every(({ key }) => isIntegrated(key))) return undefined;
      // A manager's line may not have phrase L, N or V, so one on its own Service's line counts
      // too.
      const ownLine = standing.ownLine && currentLine(then, standing.ownLine);
      return isInactive(ownLine) || proposals.some(({ recorded }) => isInactive(recorded))
        ? undefined
        : `The line is still active. First add phrase ${either(INACTIVE_PHRASES)} with an LAD or LCM.`;
    },
  }),
  rule<SubmissionContext>({
    id: 'cmd.add-line.at-once',
    source: vol6('6.2.4.a(1)'),
    code: 'SM',
    field: 'cmd',
    summary: "A manager's zero-dated LAM is not taken as a change, unless it is the sole user.",
    check: (context) =>
      addsOverRecordedLine(context)
        ? 'The line is already recorded. To change it, give an effective date.'
        : undefined,
  }),
  rule<SubmissionContext>({
    id: 'cmd.change.something',
    source: vol6('6.2.3.c(5)'),
    code: 'SM',
    field: 'cmd',
    summary: 'A transaction changes something.',
    check: (context) => {
      const { dic, stated, unreadable } = context.body;
      // A misplaced factor or price validation code is not counted here, since another rule reports
      // it.
      const isAirForce = context.proposals.some(({ key }) => isAirForceLine(key));
      const hasFactor = context.proposals.some(({ recorded }) => recorded?.conversionFactor);
      const placed = stated.filter(
        (field) =>
          (field !== 'conversionFactor' || hasFactor) &&
          (field !== 'priceValidation' || isAirForce),
      );
      const judged =
        dic !== 'LDD' && placed.length > 0 && unreadable.length === 0 && hasLine(context);
      return judged && !context.proposals.some(altersLine) && !changesItemCodes(context)
        ? 'The line already has these values for that date. Nothing needs to be sent.'
        : undefined;
    },
  }),
];
