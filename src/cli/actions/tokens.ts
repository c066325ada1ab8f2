import { checkGrant } from '../../../domain/access/token';
import { CreateToken, grantOf, TokenParameters } from '../../access/create-token';
import { ListTokens } from '../../access/list-tokens';
import { RevokeToken } from '../../access/revoke-token';
import { orFail } from '../../errors';
import type { PageParameters } from '../../requests/page-parameters';
import { Settings } from '../../settings';
import type { Action } from '../action';
import { readFlags } from '../arguments';
import { printPages } from '../table';
import { reading, withStore, writing } from '../with-store';

export const create: Action = (invocation) => {
  const { flags, caller, terminal } = invocation;
  const grant = grantOf(readFlags(TokenParameters, flags));
  orFail(checkGrant(grant));
  return writing(invocation, async ({ commands }) => {
    await terminal.print(
      await commands.execute(new CreateToken(grant, caller)),
      ({ token }) => token,
    );
    return 'ok';
  });
};

export const list: Action = (invocation) =>
  reading(invocation, ({ queries }) =>
    printPages(
      invocation.terminal,
      {},
      (page: PageParameters) => queries.execute(new ListTokens(page)),
      {
        Id: ({ id }) => id,
        Role: ({ role }) => role,
        Activities: ({ activities }) => activities,
        Issued: ({ issuedAt }) => issuedAt,
        Revoked: ({ revokedAt }) => revokedAt,
        Name: ({ name }) => name,
      },
    ),
  );

export const revoke: Action = ({ dataDir, args, caller, terminal }) =>
  withStore(new Settings(dataDir), async ({ commands }) => {
    await terminal.print(
      await commands.execute(new RevokeToken(args[0] ?? '', caller)),
      ({ id }) => `Token ${id} is revoked.`,
    );
    return 'ok';
  });
