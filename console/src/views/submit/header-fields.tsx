import { type ReactNode, useId, useState } from 'react';
import type { JsonObject } from '../../../../src/client/answers';
import { useSession } from '../../api/session';
import { day, distance, ownerOfLine, without } from '../../parts/words';
import { takes, textOf } from './draft';
import { FormPicker } from './form-picker';
import { Frame } from './frame';
import type { Draft } from './use-draft';

const OTHER = 'other';

function EffectiveDate({ draft }: { draft: Draft }): ReactNode {
  const { clock } = useSession();
  const { typed, setTyped, dates, transaction } = draft;
  const [isFree, setFree] = useState(false);
  const date = textOf(transaction.effectiveDate);
  const offered = dates?.dates ?? [];
  const set = (effectiveDate: string): void => setTyped({ ...typed, effectiveDate });
  return (
    <Frame
      label="Effective date"
      field="effectiveDate"
      help={dates && 'Those that the rules allow'}
    >
      {(control) => (
        <>
          <select
            {...control}
            value={isFree ? OTHER : date}
            onChange={({ target: { value } }) => {
              setFree(value === OTHER);
              if (value !== OTHER) set(value);
            }}
          >
            {(!date || dates?.atOnce !== false) && <option value="">At once</option>}
            {offered.map((each) => (
              <option key={each} value={each}>
                {day(each)} · {distance(clock.date, each)}
              </option>
            ))}
            {date && !offered.some((each) => each === date) && <option value={date}>{date}</option>}
            <option value={OTHER}>Another date…</option>
          </select>
          {isFree && (
            <input
              type="date"
              aria-label="Another effective date"
              defaultValue={date}
              onChange={({ target }) => set(target.value)}
            />
          )}
        </>
      )}
    </Frame>
  );
}

/** What every transaction has, and the two fields whose choices depend on the item. */
export function HeaderFields({
  draft,
  isCorrection,
}: {
  draft: Draft;
  isCorrection: boolean;
}): ReactNode {
  const { me, dictionary } = useSession();
  const { typed, setTyped, form, record, submitters, activity, transaction } = draft;
  const list = useId();
  const activities = [...new Set([...submitters.map((each) => each.activity), ...me.activities])];
  const own = submitters.filter((each) => each.activity === activity);
  const linesOf = (mac: string): string | undefined =>
    own
      .find((each) => (each.mac ?? '') === mac)
      ?.lines.map((key) => ownerOfLine(dictionary, key))
      .join(' and ');
  const mac = textOf(transaction.mac);

  const chooseForm = (blank: JsonObject): void =>
    setTyped({ ...blank, nsn: typed.nsn, ...(isCorrection && { dcn: typed.dcn }) });
  return (
    <>
      <FormPicker forms={dictionary.forms} value={typed} onChange={chooseForm} />
      {form?.namesItem !== false && (
        <Frame
          label="NSN"
          field="nsn"
          help={record?.itemName ?? draft.itemProblem ?? 'The NSN or the NIIN'}
        >
          {(control) => (
            <input
              {...control}
              value={textOf(typed.nsn)}
              autoComplete="off"
              onChange={({ target }) => setTyped({ ...typed, nsn: target.value })}
            />
          )}
        </Frame>
      )}
      <Frame
        label="Submit as"
        field="activity"
        help={activities.length > 0 ? `An activity: ${activities.join(', ')}` : 'An activity code'}
      >
        {(control) => (
          <>
            <input
              {...control}
              list={list}
              value={activity}
              maxLength={2}
              autoComplete="off"
              readOnly={isCorrection}
              onChange={({ target }) => {
                draft.setActivity(target.value.toUpperCase());
                setTyped(without(typed, 'dcn', 'mac'));
              }}
            />
            <datalist id={list}>
              {activities.map((each) => (
                <option key={each} value={each} />
              ))}
            </datalist>
          </>
        )}
      </Frame>
      <Frame
        label="Document control number"
        field="dcn"
        help={isCorrection ? 'A correction keeps its DCN.' : 'Made for you. You can give your own.'}
      >
        {(control) => (
          <input
            {...control}
            className="code"
            value={textOf(transaction.dcn)}
            readOnly={isCorrection}
            onChange={({ target }) => setTyped({ ...typed, dcn: target.value })}
          />
        )}
      </Frame>
      {takes(form, 'mac') && (
        <Frame
          label="Maintenance action code"
          field="mac"
          help={linesOf(mac) && `Line: ${linesOf(mac) ?? ''}`}
        >
          {(control) => (
            <select
              {...control}
              value={mac}
              onChange={({ target }) => setTyped({ ...typed, mac: target.value })}
            >
              <option value="">None: DLA or GSA as manager</option>
              {dictionary.elements.mac?.codes?.map(({ code, meaning }) => (
                <option key={code} value={code}>
                  {code}: {meaning}
                </option>
              ))}
            </select>
          )}
        </Frame>
      )}
      {takes(form, 'effectiveDate') && <EffectiveDate draft={draft} />}
    </>
  );
}
