import type { ReactNode } from 'react';
import type { RegisterView } from '../../../../src/client/answers';
import { Labelled } from '../../parts/address';

export interface WithRegister {
  readonly register: RegisterView;
}

interface ChoiceProps {
  readonly label: string;
  readonly name: string;
  readonly value?: string;
  /** The words for choosing nothing, where that may be done. */
  readonly none?: string;
  readonly options: readonly (readonly [value: string, words: string])[];
}

export const Choice = ({ label, name, value, none, options }: ChoiceProps): ReactNode => (
  <Labelled label={label}>
    <select name={name} aria-label={label} defaultValue={value}>
      {none && <option value="">{none}</option>}
      {options.map(([each, words]) => (
        <option key={each} value={each}>
          {words}
        </option>
      ))}
    </select>
  </Labelled>
);

export const entityOptions = ({ entities }: RegisterView): ChoiceProps['options'] =>
  entities.map(({ entity, name }) => [entity, `${entity} ${name}`]);
