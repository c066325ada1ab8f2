// LSR screens by reference number (Provisioning screening manual, 3.220 and 3.250).
import { citedItem, itemIn } from '../../intake/cited';
import { isAssigned } from '../../model/item';
import { bearers, screenedId } from '../references/bearers';
import { readReferences } from '../references/family';
import type { ReferenceNumber } from '../../model/segments';
import type { OutputEvent } from '../../model/outputs';
import type { RequestCase, RequestFamily } from '../../intake/request';
import { replyTo } from '../../intake/header';
import { submitterOf } from '../../../kernel/values/dcn';
import { compact } from '../../../kernel/values/objects';
import { oneOf } from '../../../kernel/values/parsed';
import { type Niin, niinOf } from '../../../kernel/values/stock-number';
import {
  type Asked,
  fileData,
  isNatoNiin,
  preferredData,
  preferredTo,
  readSegments,
} from './file-data';
import {
  associates,
  type Match,
  matchesOf,
  SCREENING_TYPES,
  type ScreeningType,
  underAssociates,
} from './matches';

/** 3.260.2. Further matches give the stock number alone. */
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

function resultsFor(
  search: Search,
  reference: ReferenceNumber,
  matches: readonly Match[],
): OutputEvent[] {
  const reply = replyTo(search.header, search.today);
  const about = { ...reply, reference };
  if (matches.length === 0) return [{ type: 'KNR', data: about }];
  const isClassified = ({ bearer }: Match): boolean =>
    Boolean(bearer.classified ?? itemIn(search, niinOf(bearer.nsn)).classified);
  const open = matches.filter((each) => !isClassified(each));
  const described = withData(matches);
  const results = open.flatMap(
    ({ dic, bearer: { nsn, cage, partNumber, rncc, rnvc } }): OutputEvent[] => {
      const item = itemIn(search, niinOf(nsn));
      if (isNatoNiin(item.niin)) return [{ type: 'KMN', data: { ...about, nsn } }];
      if (!described.includes(item.niin) || !isAssigned(item))
        return [{ type: dic, data: { ...about, nsn } }];
      return [
        {
          type: dic,
          data: {
            ...about,
            nsn,
            matched: compact({ cage, partNumber, rncc, rnvc }),
            fileData: fileData(item, search.body),
          },
        },
        ...preferredData(item, (niin) => itemIn(search, niin), search.body, reply),
      ];
    },
  );
  return [
    ...(open.length > 0
      ? [{ type: 'KMR' as const, data: { ...about, matches: open.length } }]
      : []),
    ...results,
    ...(open.length < matches.length ? [{ type: 'KMS' as const, data: about }] : []),
  ];
}

export const referenceScreening: RequestFamily<Screening> = {
  dics: ['LSR'],
  fields: ['screening', 'references', 'segments'],
  rules: [],
  read: (reader, { dcn }) => ({
    type: reader.optional('screening', oneOf(SCREENING_TYPES)) ?? 'P',
    references: [
      ...new Map(
        readReferences(reader, 1, 'key alone').map((each) => [screenedId(each), each]),
      ).values(),
    ],
    segments: readSegments(reader, true),
    submitter: submitterOf(dcn),
    isScreening: true,
  }),
  needs(search) {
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
  decide(search) {
    const { header, body, errors, today } = search;
    const reply = replyTo(header, today);
    if (errors.length > 0) return [{ type: 'KRE', data: { ...reply, errors } }];
    const matches = matchesIn(search);
    return [
      { type: 'KNA', data: reply },
      { type: 'KSR', data: { ...reply, screening: body.type } },
      ...body.references.flatMap((each, index) => resultsFor(search, each, matches[index] ?? [])),
    ];
  },
};
