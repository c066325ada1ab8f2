// Short ways to write JSON Schema.
import type { OpenAPIObject } from '@nestjs/swagger';

export type Schema = NonNullable<NonNullable<OpenAPIObject['components']>['schemas']>[string];
export type Properties = Record<string, Schema>;

export const ref = (name: string): Schema => ({ $ref: `#/components/schemas/${name}` });
export const text = (example: string, description?: string): Schema => ({
  type: 'string',
  example,
  description,
});
export const date = (example: string, description?: string): Schema => ({
  type: 'string',
  format: 'date',
  example,
  description,
});
export const instant: Schema = { type: 'string', format: 'date-time' };
export const cursor = (description?: string): Schema => text('00000000000000000042', description);
export const whole = (example: number, description?: string): Schema => ({
  type: 'integer',
  example,
  description,
});
export const flag = (description: string): Schema => ({ type: 'boolean', description });
export const choice = (values: readonly string[], description?: string): Schema => ({
  type: 'string',
  enum: [...values],
  description,
});
export const list = (items: Schema, description?: string): Schema => ({
  type: 'array',
  items,
  description,
});

export const object = (required: Properties, optional: Properties = {}): Schema => ({
  type: 'object',
  ...(Object.keys(required).length > 0 && { required: Object.keys(required) }),
  properties: { ...required, ...optional },
});

export const page = (items: Schema): Schema =>
  object({
    items: list(items),
    next: cursor('Pass it as `after`. An empty page means that you have caught up.'),
  });
