// Shows any part of a record, an event or an output, with what the dictionary knows about it.
import { Fragment, type ReactNode } from 'react';
import { Link } from 'react-router';
import type { JsonObject, Violation, Warning } from '../../../src/client/answers';
import { isObject, path } from '../api/client';
import { may, useSession } from '../api/session';
import { Badge, type Tone } from './layout';
import { day, dollars, labelOf, meaningOf, without } from './words';

export const Nsn = ({ nsn }: { nsn: string | undefined }): ReactNode =>
  nsn && (
    <Link className="code" to={path`/items/${nsn}`}>
      {nsn}
    </Link>
  );

export function Dcn({ dcn }: { dcn: string | undefined }): ReactNode {
  const { me } = useSession();
  if (!dcn) return null;
  const isOwn = may.submit(me) && me.activities.includes(dcn.slice(2, 4));
  return may.audit(me) || isOwn ? (
    <Link className="code" to={path`/audit/trace/${dcn}`}>
      {dcn}
    </Link>
  ) : (
    <span className="code">{dcn}</span>
  );
}

const TONES: Readonly<Record<string, Tone>> = {
  KNA: 'good',
  KRE: 'bad',
  KRU: 'bad',
  KFS: 'warn',
  KIM: 'info',
};

export function Dic({ dic, named }: { dic: string; named?: boolean }): ReactNode {
  const name = meaningOf(useSession().dictionary, 'dic', dic);
  return (
    <span title={name}>
      <Badge tone={TONES[dic]}>{dic}</Badge> {named && name}
    </span>
  );
}

export function Errors({ errors = [] }: { errors?: readonly Violation[] }): ReactNode {
  return errors.map(({ code, message, source }, index) => (
    <p key={index} className="violation">
      <Badge tone="bad">{code}</Badge> {message} <cite>{source}</cite>
    </p>
  ));
}

export function Warnings({ warnings = [] }: { warnings?: readonly Warning[] }): ReactNode {
  return warnings.map(({ message, source }, index) => (
    <p key={index} className="violation">
      <Badge tone="warn">Warning</Badge> {message} <cite>{source}</cite>
    </p>
  ));
}

function Text({ field, value }: { field: string; value: string }): ReactNode {
  const meaning = meaningOf(useSession().dictionary, field, value);
  if (/(nsn|niin)s?$/i.test(field)) return <Nsn nsn={value} />;
  if (/dcns?$/i.test(field)) return <Dcn dcn={value} />;
  if (field === 'unitPrice') return <span className="figure">{dollars(value)}</span>;
  if (/^\d{4}-\d\d-\d\d$/.test(value)) return <time dateTime={value}>{day(value)}</time>;
  return (
    <>
      <span className={meaning ? 'code chip' : /[a-z]/.test(value) ? undefined : 'code kept'}>
        {value}
      </span>
      {meaning && <span className="meaning"> {meaning}</span>}
    </>
  );
}

function List({ field, values }: { field: string; values: readonly unknown[] }): ReactNode {
  if (field === 'errors') return <Errors errors={values as Violation[]} />;
  if (field === 'warnings') return <Warnings warnings={values as Warning[]} />;
  if (field === 'cards') return <pre tabIndex={0}>{values.join('\n')}</pre>;
  if (!values.some(isObject)) {
    return values.map((value, index) => (
      <Fragment key={index}>
        {index > 0 && ', '}
        <Value field={field} value={value} />
      </Fragment>
    ));
  }
  return values.map((value, index) => (
    <div key={index} className="member">
      {field === 'phrases' && isObject(value) ? (
        <>
          <Value field="code" value={value.code} />{' '}
          {Object.entries(without(value, 'code')).map(([name, each]) => (
            <Fragment key={name}>
              <Value field={name} value={each} />{' '}
            </Fragment>
          ))}
        </>
      ) : (
        <Value field={field} value={value} />
      )}
    </div>
  ));
}

export function Value({ field, value }: { field: string; value: unknown }): ReactNode {
  if (value === undefined || value === null || (Array.isArray(value) && value.length === 0))
    return <span className="meaning">none</span>;
  if (Array.isArray(value)) return <List field={field} values={value} />;
  if (isObject(value)) return <Fields of={value} />;
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';
  return <Text field={field} value={typeof value === 'string' ? value : JSON.stringify(value)} />;
}

export function Fields({ of }: { of: JsonObject }): ReactNode {
  const { dictionary } = useSession();
  return (
    <dl className="fields">
      {Object.entries(of).map(([field, value]) => (
        <Fragment key={field}>
          <dt>{labelOf(dictionary, field)}</dt>
          <dd>
            <Value field={field} value={value} />
          </dd>
        </Fragment>
      ))}
    </dl>
  );
}
