// Future data: each segment B, H, R or T of a pending change follows a segment Z (3.240.16).
import {
  DCNS,
  EFFECTIVE_DATE,
  FSC,
  INPUT_DIC,
  REPLACEMENT_NSN,
} from '../../../../domain/catalog/elements/header';
import { FORMER_RULE } from '../../../../domain/catalog/elements/moe-rules';
import type { RecordFormat } from '../../../../domain/kernel/output';
import { dataGroup, type Segment, type Texts } from '../../../formats/cards/package';
import { type Reading, readWith, type Section } from '../../../formats/cards/sections';
import {
  objectsIn,
  putAll,
  take,
  takeTexts,
  textOf,
  type Values,
  valuesIn,
} from '../../../formats/cards/values';
import { segmentT } from './item-sections';

/** The DRN by which a segment Z names the segment that follows it. */
const SEGMENT_DRNS: Readonly<Record<string, string>> = {
  B: '9101',
  H: '9108',
  R: '9115',
  T: '9117',
};

const ANNOUNCED = { effectiveDate: EFFECTIVE_DATE, inputDic: INPUT_DIC };
const RULE_DIGITS = 4;

/** A change may have several parts, as a transfer adds one MOE Rule and deletes another. Its DCNs end it. */
function segmentsOf(entry: Values, inner: readonly Section[], format: RecordFormat): Segment[] {
  const written = (part: Values): Segment[] =>
    inner.flatMap((section) => section.write(part, format));
  const announced = takeTexts(entry, ANNOUNCED);
  const { effectiveDate } = announced;
  const dcns = textOf('dcns', take(entry, 'dcns'), DCNS);
  const removal = (rule: Values): Segment[] => {
    const [opener, ...data] = written({ removedRules: [rule] });
    return [segmentT({ rule: opener?.texts.value, effectiveDate }), ...data];
  };
  const newClass = textOf('newNsn', entry.newNsn).slice(0, 4);
  const parts = [
    ...objectsIn(entry, 'moeRules').map((rule) => written({ moeRules: [rule] })),
    ...objectsIn(entry, 'removedRules').map(removal),
    written({ cmd: entry.cmd }),
    newClass ? [dataGroup(FSC.drn ?? '', newClass)] : [],
    entry.status
      ? [segmentT({ effectiveDate, ...takeTexts(entry, { replacementNsn: REPLACEMENT_NSN }) })]
      : [],
  ].filter((part) => part.length > 0);

  // What the parts have used stays in the entry, emptied, so that anything left over is still reported.
  const { moeRules, removedRules, cmd } = entry;
  for (const name of ['moeRules', 'removedRules', 'cmd']) take(entry, name);
  const closing = [...written(entry), dataGroup(DCNS.drn ?? '', dcns)];
  Object.assign(entry, { moeRules, removedRules, cmd });

  const segmentZ = (code = 'R'): Segment => ({
    code: 'Z',
    texts: { ...announced, originator: dcns.slice(0, 2), drn: SEGMENT_DRNS[code] },
  });
  return [
    ...(parts.length > 0 ? parts : [[]]).flatMap((part) => [segmentZ(part[0]?.code), ...part]),
    ...closing,
  ];
}

/** Whether a segment Z announces a further part of the change that is being read. */
function continues({ inner }: Reading, { effectiveDate, inputDic, drn }: Texts): boolean {
  const entry = inner?.reading.root;
  if (!entry || 'dcns' in entry || (drn === SEGMENT_DRNS.H && 'cmd' in entry)) return false;
  return entry.effectiveDate === effectiveDate && entry.inputDic === inputDic;
}

/** `marked` is the layout of release 0.1.0, in which a data group opens each change. It is still read. */
export function openedByZ(marked: Section, inner: readonly Section[]): Section {
  const [name = ''] = marked.fields;
  const mark = dataGroup(marked.openers[0] ?? '', '');
  return {
    ...marked,
    write: (source, format) =>
      objectsIn(source, name).flatMap((entry) => segmentsOf(entry, inner, format)),
    read(segment, reading) {
      const { code, texts } = segment;
      if (code === 'Z' && !continues(reading, texts)) marked.read(mark, reading);
      const entry = reading.inner?.reading;
      const { effectiveDate, inputDic, subject } = texts;
      if (entry && code === 'R' && texts.drn === FSC.drn) {
        entry.root.fsc = texts.value;
        return true;
      }
      if (!entry || (code !== 'Z' && code !== 'T')) return marked.read(segment, reading);
      const { rule, replacementNsn } = {
        ...(subject?.length === RULE_DIGITS ? { rule: subject } : { replacementNsn: subject }),
        ...texts,
      } as Texts;
      putAll(
        entry.root,
        valuesIn({ effectiveDate, inputDic, replacementNsn }, { replacementNsn: REPLACEMENT_NSN }),
      );
      return !rule || readWith(inner, dataGroup(FORMER_RULE.drn, rule), entry);
    },
    finish(root) {
      marked.finish?.(root);
      for (const entry of objectsIn(root, name)) {
        if (entry.dcns === null) take(entry, 'dcns');
        if (textOf('newNsn', entry.newNsn).slice(0, 4) === entry.fsc) take(entry, 'fsc');
      }
    },
  };
}
