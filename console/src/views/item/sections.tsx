import type { ReactNode } from 'react';
import type { CatalogRecord, CmdLine, JsonObject } from '../../../../src/client/answers';
import { isObject } from '../../api/client';
import { useSession } from '../../api/session';
import { Badge, Card, Empty } from '../../parts/layout';
import { Table } from '../../parts/table';
import { Value } from '../../parts/value';
import { isManagers, keyOfLine, labelOf, ownerOfLine, same, without } from '../../parts/words';
import { Compared, Grid } from './grid';

const managersFirst = (lines: readonly CmdLine[] = []): CmdLine[] =>
  lines.toSorted((a, b) => Number(isManagers(b)) - Number(isManagers(a)));

interface Records {
  readonly record: CatalogRecord & JsonObject;
  readonly today: CatalogRecord & JsonObject;
}

export function Lines({ record, today }: Records): ReactNode {
  const { dictionary } = useSession();
  const [lines, now] = [managersFirst(record.cmd), managersFirst(today.cmd)];
  return (
    <Card title="Management data">
      {lines.length + now.length === 0 ? (
        <Empty>The item has no line.</Empty>
      ) : (
        <Grid
          label="Lines"
          parts={lines}
          today={now}
          keyOf={keyOfLine}
          titleOf={(key) => (
            <>
              {ownerOfLine(dictionary, key)} <span className="code meaning">{key}</span>
            </>
          )}
          hidden={['moe', 'usingService']}
        />
      )}
    </Card>
  );
}

const objectIn = (value: unknown): JsonObject => (isObject(value) ? value : {});
const listIn = (value: unknown): JsonObject[] =>
  Array.isArray(value) ? value.filter(isObject) : [];

function Elements({ shown, today }: { shown: JsonObject; today: JsonObject }): ReactNode {
  const { dictionary } = useSession();
  return (
    <dl className="fields">
      {Object.keys({ ...shown, ...today }).map((name) => {
        const field = name === 'status' ? 'niinStatus' : name;
        return (
          <div key={name}>
            <dt>{labelOf(dictionary, field)}</dt>
            <dd>
              <Compared field={field} value={shown[name]} today={today[name]} />
            </dd>
          </div>
        );
      })}
    </dl>
  );
}

function Rows({
  name,
  shown,
  today,
}: {
  name: string;
  shown: JsonObject[];
  today: JsonObject[];
}): ReactNode {
  const { dictionary } = useSession();
  const isIn = (rows: JsonObject[], row: JsonObject): boolean =>
    rows.some((each) => same(each, row));
  const rows = [...shown, ...today.filter((row) => !isIn(shown, row))];
  const columns = [...new Set(rows.flatMap(Object.keys))].map((field) => ({
    head: labelOf(dictionary, field),
    cell: (row: JsonObject) => field in row && <Value field={field} value={row[field]} />,
  }));
  const difference = {
    head: 'Against today',
    cell: (row: JsonObject) =>
      !(isIn(shown, row) && isIn(today, row)) && (
        <Badge tone="warn">{isIn(today, row) ? 'Only today' : 'Not today'}</Badge>
      ),
  };
  return (
    <Table
      label={name}
      columns={same(shown, today) ? columns : [...columns, difference]}
      rows={rows}
      empty=""
    />
  );
}

/** The MOE Rules, and then whatever else the record has. */
export function Sections({ record, today }: Records): ReactNode {
  const { dictionary } = useSession();
  const [rules, now] = [record.moeRules, today.moeRules];
  const rest = without({ ...record, ...today }, 'cmd', 'moeRules', 'future');
  const parts = Object.keys(rest).filter((name) => [rest[name]].flat().some(isObject));
  const apart = ['cmd', 'moeRules', 'future', ...parts];
  return (
    <>
      <Card title="MOE Rules">
        {rules.length + now.length === 0 ? (
          <Empty>Nobody is recorded on the item.</Empty>
        ) : (
          <Grid
            label="Rules"
            parts={rules}
            today={now}
            keyOf={({ rule }) => rule}
            titleOf={(rule) => rule}
            hidden={['rule']}
          />
        )}
      </Card>
      <Card title="Identification">
        <Elements shown={without(record, ...apart)} today={without(today, ...apart)} />
      </Card>
      {parts.map((name) => (
        <Card key={name} title={labelOf(dictionary, name)}>
          {Array.isArray(record[name] ?? today[name]) ? (
            <Rows name={name} shown={listIn(record[name])} today={listIn(today[name])} />
          ) : (
            <Elements shown={objectIn(record[name])} today={objectIn(today[name])} />
          )}
        </Card>
      ))}
    </>
  );
}
