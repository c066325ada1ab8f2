import { RULES } from '../../../../../domain/catalog/rules';
import type { Action } from '../../../../platform/cli/action';

export const rules: Action = async ({ terminal }) => {
  for (const rule of RULES) {
    await terminal.print(
      rule,
      ({ id, code = '', summary, source, warns }) =>
        `${code.padEnd(2)}  ${id}${warns ? ' (a warning)' : ''}\n    ${summary}\n    ${source}`,
    );
  }
  return 'ok';
};
