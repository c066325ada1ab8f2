import type { ReactNode } from 'react';
import type { ElementChange } from '../../../src/client/answers';
import { useSession } from '../api/session';
import { Value } from './value';
import { labelOf, ownerOfLine } from './words';

const MOST_IN_VIEW = 5;

/** Old and new values. A whole new record is folded away. */
export function Changes({ changes }: { changes: readonly ElementChange[] }): ReactNode {
  const { dictionary } = useSession();
  const shown = changes.filter(({ field }) => !['effectiveDate', 'generatedBy'].includes(field));
  if (shown.length === 0) return null;
  const list = (
    <ul className="changes">
      {shown.map((change, index) => (
        <li key={index}>
          <span className="meaning">
            {change.line && `${ownerOfLine(dictionary, change.line)}: `}
            {change.moeRule && `Rule ${change.moeRule}: `}
          </span>
          {labelOf(dictionary, change.field)}{' '}
          {change.old !== undefined && (
            <>
              <del>
                <Value field={change.field} value={change.old} />
              </del>
              {' → '}
            </>
          )}
          <Value field={change.field} value={change.new} />
        </li>
      ))}
    </ul>
  );
  if (shown.length <= MOST_IN_VIEW) return list;
  return (
    <details>
      <summary>{shown.length} elements</summary>
      {list}
    </details>
  );
}
