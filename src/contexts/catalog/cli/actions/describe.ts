import type { Action } from '../../../../platform/cli/action';
import { orFail } from '../../../../platform/errors';
import { reading } from '../../../../platform/with-store';
import { GetDescription, SUBJECT } from '../../search/get-description';
import { detailsText } from '../details-text';

export const describe: Action = (invocation) => {
  const [subject = '', code = ''] = invocation.args;
  const query = new GetDescription(orFail(SUBJECT.parse(subject)), code);
  return reading(invocation, async ({ queries }) => {
    await invocation.terminal.print(await queries.execute(query), (found) =>
      [`${found.subject} ${found.code}`, ...detailsText(found.details)].join('\n'),
    );
    return 'ok';
  });
};
