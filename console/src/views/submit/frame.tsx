import { createContext, type ReactNode, use, useId } from 'react';
import type { Violation } from '../../../../src/client/answers';
import { Errors } from '../../parts/value';

/** An error names its field by the last part of the path, and often the value too. */
export const FieldErrors = createContext<readonly Violation[]>([]);

interface ControlProps {
  readonly id: string;
  readonly 'aria-invalid': boolean;
  readonly 'aria-describedby': string;
}

interface FrameProps {
  readonly label: string;
  readonly field: string;
  readonly help?: string;
  readonly changed?: boolean;
  readonly children: (control: ControlProps) => ReactNode;
}

/** A control with its label, its help and its errors. */
export function Frame({ label, field, help, changed, children }: FrameProps): ReactNode {
  const id = useId();
  const errors = use(FieldErrors).filter((error) => error.field === field);
  return (
    <div className={changed ? 'field changed' : 'field'}>
      <label htmlFor={id}>{label}</label>
      {children({ id, 'aria-invalid': errors.length > 0, 'aria-describedby': `${id}-help` })}
      <div id={`${id}-help`}>
        {help && <p className="help">{help}</p>}
        <Errors errors={errors} />
      </div>
    </div>
  );
}
