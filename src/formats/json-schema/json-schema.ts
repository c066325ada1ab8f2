/** The part of JSON Schema that OpenAPI 3.0 and AsyncAPI 3 documents need. */
export interface JsonSchema {
  $ref?: string;
  type?: 'string' | 'integer' | 'number' | 'boolean' | 'array' | 'object';
  description?: string;
  example?: unknown;
  nullable?: boolean;
  enum?: (string | number | null)[];
  format?: string;
  pattern?: string;
  maxLength?: number;
  minimum?: number;
  maximum?: number;
  items?: JsonSchema;
  minItems?: number;
  maxItems?: number;
  required?: string[];
  properties?: Record<string, JsonSchema>;
  additionalProperties?: JsonSchema | boolean;
  allOf?: JsonSchema[];
  anyOf?: JsonSchema[];
  oneOf?: JsonSchema[];
  not?: JsonSchema;
  discriminator?: { propertyName: string; mapping: Record<string, string> };
}

/**
 * A shape describes two sets of values. `published` is what the service writes, in one spelling.
 * `input` is what its readers take, such as a number for a price, or text with commas for a list.
 */
export type Sense = 'published' | 'input';

export const addressOf = (name: string): string => `#/components/schemas/${name}`;

export const anyOf = (schemas: JsonSchema[]): JsonSchema =>
  schemas.length === 1 && schemas[0] ? schemas[0] : { anyOf: schemas };
