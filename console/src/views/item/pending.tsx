import type { ReactNode } from 'react';
import type {
  CatalogRecord,
  CmdLine,
  ElementChange,
  FutureEntry,
  JsonObject,
} from '../../../../src/client/answers';
import { useSession } from '../../api/session';
import { Changes } from '../../parts/changes';
import { Badge, Card, Empty } from '../../parts/layout';
import { Fields, Value } from '../../parts/value';
import { day, keyOfLine, ownerOfLine, same, without } from '../../parts/words';

function changesTo(line: CmdLine, earlier: readonly (CmdLine | undefined)[]): ElementChange[] {
  const key = keyOfLine(line);
  const before: JsonObject = earlier.findLast((each) => each && keyOfLine(each) === key) ?? {};
  const after: JsonObject = line;
  return Object.keys(without({ ...before, ...after }, 'moe', 'usingService'))
    .filter((field) => !same(before[field], after[field]))
    .map((field) => ({ line: key, field, old: before[field], new: after[field] }));
}

export function Pending({ record, after }: { record: CatalogRecord; after?: string }): ReactNode {
  const { dictionary } = useSession();
  const { cmd: lines, future } = record;
  const content = (entry: FutureEntry, index: number): ReactNode => {
    const { cmd, deleted } = entry;
    if (!cmd) return <Fields of={without(entry, 'effectiveDate', 'dcns')} />;
    if (deleted)
      return (
        <p>
          {ownerOfLine(dictionary, keyOfLine(cmd))}: <Badge tone="bad">Deleted</Badge>
        </p>
      );
    return (
      <Changes
        changes={changesTo(cmd, [...lines, ...future.slice(0, index).map((each) => each.cmd)])}
      />
    );
  };
  return (
    <Card title={after ? `Changes after ${day(after)}` : 'Pending'}>
      {future.length === 0 ? (
        <Empty>No change lies ahead.</Empty>
      ) : (
        <ol className="timeline ahead">
          {future.map((entry, index) => (
            <li key={index}>
              <time dateTime={entry.effectiveDate}>{day(entry.effectiveDate)}</time>
              <div className="stack tight">
                {content(entry, index)}
                {entry.dcns.length > 0 && (
                  <p>
                    <Value field="dcns" value={entry.dcns} />
                  </p>
                )}
              </div>
            </li>
          ))}
        </ol>
      )}
    </Card>
  );
}
