// LSR screens by reference number (Provisioning screening manual, 3.220 and 3.250).
import { FieldReader } from '../../../kernel/field-reader';
import { readFields } from '../../../kernel/read-shape';
import { described, required } from '../../../kernel/shape';
import { compact } from '../../../kernel/values/objects';
import { type Niin, niinOf } from '../../../kernel/values/stock-number';
import { CONTROL_NUMBER } from '../../elements/header';
import { SCREENING_TYPE } from '../../elements/references';
import { isNatoNiin } from '../../codes/organizations';
import { citedItem, itemIn } from '../../intake/cited';
import { replyTo } from '../../intake/header';
import { input, type Reading } from '../../intake/input-type';
import { type RequestCase, requestFamily } from '../../intake/request';
import { isAssigned } from '../../model/item';
import { KNA, KRE } from '../../model/outputs/answers';
import type { OutputEvent } from '../../model/outputs/output';
import type { ReferenceNumber } from '../../model/segments';
import { bearers, screenedId } from '../references/bearers';
import { namedReferences } from '../references/recording';
import {
  type Asked,
  askedBy,
  fileData,
  preferredData,
  preferredTo,
  SEGMENTS_ASKED,
  underControlNumber,
} from './file-data';
import { associates, type Match, matchesOf, matchesWithheld, underAssociates } from './matches';
import { KMN, KMR, KMS, KMT, KNR, KSR, MATCHES, type ScreeningType } from './outputs';

/** Only this many matches come with file data. The rest give the stock number alone (3.260.2). */
const MOST_WITH_DATA = 20;

interface Screening extends Asked {
  readonly type: ScreeningType;
  readonly references: readonly ReferenceNumber[];
}

type Search = RequestCase<Screening>;

const matchesIn = ({ body, facts }: Search): Match[][] =>
  matchesOf(body.type, body.references, facts);

const withData = (matches: readonly Match[]): Niin[] =>
  matches
    .filter(({ bearer }) => !bearer.classified)
    .map(({ bearer }) => niinOf(bearer.nsn))
    .filter((niin) => !isNatoNiin(niin))
    .slice(0, MOST_WITH_DATA);

/** `fetched` has the items whose records are among the facts. */
function resultsFor(
  search: Search,
  reference: ReferenceNumber,
  matches: readonly Match[],
  fetched: readonly Niin[],
): OutputEvent[] {
  const reply = replyTo(search.header, search.today);
  const about = { ...reply, reference };
  const hasWithheld = matchesWithheld(search.facts, reference, matches);
  if (matches.length === 0 && !hasWithheld) return [KNR.of(about)];

  const isClassified = ({ bearer: { classified, nsn } }: Match): boolean =>
    Boolean(
      classified ?? (fetched.includes(niinOf(nsn)) && itemIn(search, niinOf(nsn)).classified),
    );
  const open = matches.filter((each) => !isClassified(each));
  const described = withData(matches);
  const results = open.flatMap(
    ({ dic, bearer: { nsn, cage, partNumber, rncc, rnvc } }): OutputEvent[] => {
      const niin = niinOf(nsn);
      if (isNatoNiin(niin)) return [KMN.of({ ...about, nsn })];
      const item = described.includes(niin) ? itemIn(search, niin) : undefined;
      if (!item || !isAssigned(item)) return [MATCHES[dic].of({ ...about, nsn })];
      return [
        MATCHES[dic].of({
          ...about,
          nsn,
          matched: compact({ cage, partNumber, rncc, rnvc }),
          fileData: fileData(item, search.body),
        }),
        ...preferredData(item, (other) => itemIn(search, other), search.body, reply),
      ];
    },
  );
  return [
    ...(open.length > 0 ? [KMR.of({ ...about, matches: open.length })] : []),
    ...results,
    ...(hasWithheld || open.length < matches.length ? [KMS.of(about)] : []),
  ];
}

/** DoD 4100.39-M vol. 8, ch. 4, note DA. */
const MOST_SCREENED = 25;

const BODY = {
  screening: described(SCREENING_TYPE, 'It is P unless given.'),
  references: required({ ...namedReferences('rncc', 'rnvc'), most: MOST_SCREENED }),
  segments: SEGMENTS_ASKED,
  controlNumber: CONTROL_NUMBER,
};

function read(reader: FieldReader, { header }: Reading): Screening {
  const { screening = 'P', references = [], segments, controlNumber } = readFields(reader, BODY);
  const distinct = new Map(references.map((each) => [screenedId(each), each]));
  return {
    type: screening,
    references: [...distinct.values()],
    ...askedBy(header, segments, true),
    ...compact({ controlNumber }),
  };
}

function decide(search: Search): OutputEvent[] {
  const { header, body, errors, today } = search;
  const reply = replyTo(header, today);
  if (errors.length > 0) return [KRE.of({ ...reply, errors })];
  const matches = matchesIn(search);
  const fetched = matches.flatMap(withData);
  return [
    KNA.of(reply),
    KSR.of({ ...reply, screening: body.type }),
    ...body.references.flatMap((each, index) =>
      resultsFor(search, each, matches[index] ?? [], fetched),
    ),
  ];
}

export const referenceScreeningFamily = requestFamily({
  inputs: {
    LSR: input({
      title: 'Screen reference numbers',
      topic: 'Questions',
      body: BODY,
      namesNoItem: true,
      asksOnly: true,
      read,
    }),
  },
  outputs: [KSR, KMR, ...Object.values(MATCHES), KNR, KMS, KMN, KMT],
  rules: [],
  needs(search: Search) {
    const { references } = search.body;
    const niins = matchesIn(search).flatMap(withData);
    return [
      ...references.map(({ cage }) => associates.key(cage)),
      ...references
        .flatMap((each) => [each, ...underAssociates(search.facts, each)])
        .map((each) => bearers.key(screenedId(each))),
      ...niins.flatMap((niin) => [niin, ...preferredTo(itemIn(search, niin))]).map(citedItem.key),
    ];
  },
  decide: (search) => underControlNumber(search.body, decide(search)),
});
