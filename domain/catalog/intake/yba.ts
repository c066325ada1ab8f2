import { choice, element } from '../../kernel/element';
import { described, required } from '../../kernel/shape';
import { code } from '../../kernel/values/parsed';
import { INPUT_DIC } from '../elements/header';
import type { InputDescription } from './input-type';

export const YBA_ACTIONS = ['A', 'C', 'D', '*'] as const;

/** A person adds, deletes or asks about a suspense entry (DLAM 4140.2 app. E-430 P, 3.b). */
export const YBA_INPUT = {
  title: 'Add, delete or ask about a suspense entry',
  topic: 'Suspense',
  body: {
    action: required(
      choice('action', YBA_ACTIONS, {
        description:
          'A adds an entry, C deletes an interrogation that is in process, D deletes a reject, and * asks.',
      }),
    ),
    inputDic: required(described(INPUT_DIC, "The DIC of the entry's transaction.")),
    requester: required(
      element(
        'requester',
        'OKE',
        code(/^[A-Z0-9]{3,5}$/, 'an output routing code of three to five letters or digits'),
      ),
    ),
  },
} satisfies InputDescription;
