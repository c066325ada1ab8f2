// Writes test/fixtures/format-N for the present event format, with the built command.
// Once a format has been released its fixtures never change: later versions must open them as they are.
import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import process from 'node:process';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { L_SERIES } from '../dist/domain/catalog/registry.js';
import { calendar, CLOCK_ID } from '../dist/domain/kernel/calendar.js';
import { itemList } from '../dist/domain/kernel/delivery/item-list.js';
import { SUBSCRIPTIONS } from '../dist/domain/kernel/delivery/subscription.js';
import { takeLease, fail, release } from '../dist/domain/kernel/delivery/webhook.js';
import { EVENT_VERSION } from '../dist/domain/kernel/log.js';
import { Settings } from '../dist/src/platform/store/settings.js';
import { drafts } from '../dist/src/platform/store/hash-chain.js';
import { connectStore } from '../dist/src/platform/store/open-store.js';
import { Streams } from '../dist/src/platform/store/streams.js';
import * as story from './fixture-story.mjs';

const root = fileURLToPath(new URL('..', import.meta.url));
const target = join(root, `test/fixtures/format-${EVENT_VERSION}`);
const scratch = mkdtempSync(join(tmpdir(), 'flis-fixture-'));
const env = { ...process.env, FLIS_STORE: undefined, FLIS_WEBHOOK_ALLOW_PRIVATE: '127.0.0.1/32' };

/** Exit status 1 means that something was returned. */
function run(args, input, worstStatus = 0) {
  const options = { cwd: root, env, input, encoding: 'utf8', maxBuffer: 2 ** 26 };
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['dist/src/main.js', ...args],
    options,
  );
  if (status === null || status > worstStatus)
    throw new Error(`flis ${args.join(' ')}\n${stdout}${stderr}`);
  return stdout;
}

const flis = (...args) => run(args);
const jsonLines = (text) =>
  text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
const asLines = (transactions) => transactions.map((each) => JSON.stringify(each)).join('\n');
const submit = (input) => run(['submit', '-'], input, 1);

let serial = 0;
function approve(transactions) {
  const numbered = transactions.map(({ by = 'KZ', ...fields }) => ({
    dcn: `${by}${by}27005F${String((serial += 1)).padStart(6, '0')}`,
    ...fields,
  }));
  run(['submit', '-'], asLines(numbered));
}

function start(name) {
  env.FLIS_DATA = join(scratch, name);
  flis('init', '--clock', 'manual', '--date', '2027-01-05');
}

/** The worked example, as a SQLite store, an export and a seal. */
function writeExample() {
  const nsn = '5305-01-900-0001';
  const dcn = (last) => `KZKZ27005OKE000${last}`;
  start('example');
  flis('import', 'example/catalog');
  submit(readFileSync(join(root, 'example/transactions.jsonl'), 'utf8'));
  submit(
    asLines([
      { dic: 'LCD', dcn: dcn(1), nsn, cmd: { unitPrice: '1.00' } },
      { dic: 'YBA', action: 'D', dcn: dcn(3), nsn, inputDic: 'LCD', requester: 'OKE' },
    ]),
  );
  flis('advance', '--to', '2027-03-01');
  writeFileSync(join(target, 'export.jsonl'), flis('export'));
  writeFileSync(join(target, 'seal.json'), flis('audit', 'seal'));
  copyFileSync(join(env.FLIS_DATA, 'events.db'), join(target, 'events.db'));
}

/** What a server records of a webhook that refuses twice. Nothing is sent. */
async function parkWebhook(name, date) {
  const settings = Settings.embedded(env.FLIS_DATA);
  const store = await connectStore(settings);
  const streams = new Streams(store, settings);
  const now = Date.now();
  const refuse = (earlier) => [fail(earlier, { reason: 'HTTP 500' }, [1_000], now)];
  for (const decide of [
    (webhook) => takeLease(webhook, 'fixture', now, 15_000),
    () => refuse(0),
    () => refuse(1),
    (webhook) => release(webhook, 'fixture', now),
  ]) {
    await streams.update(SUBSCRIPTIONS.webhook, name, ({ state }) =>
      drafts(decide(state), { date, caller: 'server', cause: { kind: 'delivery' } }),
    );
  }
  await store.close();
}

