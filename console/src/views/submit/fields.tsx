// Draws any form that the dictionary describes.
import { type ReactNode, use } from 'react';
import type { FormField, JsonObject, Violation } from '../../../../src/client/answers';
import { isObject } from '../../api/client';
import { useSession } from '../../api/session';
import { Errors } from '../../parts/value';
import { elementOf, labelOf, same } from '../../parts/words';
import { formOf, takes, textOf } from './draft';
import { FormPicker } from './form-picker';
import { FieldErrors, Frame } from './frame';

interface Editing<T> {
  readonly value: T;
  /** What the record has, which shows until something is typed. */
  readonly recorded?: T;
  readonly onChange: (value: T) => void;
}

function ValueField({
  field,
  element = field,
  value,
  recorded,
  onChange,
}: Editing<unknown> & FormField): ReactNode {
  const { dictionary } = useSession();
  const { codes, choices, drn, example } = elementOf(dictionary, element) ?? {};
  const text = textOf(value ?? recorded);
  const changed = value !== undefined && recorded !== undefined && !same(value, recorded);
  const advice = choices ? `Values: ${choices.join(', ')}` : example && `Such as ${example}`;
  const hint = changed ? `Was ${textOf(recorded)}` : !codes && advice;
  const help = [hint, drn && `DRN ${drn}`].filter(Boolean).join(' · ');
  return (
    <Frame label={labelOf(dictionary, element)} field={field} help={help} changed={changed}>
      {(control) =>
        codes ? (
          <select {...control} value={text} onChange={({ target }) => onChange(target.value)}>
            <option value="" />
            {text && !codes.some(({ code }) => code === text) && <option>{text}</option>}
            {codes.map(({ code, meaning }) => (
              <option key={code} value={code}>
                {code}: {meaning}
              </option>
            ))}
          </select>
        ) : (
          <input
            {...control}
            value={text}
            autoComplete="off"
            spellCheck={false}
            onChange={({ target }) => onChange(target.value)}
          />
        )
      }
    </Frame>
  );
}

/** A member of a package: a DIC, and the fields of its form that the header does not give. */
function Member({
  fields,
  value,
  onChange,
}: Editing<JsonObject> & { fields: readonly FormField[] }): ReactNode {
  const forms = useSession().dictionary.forms.filter(
    (form) => form.namesItem && !takes(form, 'transactions'),
  );
  const own = formOf(forms, value)?.fields.filter(({ field }) => field !== 'effectiveDate') ?? [];
  return (
    <>
      <FormPicker
        forms={forms}
        value={value}
        onChange={(blank) => onChange({ ...blank, nsn: value.nsn })}
      />
      <FieldSet fields={[...fields, ...own]} value={value} onChange={onChange} />
    </>
  );
}

function ListField({
  field,
  kind,
  fields = [],
  value,
  recorded,
  onChange,
}: Editing<unknown> & FormField): ReactNode {
  const { dictionary } = useSession();
  const errors = use(FieldErrors);
  const list = value ?? recorded;
  const members = Array.isArray(list) ? list.filter(isObject) : [];
  const label = labelOf(dictionary, field);
  const isAbout = (member: JsonObject, { field: name = '', value: given }: Violation): boolean =>
    members.length === 1 ||
    kind === 'transactions' ||
    (given === undefined
      ? !textOf(member[name])
      : textOf(member[name]).toUpperCase() === textOf(given).toUpperCase());
  // Where the first field's code decides which others apply, only those are offered.
  const fieldsOf = (member: JsonObject): readonly FormField[] => {
    const { field: first = '' } = fields[0] ?? {};
    const codes = elementOf(dictionary, first)?.codes ?? [];
    if (!codes.some((each) => each.takes)) return fields;
    const { takes: wanted = [] } = codes.find(({ code }) => code === member[first]) ?? {};
    return fields.filter((each) => [first, ...wanted].includes(each.field) || member[each.field]);
  };
  return (
    <fieldset>
      <legend>{label}</legend>
      {members.map((member, index) => {
        const editing = {
          value: member,
          onChange: (next: JsonObject) => onChange(members.with(index, next)),
        };
        return (
          <div
            key={index}
            className="form-grid entry"
            role="group"
            aria-label={`${label} ${index + 1}`}
          >
            <FieldErrors value={errors.filter((error) => isAbout(member, error))}>
              {kind === 'transactions' ? (
                <Member fields={fields} {...editing} />
              ) : (
                <FieldSet fields={fieldsOf(member)} {...editing} />
              )}
            </FieldErrors>
            <button
              type="button"
              className="link remove"
              onClick={() => onChange(members.toSpliced(index, 1))}
            >
              Remove
            </button>
          </div>
        );
      })}
      <Errors errors={errors.filter((error) => error.field === field)} />
      <button type="button" onClick={() => onChange([...members, {}])}>
        Add to {label}
      </button>
    </fieldset>
  );
}

export function FieldSet(props: Editing<JsonObject> & { fields: readonly FormField[] }): ReactNode {
  const { fields, value, recorded, onChange } = props;
  const { dictionary } = useSession();
  const objectIn = (each: unknown): JsonObject => (isObject(each) ? each : {});
  return fields.map((shape) => {
    const { field, kind } = shape;
    const editing = {
      value: value[field],
      recorded: recorded?.[field],
      onChange: (next: unknown) => onChange({ ...value, [field]: next }),
    };
    if (kind === 'value') return <ValueField key={field} {...shape} {...editing} />;
    if (kind !== 'group') return <ListField key={field} {...shape} {...editing} />;
    return (
      <fieldset key={field}>
        <legend>{labelOf(dictionary, field)}</legend>
        <div className="form-grid">
          <FieldSet
            fields={shape.fields ?? []}
            value={objectIn(editing.value)}
            recorded={objectIn(editing.recorded)}
            onChange={editing.onChange}
          />
        </div>
      </fieldset>
    );
  });
}
