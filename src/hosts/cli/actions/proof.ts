import { join } from 'node:path';
import { errorsOf, isAnswer } from '../../../../domain/catalog/model/outputs/answers';
import type { Divergence } from '../../../../domain/kernel/audit/divergence';
import type { ReplayLine } from '../../../../domain/kernel/audit/replay-line';
import type { DomainEvent } from '../../../../domain/kernel/event';
import { isObject, same } from '../../../../domain/kernel/values/objects';
import { jsonObjectIn } from '../../../formats/files/read-export';
import { firstLines } from '../../../formats/files/text-lines';
import { type AuditedLog, logOfExport, OpenLog } from '../../../platform/audit/log/audited-log';
import { replay as replayLog } from '../../../platform/audit/proof/replay';
import { asSeal, type Seal, signSeal } from '../../../platform/audit/proof/seal';
import { sealKeyAt } from '../../../platform/audit/proof/seal-key';
import { sumLog } from '../../../platform/audit/proof/sum-log';
import type { Verification } from '../../../platform/audit/proof/verification';
import { verify as verifyLog } from '../../../platform/audit/proof/verify';
import type { Invocation, Outcome } from '../../../platform/cli/action';
import { note } from '../../../platform/cli/terminal';
import { count } from '../../../platform/cli/wording';
import { Contexts } from '../../../platform/context/contexts';
import { FlisError } from '../../../platform/errors';
import { RebuildReadModels } from '../../../platform/read-models/rebuild-read-models';
import { withStore } from '../../../platform/with-store';
import type { HostAction } from '../host-action';
import { withExport } from './backup';

const MOST_SEAL_LINES = 100;

const textFlag = ({ flags }: Invocation, name: string): string | undefined =>
  typeof flags[name] === 'string' ? flags[name] : undefined;

/** The export that `--export` names, or else the store. Neither is written to. */
function withLog(
  invocation: Invocation,
  use: (log: AuditedLog) => Promise<Outcome>,
): Promise<Outcome> {
  const path = textFlag(invocation, 'export');
  return path === undefined
    ? withStore(invocation, async ({ queries }) => use(await queries.execute(new OpenLog())))
    : withExport(path, (file) => use(logOfExport(file)));
}

async function readSeal(path: string): Promise<Seal> {
  const lines = await firstLines({ path, name: path }, MOST_SEAL_LINES);
  return asSeal(jsonObjectIn(lines.map(({ text }) => text).join('\n')), path);
}

function verificationText(result: Verification): string {
  const { ok, events, streams, inputs, underWay, seal, problems, findings } = result;
  const checked = `${count(events, 'event')} in ${count(streams, 'stream')}, with ${count(inputs, 'input')}`;
  return [
    ...findings.map(({ message, cursor }) => (cursor ? `${message} (cursor ${cursor})` : message)),
    problems > findings.length && `... and ${problems - findings.length} more.`,
    seal &&
      `The first ${count(seal.events, 'event')} are as the key ${seal.publicKey} sealed them at ${seal.sealedAt}.`,
    underWay > 0 && `${count(underWay, 'piece')} of work were in hand when the log was read.`,
    `Checked ${checked}: ${ok ? 'nothing is wrong' : count(problems, 'problem')}.`,
  ]
    .filter(Boolean)
    .join('\n');
}

export const verify: HostAction = async (invocation) => {
  const [path, publicKey] = [textFlag(invocation, 'seal'), textFlag(invocation, 'publicKey')];
  if (publicKey !== undefined && path === undefined)
    throw new FlisError('invalid', '--public-key checks a seal. Name one with --seal.');
  const seal = path === undefined ? undefined : await readSeal(path);
  return withLog(invocation, async (log) => {
    const result = await verifyLog(log, await Contexts.load(invocation.contexts), {
      seal,
      publicKey,
    });
    await invocation.terminal.print(result, verificationText);
    return result.ok ? 'ok' : 'attention';
  });
};

export const seal: HostAction = (invocation) =>
  withLog(invocation, async (log) => {
    const path = textFlag(invocation, 'key') ?? join(invocation.dataDir, 'seal-key.pem');
    const { key, isNew } = sealKeyAt(path);
    if (isNew) note(`Made a new signing key, in ${path}.`);
    await invocation.terminal.write(JSON.stringify(signSeal(await sumLog(log), key, log.moment)));
    return 'ok';
  });

/** The members in which two values differ, by their paths. */
function differences(was: unknown, now: unknown, path: string): string[] {
  if (same(was, now)) return [];
  if (isObject(was) && isObject(now)) {
    return Object.keys({ ...was, ...now }).flatMap((key) =>
      differences(was[key], now[key], `${path} ${key}`),
    );
  }
  const text = (value: unknown): string => (value === undefined ? 'absent' : JSON.stringify(value));
  return [`${path}: was ${text(was)}, would be ${text(now)}`];
}

const eventText = (event: DomainEvent): string =>
  [event.type, ...(isAnswer(event) ? errorsOf(event).map(({ rule }) => rule) : [])].join(' ');

function divergenceText({ recorded, replayed }: Divergence): string[] {
  const unpaired = [...replayed];
  const lines = recorded.flatMap((event) => {
    const index = unpaired.findIndex(({ type }) => type === event.type);
    const [other] = index === -1 ? [] : unpaired.splice(index, 1);
    return other
      ? differences(event.data, other.data, event.type)
      : `no longer ${eventText(event)}`;
  });
  lines.push(...unpaired.map((event) => `now ${eventText(event)}`));
  return lines.length > 0 ? lines : ['The same events would come in another order.'];
}

function replayText(line: ReplayLine): string {
  if (line.kind === 'summary') {
    const {
      ruleSet,
      differences: different,
      earlierDifferences,
      notReplayed,
      importedEvents,
    } = line;
    return (
      `Under rule set ${ruleSet}: ${count(line.same, 'decision')} the same, ${different} different, ` +
      `${notReplayed} not replayed. ${count(importedEvents, 'imported event')} taken as recorded.` +
      (earlierDifferences > 0
        ? ` Apart from these, ${count(earlierDifferences, 'decision')} of earlier rule sets would differ.`
        : '')
    );
  }
  const details =
    line.kind === 'difference' ? divergenceText(line) : [`Not replayed. ${line.reason}`];
  const heading = [line.date, line.dcn, `event ${line.revision} of ${line.stream}`];
  if (line.kind === 'difference') heading.push(`rule set ${line.ruleSet}`);
  return [heading.filter(Boolean).join('  '), ...details].join('\n  ');
}

export const replay: HostAction = (invocation) =>
  withLog(invocation, async (log) => {
    let outcome: Outcome = 'ok';
    for await (const line of replayLog(log, await Contexts.load(invocation.contexts))) {
      if (line.kind === 'summary' && line.differences + line.notReplayed > 0) outcome = 'attention';
      await invocation.terminal.print(line, replayText);
    }
    return outcome;
  });

export const rebuild: HostAction = (invocation) =>
  withStore(invocation, async ({ commands }) => {
    const { terminal } = invocation;
    await terminal.print(
      await commands.execute(new RebuildReadModels()),
      ({ events, readModels }) =>
        `Rebuilt ${count(readModels.length, 'read model')} from ${count(events, 'event')}.`,
    );
    return 'ok';
  });
