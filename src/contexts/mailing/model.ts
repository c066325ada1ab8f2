import { readerOf } from '../../../domain/kernel/access/caller';
import { strayInputs } from '../../../domain/mailing/model/answering';
import { mailingList } from '../../../domain/mailing/model/list';
import { register } from '../../../domain/mailing/model/register';
import { dueOn, mailingRequest, processDue } from '../../../domain/mailing/model/request';
import { dueWork } from '../../../projections/kernel/due-work';
import { MAILING_PROJECTIONS } from '../../../projections/mailing';
import { entitiesWithLists } from '../../../projections/mailing/lists';
import type { ContextModel } from '../../platform/context/context';

export const model: ContextModel = {
  aggregates: [mailingList, register, mailingRequest, strayInputs],
  dueWork: [
    dueWork({
      aggregate: mailingRequest,
      nextDue: ({ current }) => dueOn(current),
      settle: ({ current }, through) => processDue(current, through),
      dates: { table: 'requests', idColumn: 'cursor' },
    }),
  ],
  projections: MAILING_PROJECTIONS,
  isShownTo: (caller, sql) => entitiesWithLists(sql, readerOf(caller)).length > 0,
};
