// Verify and replay, for the contexts that the hosts have.
import { CONTEXTS } from '../../src/hosts/contexts';
import type { AuditedLog } from '../../src/platform/audit/log/audited-log';
import { replay as replayFor } from '../../src/platform/audit/proof/replay';
import { type SealCheck, verify as verifyFor } from '../../src/platform/audit/proof/verify';
import { Contexts } from '../../src/platform/context/contexts';

export const verify = async (log: AuditedLog, sealCheck?: SealCheck) =>
  verifyFor(log, await Contexts.load(CONTEXTS), sealCheck);

export async function* replay(log: AuditedLog) {
  yield* replayFor(log, await Contexts.load(CONTEXTS));
}
