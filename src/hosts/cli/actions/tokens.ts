import { checkGrant } from '../../../../domain/kernel/access/token';
import { CreateToken, grantOf, TokenParameters } from '../../../platform/access/create-token';
import { ListTokens } from '../../../platform/access/list-tokens';
import { RevokeToken } from '../../../platform/access/revoke-token';
import type { Action } from '../../../platform/cli/action';
import { readFlags } from '../../../platform/cli/arguments';
import { printPages } from '../../../platform/cli/table';
import { reading, withStore, writing } from '../../../platform/with-store';
import { orFail } from '../../../platform/errors';
import type { PageParameters } from '../../../platform/parameters/page-parameters';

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

export const revoke: Action = (invocation) =>
  withStore(invocation, async ({ commands }) => {
    const { args, caller, terminal } = invocation;
    await terminal.print(
      await commands.execute(new RevokeToken(args[0] ?? '', caller)),
      ({ id }) => `Token ${id} is revoked.`,
    );
    return 'ok';
  });
