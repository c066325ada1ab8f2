import { rule } from '../../../../kernel/rule';
import { submitterOf } from '../../../../kernel/values/dcn';
import { sortedSet } from '../../../../kernel/values/objects';
import { either } from '../../../../kernel/wording';
import { isCancelled } from '../../../codes/niin-status';
import { MOE } from '../../../codes/organizations';
import { barredByStatus } from '../../../intake/item-rules';
import { isAssigned, nsnOf } from '../../../model/item';
import { currentLine } from '../../../model/line-schedule';
import { standingsOn } from '../../../model/standing';
import { isAddition } from '../../../notices/line-notices';
import { e413, vol6 } from '../../../sources';
import type { BodyContext } from './context';

export const refusesAddition = (status: string): boolean => status !== '0' && status !== '6';

export const SUBMITTER_RULES = [
  rule<BodyContext>({
    id: 'cmd.item.status',
    source: vol6('6.2.11.m'),
    code: 'NS',
    field: 'nsn',
    summary: 'A cancelled item takes no CMD. An add needs NIIN status 0 or 6, or gets a KFS.',
    check: ({ body, item }) =>
      isAssigned(item) && (isAddition(body.dic) ? refusesAddition : isCancelled)(item.status)
        ? barredByStatus(item)
        : undefined,
  }),
  rule<BodyContext>({
    id: 'cmd.submitter.recorded',
    source: e413('I.4.c'),
    code: 'NR',
    field: 'dcn',
    drn: '3720',
    summary: 'The submitter is a recorded PICA or SICA, or a MOE Rule names it.',
    check: ({ header, item, then, standing }) => {
      if (standing || !isAssigned(item) || isCancelled(item.status)) return undefined;
      const value = submitterOf(header.dcn);
      const allowed = sortedSet(standingsOn(then).map(({ activity }) => activity));
      const advice =
        allowed.length > 0
          ? `The submitter, in positions 3 and 4 of the DCN, must be ${either(allowed)}.`
          : 'No MOE Rule on it names a manager. Import its MOE Rules first.';
      return {
        value,
        message: `Activity ${value} may not maintain CMD on ${nsnOf(item)}. ${advice}`,
      };
    },
  }),
  rule<BodyContext>({
    id: 'cmd.submitter.gsa-as-sica',
    source: vol6('6.2.4.a(4)'),
    code: 'RS',
    field: 'dic',
    summary: 'GSA adds no line where it is a SICA with level of authority 8C or 68.',
    check: ({ body, then, standing }) =>
      standing?.role === 'retail' &&
      standing.ownLine &&
      (isAddition(body.dic) || (body.dic === 'LCM' && !currentLine(then, standing.ownLine))) &&
      standing.moe === MOE.gsa &&
      ['8C', '68'].includes(standing.rule.sicaLoa ?? '')
        ? {
            value: body.dic,
            message:
              "GSA is supported on this item and adds no line of its own. Use the manager's line.",
          }
        : undefined,
  }),
];
