// The answers to the story's transactions, and to malformed ones of every kind.
import { asJsonLines, type Build, shared } from '../build';
import { SAMPLES } from '../samples';
import { groupBy, mapValues } from '../shapes';
import { story } from '../story';

/** As in `"IV input.format: aac 2507; sos 3690"`: code and rule, then each field with its DRN. */
function errorsIn({ errors }: any) {
  const byRule = groupBy<any>(errors, ({ code, rule }) => `${code} ${rule}`);
  return Object.entries(byRule).map(([rule, broken]) => {
    const fields = broken.map(({ field = '-', drn = '' }) => `${field} ${drn}`.trim());
    return `${rule}: ${fields.join('; ')}`;
  });
}

/** The status and the output DICs of each of the story's transactions. */
export async function results(build: Build) {
  const told = (await story(build)).results;
  return mapValues(
    groupBy(told, ({ transaction }) => `${transaction.dic} ${transaction.dcn}`),
    (attempts) =>
      attempts.map(({ result: { status, outputs = [] } }) =>
        [status, ...outputs.map(({ dic }: any) => dic)].join(' '),
      ),
  );
}

const isGroup = (value: unknown) => typeof value === 'object' && value !== null;
const holdsGroups = (value: unknown) => [value].flat().some(isGroup);

/** The same groups and lists, with other values. DICs and phrase codes decide what is read, so they stay. */
const withValues = (group: any, change: (value: unknown, name: string) => unknown): any =>
  Array.isArray(group)
    ? group.map((member) => withValues(member, change))
    : mapValues(group, (member, name) => {
        if (holdsGroups(member)) return withValues(member, change);
        return ['dic', 'code'].includes(name) ? member : change(member, name);
      });

/** Of the right length and kind, and in few code tables. */
const otherCode = (value: unknown) =>
  typeof value === 'string' ? value.replace(/[A-Z]/g, 'O').replace(/\d/g, '8') : value;

/** The same, with a field that nobody knows in each group. */
const withStrangers = (group: any): any =>
  Array.isArray(group)
    ? [withStrangers(group[0]), ...group.slice(1)]
    : {
        ...mapValues(group, (each) => (holdsGroups(each) ? withStrangers(each) : each)),
        stranger: 1,
      };

const EVERY_FIELD = Object.assign({}, ...Object.values(SAMPLES));

/** With these, an LAD, LCD or LDD would be another kind of transaction. */
const CHOOSERS = ['moeRules', 'identification', 'freight'];

function malformed({ dic, dcn, nsn, ...body }: any): Record<string, object> {
  const foreign = Object.entries(EVERY_FIELD).filter(
    ([name]) => !(/^L[ACD]D$/.test(dic) && CHOOSERS.includes(name)),
  );
  const bodies = {
    'as it is': body,
    'no fields': {},
    'no values': withValues(body, () => undefined),
    'null values': withValues(body, () => null),
    'bad values': withValues(body, (_, name) => `?${name}`),
    'other codes': withValues(body, otherCode),
    'objects for values': withValues(body, () => ({})),
    'text for groups': mapValues(body, (each) => (holdsGroups(each) ? 'text' : each)),
    'unknown fields': withStrangers(body),
    'fields of other kinds': { ...Object.fromEntries(foreign), ...body },
  };
  return mapValues(bodies, (each) => ({ ...each, dic, dcn, nsn }));
}

const FAULTY_LCDS = {
  'a phrase with no code': { cmd: { phrases: [{}] } },
  'a bad phrase code': { cmd: { phrases: [{ code: '?' }] } },
  'no DIC': { dic: undefined },
  'a DIC of no series': { dic: 'XYZ' },
  'a DIC that is not processed': { dic: 'LVA' },
  'no DCN': { dcn: undefined },
  'a bad DCN': { dcn: '?' },
  'no NSN': { nsn: undefined },
  'a bad NSN': { nsn: '?' },
  'an unknown NSN': { nsn: '5305-01-999-9999' },
};

/** Results by kind and fault. Each is a dry run under a DCN of its own. */
const dryRuns = shared(async (build) => {
  const { api } = await story(build);
  const cases = {
    ...mapValues(SAMPLES, malformed),
    'any kind': mapValues(FAULTY_LCDS, (fault) => ({ ...SAMPLES.LCD, ...fault })),
  };
  const found: Record<string, Record<string, any>> = {};
  for (const [kind, faults] of Object.entries(cases)) {
    const numbered = Object.values<any>(faults).map((each, at) => ({
      ...each,
      dcn: each.dcn?.replace(/\d$/, at.toString(36).toUpperCase()),
    }));
    const call = { parameters: { dryRun: 'true' }, body: asJsonLines(numbered) };
    const { values } = await api.call('POST /v1/batches', call);
    found[kind] = Object.fromEntries(Object.keys(faults).map((fault, at) => [fault, values[at]]));
  }
  return found;
});

export const transactionErrors = async (build: Build) =>
  mapValues(await dryRuns(build), (faults) =>
    mapValues(faults, (result) => [result.status, ...errorsIn(result)]),
  );

/** Apart from the member of a package that it is about. */
const wordingOf = ({ field = '-', message }: any) =>
  `${field}: ${message.replace(/^Transaction \d+ \(\w+\): /, '')}`;

/** These are the same for every field but for its name, so `aac` and `stranger` stand for all. */
const REPETITIVE = /^(?!aac|stranger)\w+: (There is no field|Give \w+ as text)/;

/** Each wording that those errors have, once, by rule and field. */
export async function transactionMessages(build: Build) {
  const errors = Object.values(await dryRuns(build))
    .flatMap((faults) => Object.values(faults))
    .flatMap((result) => result.errors);
  return mapValues(
    groupBy(errors, ({ rule }) => rule),
    (broken) => [...new Set(broken.map(wordingOf))].filter((each) => !REPETITIVE.test(each)).sort(),
  );
}
