// The command line: its words, its JSON and its refusals.
import { once } from 'node:events';
import { type Build, firstLine, jsonLines, linesOf, shared } from '../build';
import { shapeOf } from '../shapes';
import { APPROVED_DCN, FAMILY_MASTER, RETURNED_DCN, SCREW, story } from '../story';

interface Usage {
  readonly arguments: string;
  readonly flags: string[];
}

/** The terms in one part of a help page, such as `--as-of <date>` under `Options:`. */
const termsIn = (part: string) =>
  [...part.matchAll(/^ {2}(\S+(?: \S+)*)/gm)].map(([, term]) => term);

/** Every command that the help leads to. */
export const commands = shared(async (build) => {
  const found: Record<string, Usage> = {};
  async function visit(words: string) {
    const [usage, ...parts] = (await build.print(`${words} --help`)).split('\n\n');
    const flags = parts.filter((part) => part.startsWith('Options:')).flatMap(termsIn);
    found[`flis ${words}`.trim()] = {
      arguments: (usage.match(/[<[]\S+/g) ?? []).filter((each) => each !== '[options]').join(' '),
      flags: flags.filter((flag) => !words || !flag.endsWith('--help')).sort(),
    };
    const lists = parts.filter((part) => /^(?!.*Options:).*:\n/.test(part));
    for (const [name] of lists.flatMap(termsIn).map((term) => term.split(' ')))
      if (name !== 'help') await visit(`${words} ${name}`.trim());
  }
  await visit('');
  return found;
});

const START = '0'.repeat(20);

/** Each command, and each flag with a value that it takes. They start from the story's January. */
const TOUR = [
  'restore january.export',
  'clock',
  'cycle',
  `item ${SCREW}`,
  `item ${SCREW} --as-of 2027-03-01 --known-at 2027-01-05`,
  'item 5305-01-999-9999',
  `future --nsn ${SCREW} --effective-date 2027-03-01 --after 0 --limit 1`,
  `roll-ups --status due --nsn ${SCREW} --effective-date 2027-03-01 --after 0 --limit 1`,
  'submit slips.jsonl --dry-run',
  'submit slips.jsonl --skipped slips-left.jsonl',
  'submit change.jsonl',
  'convert change.jsonl --format json',
  'convert change.jsonl --out change.xlsx',
  'template LCD --format tsv --out template.tsv',
  'advance --to 2027-07-01',
  `family ${FAMILY_MASTER} --as-of 2027-03-01`,
  `delinquencies --moe DN --nsn ${FAMILY_MASTER} --after 0 --limit 1`,
  'surcharge prices.txt --dry-run',
  'surcharge prices.txt --errors prices-left.txt',
  'niin-range',
  'niin-range 019600001 019609999',
  'associate Z0002 0ZZ03',
  `suspense --status reject --activity KZ --nsn ${SCREW} --after 0 --limit 1`,
  'suspense --listing F-304',
  `suspense ${RETURNED_DCN}`,
  'search machine screw --limit 1',
  'search screw --after 0',
  'cage 0ZZ01',
  'stats',
  'stats submitter --period FY2027 --activity KZ --department DS --by month --format json',
  'rules',
  `outputs --to CT --dic KIM --nsn ${SCREW} --fsc 53 --after START --limit 1 --format json`,
  'outputs --dic KDZ --follow --limit 1',
  `history ${SCREW} --after START --limit 1`,
  `trace ${APPROVED_DCN}`,
  `explain ${SCREW} unitPrice --line DS/I`,
  `compare ${SCREW} --from 2027-01-05 --to 2027-03-01 --known-at 2027-01-05`,
  `subscription create daas --to DAAS --dic KSS --nsn ${SCREW} --fsc 53 --after start`,
  'subscription read daas --limit 1 --wait 1',
  'subscription list',
  'subscription ack daas CURSOR --generation 1',
  'subscription rewind daas --after start',
  'subscription delete daas',
  `webhook create army RECEIVER --to CT --dic KIM --nsn ${SCREW} --fsc 53 --after start`,
  'webhook list',
  'webhook resume army',
  'webhook rotate army',
  'webhook rewind army --after start',
  'webhook delete army',
  'token create --role subscriber --activity KZ HD --name made-up',
  'token revoke TOKEN',
  'token list',
  'audit seal --key seal.pem --export january.export',
  'audit verify --seal seal.json --public-key KEY --export january.export',
  'audit verify',
  'audit replay --export january.export',
  'rebuild',
  'init --time-zone America/New_York --data calendar',
  `import catalog --as-of 2027-01-01 --fsc 53 --nsn ${SCREW} --data manual`,
  'import faulty.csv --skipped faulty-left.csv --data manual',
  'import catalog/P_FLIS_NSN.CSV --kind P_FLIS_NSN --dry-run --data manual',
  'describe name 77777',
  'demo --no-serve',
];

/** The capitals in the tour stand for what an earlier command printed. */
function placeholdersFrom(command: string, [first]: any[], build: Build) {
  if (command.startsWith('subscription read')) return { CURSOR: first?.next ?? first?.cursor };
  if (command.startsWith('token create')) return { TOKEN: first?.id };
  if (!command.startsWith('audit seal')) return {};
  build.write('seal.json', JSON.stringify(first ?? {}));
  return { KEY: first?.publicKey };
}

/** A command that serves goes on until it is stopped, so it needs a process of its own. */
async function servedDemo(build: Build) {
  const command = 'demo --host 127.0.0.1 --port 0';
  const demo = build.start(`${command} --json`);
  const closed = once(demo, 'close');
  const announced = await firstLine(demo);
  demo.kill('SIGTERM');
  const [exit] = await closed;
  return { [`flis ${command}`]: { exit, ...shapeOf(jsonLines(announced)) } };
}

/** The exit status of each command of the tour, and the shape of what it prints with `--json`. */
export const commandAnswers = shared(async (build) => {
  const { webhook, results } = await story(build);
  const { transaction } = results.find((each) => each.transaction.dcn === APPROVED_DCN)!;
  build.write('change.jsonl', JSON.stringify(transaction));
  await build.print('init --clock manual --date 2027-01-05 --data manual');
  const placeholders: Record<string, string | undefined> = { START, RECEIVER: webhook.url };
  const answers: Record<string, object> = {};
  for (const command of TOUR) {
    const typed = command.replace(/\b[A-Z]+\b/g, (word) => placeholders[word] ?? word);
    const data = command.includes('--data') ? '' : '--data tour';
    const { status, stdout, stderr } = await build.run(`${typed} ${data} --json`);
    const printed = jsonLines(stdout);
    Object.assign(placeholders, placeholdersFrom(command, printed, build));
    answers[`flis ${command}`] = { exit: status === 2 ? stderr : status, ...shapeOf(printed) };
  }
  return { ...answers, ...(await servedDemo(build)) };
});

/** Sound arguments, so that only the flag is at fault. */
const ARGUMENTS: Record<string, string> = {
  '<nsn>': SCREW,
  '<field>': 'unitPrice',
  '<file>': 'july.jsonl',
  '<paths...>': 'catalog',
  '<dic>': 'LCD',
  '<text...>': 'screw',
  '<name>': 'daas',
  '[name]': 'submitter',
  '<cursor>': START,
};

/** Any text is a path or a note, and a host would be looked up. */
const TAKES_ANY_TEXT = /<(file|dir|text|host)>/;

const MISTAKES = [
  'itme',
  'token',
  'clock --nonsense',
  'clock extra',
  'clock --data missing',
  'item',
  'item 5305-01-999-9999',
  `item ${SCREW} --as-of`,
  `item ${SCREW} --as-of 2027-03-01 --as-of 2027-04-01`,
  'init',
  'init --date 2027-01-05 --data unmade',
  'advance',
  'advance --to 2020-01-01',
  'token create',
  'token create --role submitter',
  'submit missing.jsonl',
  'restore july.jsonl --data unmade',
  'restore january.export',
  'niin-range 019600001',
  `compare ${SCREW}`,
  `suspense ${RETURNED_DCN} --status reject`,
  'outputs --format cards --json',
  'outputs --limit 0',
  'outputs --limit 1001',
  'subscription read nobody',
  'subscription rewind daas',
  `subscription ack daas ${START}`,
  'audit verify --seal july.jsonl',
  'audit verify --export missing.jsonl',
];

/** The exit status and the words for a bad value of each argument and flag, and for other slips. */
export async function commandErrors(build: Build) {
  const { webhook } = await story(build);
  await commandAnswers(build);
  const mistakes = [...MISTAKES];
  for (const [name, usage] of Object.entries(await commands(build))) {
    const words = name.replace(/^flis ?/, '');
    const wanted = usage.arguments.split(' ').filter((each) => each && each !== '[command]');
    if (wanted.length > 0) mistakes.push([words, ...wanted.map(() => '?')].join(' '));
    const sound = wanted.map((each) => (each === '<url>' ? 'RECEIVER' : (ARGUMENTS[each] ?? '')));
    for (const flag of usage.flags.filter((each) => /</.test(each) && !TAKES_ANY_TEXT.test(each)))
      mistakes.push([words, ...sound, flag.split(' ')[0], '?'].filter(Boolean).join(' '));
  }
  const errors: Record<string, string> = {};
  for (const mistake of mistakes) {
    const data = mistake.includes('--data') ? '' : '--data tour';
    const { status, stderr } = await build.run(
      `${data} ${mistake.replace('RECEIVER', webhook.url)}`,
    );
    const said = stderr.startsWith('Usage:') ? 'The help.' : linesOf(stderr).join(' ');
    errors[`flis ${mistake}`] = `${status} ${said}`;
  }
  return errors;
}
