import { CALLER } from '../../../domain/kernel/access/caller';
import { text, yesOrNo } from '../../../domain/kernel/element';
import { group, list, required, type ValueOf } from '../../../domain/kernel/shape';

export const ME = group({
  ...CALLER,
  seesFuture: required(yesOrNo('sees the future file', 'It is false for a foreign government.')),
  contexts: required(
    list(text('context', 'catalog'), {
      description:
        'The parts of flis that this store uses, and that have something for the caller.',
    }),
  ),
  notice: text('notice', 'This catalog is made up.', {
    description: 'What everyone who signs in should know about this catalog.',
  }),
});

export type Me = ValueOf<typeof ME>;
