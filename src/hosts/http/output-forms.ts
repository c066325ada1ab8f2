import { choice } from '../../../domain/kernel/element';
import type { OutputType } from '../../../domain/kernel/output';
import { type Fields, group, type Group, required } from '../../../domain/kernel/shape';

/** A group for each form that an output can take. `place` has its id and its cursor. */
export const formsOf = ({ dic, title, header, bodies }: OutputType, place: Fields): Group[] =>
  bodies.map((body) =>
    group(
      { dic: required(choice('DIC', [dic])), ...place, ...header, ...body },
      { title: dic, description: title },
    ),
  );
