import { type ReactNode, useState } from 'react';
import type { JsonObject } from '../../../../src/client/answers';
import { isObject } from '../../api/client';
import { Labelled, submitted } from '../../parts/address';
import { Card, Note } from '../../parts/layout';
import { without } from '../../parts/words';

const PREFIX = 'flis.template.';

function stored(): [string, JsonObject][] {
  const keys = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
  return keys.sort().flatMap((key): [string, JsonObject][] => {
    try {
      const template: unknown = JSON.parse(localStorage.getItem(key) ?? '');
      return isObject(template) ? [[key.slice(PREFIX.length), template]] : [];
    } catch {
      return [];
    }
  });
}

interface TemplatesProps {
  readonly draft: JsonObject;
  readonly onUse: (template: JsonObject) => void;
}

/** A template holds what was typed, and nothing that belongs to one item or one day. */
export function Templates({ draft, onUse }: TemplatesProps): ReactNode {
  const [templates, setTemplates] = useState(stored);
  const [problem, setProblem] = useState<string>();
  const change = (write: () => void): void => {
    try {
      write();
      setProblem(undefined);
    } catch {
      setProblem('This browser has no room for it, or allows no storage.');
    }
    setTemplates(stored());
  };
  const template = JSON.stringify(without(draft, 'dcn', 'nsn', 'effectiveDate', 'mac'));
  return (
    <Card title="Templates" lead="Kept in this browser.">
      {problem && <Note tone="bad">{problem}</Note>}
      {templates.map(([name, each]) => (
        <div key={name} className="spread">
          <button type="button" className="link" onClick={() => onUse(each)}>
            {name}
          </button>
          <button
            type="button"
            className="link"
            aria-label={`Forget ${name}`}
            onClick={() => change(() => localStorage.removeItem(PREFIX + name))}
          >
            Forget
          </button>
        </div>
      ))}
      <form
        className="filters"
        onSubmit={submitted(({ name = '' }) =>
          change(() => localStorage.setItem(PREFIX + name, template)),
        )}
      >
        <Labelled label="Save this form as">
          <input name="name" required pattern=".*\S.*" maxLength={60} autoComplete="off" />
        </Labelled>
        <button>Save</button>
      </form>
    </Card>
  );
}
