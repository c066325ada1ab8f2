import { applyDecorators } from '@nestjs/common';
import { IsOptional } from 'class-validator';
import type { Caller } from '../../../../domain/kernel/access/caller';
import type { Element } from '../../../../domain/kernel/element';
import type { Register } from '../../../../domain/mailing/model/register';
import { broken } from '../../../../domain/mailing/rules';
import { activitiesInView } from '../../../platform/access/activities-in-view';
import { errorSummary } from '../../../platform/cli/wording';
import { FlisError } from '../../../platform/errors';
import { About, IsReadBy } from '../../../platform/parameters/constraints';

/** An optional parameter that one of the domain's elements reads. It is refused if it is empty. */
export const Given = (
  description: string,
  { example, parse }: Pick<Element, 'example' | 'parse'>,
): PropertyDecorator =>
  applyDecorators(About(description, example), IsOptional(), IsReadBy(parse, { neverEmpty: true }));

/** A mistyped entity or product must not pass for one that has no addresses. A wildcard may match none. */
export function requireKnown(
  { entity, dln }: { readonly entity?: string; readonly dln?: string },
  { entities, products }: Register,
): void {
  const errors = [
    ...(entity && !(entity in entities) ? [broken('entity.unknown', 'entity')] : []),
    ...(dln && !dln.endsWith('*') && !(dln in products) ? [broken('dln.unknown', 'dln')] : []),
  ];
  if (errors.length > 0) throw new FlisError('not-found', errorSummary(errors));
}

/** A token's activities are its entities. Undefined means all of them. */
export const entitiesInView = (caller: Caller, entity?: string): readonly string[] | undefined =>
  activitiesInView(caller, entity === undefined ? undefined : [entity]);
