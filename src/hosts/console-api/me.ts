import { CALLER } from '../../../domain/kernel/access/caller';
import { text, yesOrNo } from '../../../domain/kernel/element';
import { group, required, type ValueOf } from '../../../domain/kernel/shape';

export const ME = group({
  ...CALLER,
  seesFuture: required(yesOrNo('sees the future file', 'It is false for a foreign government.')),
  notice: text('notice', 'This catalog is made up.', {
    description: 'What everyone who signs in should know about this catalog.',
  }),
});

export type Me = ValueOf<typeof ME>;
