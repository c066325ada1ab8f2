// LSS changes a source of supply at once. It is an LCD of that one element, without the wait.
import { readField } from '../../../kernel/read-shape';
import { rule } from '../../../kernel/rule';
import { group, offering } from '../../../kernel/shape';
import { type Case, family } from '../../intake/family';
import { input } from '../../intake/input-type';
import { NO_DATE } from '../../intake/reading';
import { standingOf } from '../../model/standing';
import { violations } from '../../model/violations';
import { lola } from '../../sources';
import { CMD_BODY, type CmdBody, readCmdBody } from './body';
import { CMD_TRAITS, decideCmd } from './family';

const RULES = [
  rule<Case<CmdBody>>({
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

export const urgentSourceFamily = family({
  inputs: {
    LSS: input({
      ...CMD_TRAITS,
      title: 'Change the source of supply at once',
      body: {
        ...CMD_BODY,
        effectiveDate: NO_DATE,
        cmd: group(offering(CMD_BODY.cmd.fields, 'sos')),
      },
      filled: { field: 'cmd', whole: false },
      read(reader): CmdBody {
        readField(reader, 'effectiveDate', NO_DATE);
        return { ...readCmdBody(reader.without('effectiveDate'), 'LCD'), urgent: true };
      },
      passesLock: () => true,
    }),
  },
  outputs: [],
  rules: RULES,
  decide: (transaction: Case<CmdBody>) =>
    decideCmd({
      ...transaction,
      errors: [...transaction.errors, ...violations(RULES, transaction)],
    }),
});
