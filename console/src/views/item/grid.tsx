import type { ReactNode } from 'react';
import type { JsonObject } from '../../../../src/client/answers';
import { useSession } from '../../api/session';
import { Badge } from '../../parts/layout';
import { Scroll } from '../../parts/table';
import { Value } from '../../parts/value';
import { elementOf, labelOf, same } from '../../parts/words';

/** A value, marked where today's record has another. */
export function Compared(props: { field: string; value: unknown; today: unknown }): ReactNode {
  const { field, value, today } = props;
  if (same(value, today)) return <Value field={field} value={value} />;
  return (
    <div className="differs">
      <Value field={field} value={value} />
      <div className="meaning">
        Today: <Value field={field} value={today} />
      </div>
    </div>
  );
}

interface GridProps<Part> {
  readonly label: string;
  readonly parts: readonly Part[];
  /** The same parts of today's record. */
  readonly today: readonly Part[];
  readonly keyOf: (part: Part) => string;
  readonly titleOf: (key: string) => ReactNode;
  /** The fields that the title tells. */
  readonly hidden: readonly string[];
}

/** Lines or MOE Rules side by side, with a row for each element that any of them has. */
export function Grid<Part extends JsonObject>(props: GridProps<Part>): ReactNode {
  const { label, parts, today, keyOf, titleOf, hidden } = props;
  const { dictionary } = useSession();
  const all = [...parts, ...today];
  const columns = [...new Set(all.map(keyOf))].map((key) => ({
    key,
    shown: parts.find((part) => keyOf(part) === key),
    now: today.find((part) => keyOf(part) === key),
  }));
  const fields = [...new Set(all.flatMap(Object.keys))].filter((field) => !hidden.includes(field));
  return (
    <Scroll label={label}>
      <table className="grid">
        <thead>
          <tr>
            <th scope="col">Element</th>
            {columns.map(({ key, shown, now }) => (
              <th key={key} scope="col">
                {titleOf(key)} {!shown && <Badge tone="warn">Only today</Badge>}
                {!now && <Badge tone="warn">Not today</Badge>}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {fields.map((field) => {
            const drn = elementOf(dictionary, field)?.drn;
            return (
              <tr key={field}>
                <th scope="row" title={drn && `DRN ${drn}`}>
                  {labelOf(dictionary, field)}
                </th>
                {columns.map(({ key, shown, now = shown }) => (
                  <td key={key}>
                    {shown && (shown[field] ?? now?.[field]) !== undefined && (
                      <Compared field={field} value={shown[field]} today={now?.[field]} />
                    )}
                  </td>
                ))}
              </tr>
            );
          })}
        </tbody>
      </table>
    </Scroll>
  );
}