/** What a store that follows the calendar records of its days. A sandbox would not by itself. */
async function keepTime(date) {
  const settings = Settings.embedded(env.FLIS_DATA);
  const store = await connectStore(settings);
  const streams = new Streams(store, settings);
  const trustedTime = new Date().toISOString();
  for (const [event, caller, kind] of [
    [{ type: 'DayOpened', data: { date } }, 'cycle', 'cycle'],
    [{ type: 'ClockConfirmed', data: { trustedTime } }, 'fixture', 'operator'],
  ])
    await streams.update(calendar, CLOCK_ID, () =>
      drafts([event], { date, caller, cause: { kind } }),
    );
  await store.close();
}

async function deliver(date) {
  flis('subscription', 'create', 'daas', '--to', 'DAAS');
  const [{ cursor }] = jsonLines(flis('outputs', '--to', 'DAAS', '--json'));
  flis('subscription', 'ack', 'daas', cursor, '--generation', '1');
  flis('subscription', 'rewind', 'daas', '--after', 'start');
  flis('webhook', 'create', 'army', 'http://127.0.0.1/flis', '--to', 'CT');
  await parkWebhook('army', date);
  flis('webhook', 'resume', 'army');
  flis('webhook', 'rotate', 'army');
  flis('webhook', 'delete', 'army');
}

/** Only a very long list is saved in parts, so its first part is written here, as a crash would leave it. */
async function keepLists(date) {
  const settings = Settings.embedded(env.FLIS_DATA);
  const store = await connectStore(settings);
  const part = { type: 'ListPartAdded', data: { draft: 'fixture', niins: ['019500002'] } };
  await new Streams(store, settings).update(itemList, 'operator:bay-4', () =>
    drafts([part], { date, caller: 'cli', cause: { kind: 'operator' } }),
  );
  await store.close();
  run(['list', 'save', 'bay-4', '-'], '5305-01-950-0001');
  flis('list', 'delete', 'bay-4');
}

/** An export with an event of every type. */
async function writeEveryEvent() {
  start('every-event');
  const files = Object.entries(story.FILES).map(([name, text]) => {
    writeFileSync(join(scratch, name), text);
    return join(scratch, name);
  });
  flis('import', ...files);
  flis('associate', 'Z0001', '0ZZ01,0ZZ02');
  flis('niin-range', '019500001', '019509999');
  approve(story.ASSIGNMENTS);
  flis('niin-range', '129500001', '129500009');
  approve([story.NATO_ASSIGNMENT, ...story.JANUARY]);
  flis('advance', '--to', '2027-07-01');
  approve(story.JULY);
  submit(asLines(story.SLIPS));
  run(['surcharge', '-'], story.PRICES, 1);
  flis('mailing', 'submit', 'example/mailing/products.jsonl');
  flis('mailing', 'load', 'example/mailing/addresses.csv');
  run(['mailing', 'submit', '-'], asLines(story.MAILING));
  run(['mailing', 'submit', '-'], asLines([{ action: 'none' }]), 1);
  flis('advance', '--to', '2027-10-01');
  await deliver('2027-10-01');
  await keepLists('2027-10-01');
  await keepTime('2027-10-01');

  flis('token', 'create', '--role', 'submitter', '--activity', 'KZ', '--name', 'Made up');
  flis('token', 'revoke', jsonLines(flis('token', 'list', '--json'))[0].id);

  // Any L-series DIC is an event's type, even where its input is unprocessable.
  const written = jsonLines(flis('export')).map(({ type }) => type);
  submit(asLines(L_SERIES.filter((dic) => !written.includes(dic)).map((dic) => ({ dic }))));
  writeFileSync(join(target, 'every-event.jsonl.gz'), gzipSync(flis('export'), { level: 9 }));
}

try {
  mkdirSync(target, { recursive: true });
  writeExample();
  await writeEveryEvent();
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
