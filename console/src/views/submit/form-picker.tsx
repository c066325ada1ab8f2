import type { ReactNode } from 'react';
import type { Form, JsonObject } from '../../../../src/client/answers';
import { blankOf, formOf, textOf } from './draft';
import { Frame } from './frame';

interface PickerProps {
  readonly forms: readonly Form[];
  readonly value: JsonObject;
  readonly onChange: (blank: JsonObject) => void;
}

export function FormPicker({ forms, value, onChange }: PickerProps): ReactNode {
  const form = formOf(forms, value);
  return (
    <Frame label="Transaction" field="dic">
      {(control) => (
        <select
          {...control}
          value={form?.id ?? ''}
          onChange={({ target }) => onChange(blankOf(forms, target.value))}
        >
          {!form && <option value="">{textOf(value.dic)}</option>}
          {[...Map.groupBy(forms, ({ topic }) => topic)].map(([topic, own]) => (
            <optgroup key={topic} label={topic}>
              {own.map(({ id, dic, title }) => (
                <option key={id} value={id}>
                  {dic}: {title}
                </option>
              ))}
            </optgroup>
          ))}
        </select>
      )}
    </Frame>
  );
}
