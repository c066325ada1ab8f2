import type { Field, Fields, Group, Shape, Variants } from '../../../domain/kernel/shape';
import { compact, same } from '../../../domain/kernel/values/objects';
import { elementSchema } from './element-schema';
import { addressOf, anyOf, type JsonSchema, type Sense } from './json-schema';

/** OpenAPI 3.0 ignores whatever stands beside a reference, so a described one is wrapped. */
function describing(schema: JsonSchema, description: string | undefined): JsonSchema {
  if (!description) return schema;
  return schema.$ref ? { allOf: [schema], description } : { ...schema, description };
}

/** In OpenAPI 3.0, `nullable` counts only beside a type, and an enum must list null as well. */
function orNull(schema: JsonSchema): JsonSchema {
  const [first, ...rest] = schema.anyOf ?? [];
  if (first) return { ...schema, anyOf: [orNull(first), ...rest] };
  if (!schema.type) return { anyOf: [schema, { type: 'string', nullable: true, enum: [null] }] };
  return compact({ ...schema, nullable: true, enum: schema.enum && [...schema.enum, null] });
}

/** Objects are open, so without this a form that requires little would pass any malformed other one. */
function apartFrom({ fields }: Group, forms: readonly Group[]): JsonSchema {
  const foreign = forms.flatMap((other) =>
    Object.keys(other.fields).filter((name) => other.fields[name]?.required && !(name in fields)),
  );
  return foreign.length > 0 ? { not: anyOf(foreign.map((name) => ({ required: [name] }))) } : {};
}

function choiceIn(variant: Shape, tag: string): { value: string; title: string; form: Group } {
  const field = variant.kind === 'group' ? variant.fields[tag] : undefined;
  const [value, another] = (field?.kind === 'element' && field.choices) || [];
  if (variant.kind !== 'group' || !variant.title || value === undefined || another !== undefined)
    throw new Error(`Each tagged variant must be a group with a title, and one choice of ${tag}.`);
  return { value, title: variant.title, form: variant };
}

/**
 * Turns shapes into JSON Schema for one document. A shape with a title is kept once, under that
 * name, and referred to. Every object is left open, so that a new field breaks no reader.
 */
export class SchemaBook {
  private readonly named = new Map<string, JsonSchema>();

  /** The named schemas so far, for the document's `components`. */
  get schemas(): Record<string, JsonSchema> {
    return Object.fromEntries(this.named);
  }

  schemaOf(shape: Field, sense: Sense = 'published'): JsonSchema {
    if (shape.kind === 'element' && !shape.standsFor) return elementSchema(shape, sense);
    return describing(this.undescribed(shape, sense), shape.description);
  }

  /** Names one schema for groups that share a title, and gives a reference to it. */
  formsOf(
    title: string,
    forms: readonly Group[],
    sense: Sense = 'published',
    tag?: string,
  ): JsonSchema {
    const schemas = forms.map((form) =>
      describing(
        { ...this.objectOf(form.fields, sense), ...(sense === 'input' && apartFrom(form, forms)) },
        form.description,
      ),
    );
    const tagField = tag && forms.length > 1 && forms[0]?.fields[tag];
    // A discriminator must find its property in the named schema itself.
    const common = tagField ? this.objectOf({ [tag]: tagField }, sense) : {};
    return this.keep(title, { ...common, ...anyOf(schemas) });
  }

  private undescribed(shape: Field, sense: Sense): JsonSchema {
    switch (shape.kind) {
      case 'element':
        return { $ref: addressOf(shape.standsFor ?? '') };
      case 'group': {
        const schema = this.objectOf(shape.fields, sense);
        if (!shape.title) return schema;
        return this.keep(sense === 'input' ? `${shape.title}Input` : shape.title, schema);
      }
      case 'list': {
        const items = this.schemaOf(shape.of, sense);
        const bounds = { minItems: shape.required && 1, maxItems: shape.most };
        return compact({ type: 'array', items, ...(sense === 'input' && bounds) });
      }
      case 'keyed':
        return { type: 'object', additionalProperties: this.schemaOf(shape.of, sense) };
      case 'variants': {
        const schema = this.unionOf(shape, sense);
        return shape.title ? this.keep(shape.title, schema) : schema;
      }
    }
  }

  private objectOf(fields: Fields, sense: Sense): JsonSchema {
    const offered = Object.entries(fields).filter(
      ([, field]) => sense !== 'input' || !field.unused,
    );
    const required = offered.filter(([, field]) => field.required).map(([name]) => name);
    const properties = offered.map(([name, field]): [string, JsonSchema] => {
      const schema = this.schemaOf(field, sense);
      return [name, sense === 'input' && field.nullable ? orNull(schema) : schema];
    });
    return {
      type: 'object',
      ...(required.length > 0 && { required }),
      properties: Object.fromEntries(properties),
    };
  }

  private unionOf({ of, tag }: Variants, sense: Sense): JsonSchema {
    if (!tag) return anyOf(of.map((variant) => this.schemaOf(variant, sense)));
    const choices = of.map((variant) => choiceIn(variant, tag));
    const titles = [...new Map(choices.map(({ value, title }) => [value, title]))];
    const oneOf = titles.map(([value, title]) => {
      const forms = choices.filter((each) => each.value === value).map(({ form }) => form);
      return this.formsOf(title, forms, sense, tag);
    });
    const mapping = Object.fromEntries(titles.map(([value, title]) => [value, addressOf(title)]));
    return { oneOf, discriminator: { propertyName: tag, mapping } };
  }

  private keep(name: string, schema: JsonSchema): JsonSchema {
    if (!same(this.named.get(name) ?? schema, schema))
      throw new Error(`Two different shapes have the title ${name}.`);
    this.named.set(name, schema);
    return { $ref: addressOf(name) };
  }
}
