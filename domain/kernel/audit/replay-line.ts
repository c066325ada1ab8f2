import { PLACE } from './finding';
import { anyObject, choice, date, element, flag, text, whole } from '../element';
import {
  described,
  group,
  list,
  required,
  requiring,
  tagged,
  type ValueOf,
  type ValuesOf,
} from '../shape';
import { parseDcn } from '../values/dcn';

/** Names a decision by its first event. */
const SUBJECT = {
  ...requiring(PLACE, 'stream', 'revision', 'cursor'),
  date: required(date('processing date', '2027-01-05')),
  dcn: element('document control number', 'KZKZ27005OKE0001', parseDcn),
  attempt: whole('attempt', 1),
  ruleSet: described(whole('rule set', 1), 'The version of the rules that made the decision.'),
};

const EVENT = group({
  type: required(text('type of the event', 'KNA')),
  data: required(anyObject<unknown>("event's data")),
});

const DIFFERENCE = group(
  {
    kind: required(choice('kind of line', ['difference'])),
    ...SUBJECT,
    earlier: flag(
      'earlier',
      "It was decided before the log's first decision under today's rule set.",
    ),
    recorded: required(
      list(EVENT, {
        description: "Those that are in the log, and that today's rules would not give.",
      }),
    ),
    replayed: required(
      list(EVENT, {
        description: "Those that today's rules would give, and that are not in the log.",
      }),
    ),
  },
  { title: 'ReplayDifference' },
);

const NOT_REPLAYED = group(
  {
    kind: required(choice('kind of line', ['not-replayed'])),
    ...SUBJECT,
    reason: required(text('reason', 'No item has answered it.')),
  },
  { title: 'NotReplayed' },
);

const SUMMARY = group(
  {
    kind: required(choice('kind of line', ['summary'])),
    ruleSet: required(
      described(whole("today's rule set", 1), 'That of the first context, which is the catalog.'),
    ),
    ruleSets: list(
      group({
        context: required(text('context', 'catalog')),
        ruleSet: whole("today's rule set", 1),
      }),
      { description: "Each context's, when the log holds the events of several." },
    ),
    same: required(
      described(
        whole('decisions that are the same', 3),
        "Each input is one decision, and so is each piece of due work and each item's part in a request.",
      ),
    ),
    differences: required(
      described(
        whole('decisions that differ', 0),
        'Those that are marked `earlier` are counted apart.',
      ),
    ),
    earlierDifferences: required(
      described(
        whole('decisions of earlier rule sets that differ', 0),
        'A rule that has been corrected since makes these.',
      ),
    ),
    notReplayed: required(whole('decisions that were not replayed', 0)),
    importedEvents: required(
      described(
        whole('imported events', 10),
        'Imports are facts of record, which no rule decided.',
      ),
    ),
  },
  { title: 'ReplaySummary', description: 'It is the last line.' },
);

export const REPLAY_LINE = tagged('kind', [DIFFERENCE, NOT_REPLAYED, SUMMARY], {
  title: 'ReplayLine',
});

export type Subject = ValuesOf<typeof SUBJECT>;
export type ReplaySummary = ValueOf<typeof SUMMARY>;
export type ReplayLine = ValueOf<typeof REPLAY_LINE>;
