import { FlisError } from '../../errors';
import type { AuditedLog } from '../log/audited-log';
import { Chains } from '../log/chains';
import { LogSum } from './seal';

/** What a seal states. A broken chain is never sealed. */
export async function sumLog(log: AuditedLog): Promise<LogSum> {
  const [chains, sum] = [new Chains(), new LogSum()];
  try {
    for await (const event of log.events()) {
      const finding = chains.check(event);
      if (finding) throw new FlisError('conflict', `Nothing was sealed. ${finding.message}`);
      sum.add(event.metadata.hash);
    }
    return sum;
  } finally {
    chains.close();
  }
}
