import { codes } from '../../../../kernel/code-table';
import { rule } from '../../../../kernel/rule';
import { either } from '../../../../kernel/wording';
import { CMD_ELEMENTS } from '../../../elements/management-data';
import { type CmdField, quantityPhrase, sameLine, samePhrase } from '../../../model/line';
import { currentLine } from '../../../model/line-schedule';
import { vol6 } from '../../../sources';
import { givesWholeLine } from '../body';
import { withdrawsWithLine } from '../proposal';
import type { LineContext, SubmissionContext } from './context';

/**
 * The elements on which a manager's line and its own Service's must agree (vol. 6, 6.2.3.c(1)):
 * DRNs 2863, 2943, 3050, 3690, 2948, 6106 and 7075. DRN 8575 is in phrase K, and is compared apart.
 */
const COMPATIBLE: readonly CmdField[] = [
  'ciic',
  'shelfLife',
  'unitOfIssue',
  'sos',
  'qup',
  'unitPrice',
];

const isServiceManagersLine = ({ standing, key }: LineContext): boolean =>
  standing.role === 'service-manager' && sameLine(key, standing.managerLine);

export const MAC_RULES = [
  rule<SubmissionContext>({
    id: 'cmd.mac.required',
    source: vol6('6.2.3.b to d'),
    code: 'MI',
    field: 'mac',
    summary: 'Everyone but DLA and GSA as integrated managers gives a maintenance action code.',
    check: ({ body, standing: { macs, activity } }) =>
      body.mac === 'blank' && !macs.includes('blank') && !body.unreadable.includes('mac')
        ? `Activity ${activity} must say which line it means. Give mac ${either(macs)}.`
        : undefined,
  }),
  rule<SubmissionContext>({
    id: 'cmd.mac.submitter',
    source: vol6('6.2.3'),
    code: 'UV',
    field: 'mac',
    summary: "The maintenance action code fits the submitter's level of authority.",
    check: ({ body: { mac }, standing: { macs, activity } }) => {
      if (mac === 'blank' || macs.includes(mac)) return undefined;
      const advice = macs.includes('blank') ? 'Leave mac out.' : `Use ${either(macs)}.`;
      return `Activity ${activity} cannot use code ${mac} on this item. ${advice}`;
    },
  }),
];

export const MAC_LINE_RULES = [
  rule<LineContext>({
    id: 'cmd.mac.mm-first-line',
    source: vol6('6.2.3.c(1)'),
    code: 'UV',
    field: 'mac',
    summary: "MM does not establish a manager's line whose own Service needs a line too.",
    check: (context) => {
      const { mac, body, then, recorded, standing } = context;
      if (mac !== 'MM' || recorded || !givesWholeLine(body.dic) || !standing.ownLine)
        return undefined;
      const usesItem = then.moeRules.some(({ pica, sica }) => pica === standing.activity && !sica);
      return usesItem && !currentLine(then, standing.ownLine)
        ? 'Your Service uses this item and needs its own line as well. Use MS to add both.'
        : undefined;
    },
  }),
  rule<LineContext>({
    id: 'cmd.mac.mm-compatible',
    source: vol6('6.2.3.c(1)'),
    code: 'UV',
    field: 'mac',
    summary: "MM does not change what must agree with the manager's own Service's line.",
    check: (context) => {
      const { mac, then, recorded, proposed, standing } = context;
      const own = mac === 'MM' && standing.ownLine && currentLine(then, standing.ownLine);
      if (!own || !proposed) return undefined;
      const base = recorded ?? own;
      const changed = COMPATIBLE.filter(
        (field) => proposed[field] && proposed[field] !== base[field],
      ).map((field) => CMD_ELEMENTS[field].name);
      if (
        quantityPhrase(proposed)?.quantitativeExpression !==
        quantityPhrase(base)?.quantitativeExpression
      ) {
        changed.push('quantitative expression');
      }
      return changed.length > 0
        ? `Your Service's line must agree on the ${changed.join(' and ')}. Use MS to change both lines.`
        : undefined;
    },
  }),
  rule<LineContext>({
    id: 'cmd.mac.service-only',
    source: vol6('6.2.3.c(3)'),
    code: 'UV',
    summary: "AACs A, B, C and E and phrases L, N and V stay off a Service's line as manager.",
    check: (context) => {
      if (!isServiceManagersLine(context) || context.body.dic === 'LDD') return undefined;
      // With MS, a missing manager's line is built from the Service's, and is then new in whole.
      const { aac, phrases = [] } =
        (context.recorded ? undefined : context.proposed) ?? context.given;
      const old = context.recorded?.phrases ?? [];
      const advice =
        "is not permitted on the manager's line. Send it for your Service's line with SS.";
      return [
        ...(aac && codes('A B C E').includes(aac) && !withdrawsWithLine(context)
          ? [{ field: 'aac', message: `AAC ${aac} ${advice}` }]
          : []),
        ...phrases
          .filter(
            (phrase) =>
              codes('L N V').includes(phrase.code) && !old.some((each) => samePhrase(each, phrase)),
          )
          .map(({ code }) => ({
            field: 'phrases',
            value: code,
            message: `Phrase ${code} ${advice}`,
          })),
      ];
    },
  }),
  rule<LineContext>({
    id: 'cmd.mac.manager-source',
    source: vol6('6.2.3.c(2)(g)'),
    code: 'MI',
    field: 'sos',
    summary: "The Air Force's JCL with MS needs a source that the manager's line can keep.",
    check: (context) =>
      isServiceManagersLine(context) &&
      context.body.cmd.sos &&
      context.proposed &&
      !context.proposed.sos
        ? "JCL goes on the Service's line alone. Add the lines with a source of supply, then change it to JCL."
        : undefined,
  }),
];
