import { subjectOf } from '../../../../domain/kernel/audit/append';
import type { ReplayLine } from '../../../../domain/kernel/audit/replay-line';
import { isInput } from '../../../../domain/kernel/input';
import { ruleSetOf } from '../../../../domain/kernel/log';
import { isAddressed } from '../../../../domain/kernel/output';
import { compact } from '../../../../domain/kernel/values/objects';
import type { Replayer, ReplayOutcome } from '../../context/context-audit';
import { Contexts, type LoadedContext } from '../../context/contexts';
import type { AuditedLog } from '../log/audited-log';
import { appendsIn } from './appends';
import { notReplayed } from './judge';

/** Stands in for a context that has no replayer, and for the streams that no context claims. */
const NO_REPLAYER: Replayer = {
  judge: (append) =>
    append.some((event) => isInput(event) || isAddressed(event) || event.metadata.basis)
      ? notReplayed(subjectOf(append), 'No context can make the decisions of its stream again.')
      : undefined,
};

/**
 * Has each context make its decisions again, in one pass over the log. The last line is the
 * summary.
 */
export async function* replay(log: AuditedLog, contexts: Contexts): AsyncGenerator<ReplayLine> {
  const audits = await contexts.audits();
  const replayers = new Map<LoadedContext, Replayer>();
  const replayerOf = (context: LoadedContext): Replayer => {
    const replayer = replayers.get(context) ?? audits.get(context)?.replayer?.() ?? NO_REPLAYER;
    replayers.set(context, replayer);
    return replayer;
  };
  const tally = new Tally();
  // Once a context has decided by today's rules, nothing after that can pass for an earlier set's.
  const upToDate = new Set<LoadedContext>();
  try {
    for await (const append of appendsIn(log.events())) {
      const owner = contexts.ownerOf(append[0]);
      const outcome = (owner ? replayerOf(owner) : NO_REPLAYER).judge(append);
      const ruleSet = ruleSetOf(append);
      if (owner && ruleSet >= (audits.get(owner)?.ruleSet ?? 0)) upToDate.add(owner);
      const earlier = (owner && !upToDate.has(owner)) || undefined;
      const line = tally.count(
        outcome?.kind === 'difference' ? compact({ ...outcome, ruleSet, earlier }) : outcome,
      );
      if (line) yield line;
    }
    for (const replayer of replayers.values())
      for (const outcome of replayer.finish?.() ?? []) {
        const line = tally.count(outcome);
        if (line) yield line;
      }
    const [first] = audits.values();
    const used = [...replayers.keys()].map((each) => ({
      context: each.name,
      ruleSet: audits.get(each)?.ruleSet,
    }));
    const ruleSets = used.length > 1 ? { ruleSets: used } : {};
    yield { kind: 'summary', ruleSet: first?.ruleSet ?? 0, ...ruleSets, ...tally.totals };
  } finally {
    for (const replayer of replayers.values()) replayer.close?.();
  }
}

class Tally {
  readonly totals = {
    same: 0,
    differences: 0,
    earlierDifferences: 0,
    notReplayed: 0,
    importedEvents: 0,
  };

  /** Gives back the outcomes that a reader is shown. */
  count(outcome: ReplayOutcome | undefined): ReplayLine | undefined {
    if (outcome?.kind === 'same') this.totals.same += 1;
    else if (outcome?.kind === 'imported') this.totals.importedEvents += outcome.events;
    else if (outcome) {
      if (outcome.kind === 'not-replayed') this.totals.notReplayed += 1;
      else this.totals[outcome.earlier ? 'earlierDifferences' : 'differences'] += 1;
      return outcome;
    }
    return undefined;
  }
}
