import { belongingTo } from '../../domain/kernel/log';
import { isAnswerEvent } from '../../domain/mailing/model/answering';
import { mailingList } from '../../domain/mailing/model/list';
import { register } from '../../domain/mailing/model/register';
import { mailingRequest } from '../../domain/mailing/model/request';
import { projectionSet } from '../kernel/projection';
import { LISTS_SCHEMA, projectLists } from './lists';
import { projectRequest, REQUESTS_SCHEMA } from './requests';

const isOfRequest = belongingTo(mailingRequest);

/** One projection for both, because a request counts the addresses that there were at its place in the log. */
export const MAILING_PROJECTIONS = projectionSet({
  name: 'mailing',
  version: 2,
  schema: LISTS_SCHEMA + REQUESTS_SCHEMA,
  handles: [register, mailingList, mailingRequest],
  apply({ events }, sql) {
    let from = 0;
    for (const [at, event] of events.entries()) {
      if (!isOfRequest(event) || isAnswerEvent(event)) continue;
      projectLists(events.slice(from, at), sql);
      projectRequest(event, sql);
      from = at;
    }
    projectLists(events.slice(from), sql);
  },
});
