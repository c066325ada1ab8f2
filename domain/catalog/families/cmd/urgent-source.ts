// LSS changes a source of supply at once. It is an LCD of that one element, without the wait.
import { rule, violations } from '../../../kernel/rule';
import { lola } from '../../sources';
import type { Case, Family } from '../../intake/family';
import { refuseDate } from '../../intake/form';
import { cmdFamily } from './family';
import { type CmdRequest, readCmdRequest } from './body';
import { standingOf } from '../../model/standing';

const RULES = [
  rule<Case<CmdRequest>>({
    id: 'urgent-source.scope',
    source: lola('DAAS critical source of supply change'),
    code: 'UV',
    field: 'cmd',
    summary: 'An LSS comes from a PICA, and gives the source of supply alone.',
    check({ header, body, item }) {
      if (standingOf(item, header.dcn, body.mac)?.role === 'retail')
        return 'An LSS is for the PICA. A SICA changes its source with an LCD.';
      return body.stated.some((field) => field !== 'sos')
        ? 'An LSS gives only sos. Send the rest in an LCD.'
        : undefined;
    },
  }),
];

export const urgentSourceFamily: Family<CmdRequest> = {
  ...cmdFamily,
  dics: ['LSS'],
  rules: RULES,
  read(reader, header, today) {
    refuseDate(reader, header.dic, today);
    return {
      ...readCmdRequest(reader.without('effectiveDate'), { ...header, dic: 'LCD' }, today),
      urgent: true,
    };
  },
  passesLock: () => true,
  decide: (transaction) =>
    cmdFamily.decide({
      ...transaction,
      errors: [...transaction.errors, ...violations(RULES, transaction)],
    }),
};
