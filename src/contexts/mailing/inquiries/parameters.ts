import { applyDecorators } from '@nestjs/common';
import { IsOptional } from 'class-validator';
import type { Caller } from '../../../../domain/kernel/access/caller';
import type { Element } from '../../../../domain/kernel/element';
import { activitiesInView } from '../../../platform/access/activities-in-view';
import { About, IsReadBy } from '../../../platform/parameters/constraints';

/** An optional parameter that one of the domain's elements reads. It is refused if it is empty. */
export const Given = (
  description: string,
  { example, parse }: Pick<Element, 'example' | 'parse'>,
): PropertyDecorator =>
  applyDecorators(About(description, example), IsOptional(), IsReadBy(parse, { neverEmpty: true }));

/** A token's activities are its entities. Undefined means all of them. */
export const entitiesInView = (caller: Caller, entity?: string): readonly string[] | undefined =>
  activitiesInView(caller, entity === undefined ? undefined : [entity]);
