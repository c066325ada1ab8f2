import { isCancelled } from '../../../../domain/catalog/codes/niin-status';
import type { ImportDecision } from '../../../../domain/catalog/import/import-item';
import { isAssigned, type Item } from '../../../../domain/catalog/model/item';
import { leftoverRow } from '../../../formats/files/skipped-files';
import type { Extract } from './extract';
import type { ImportJob } from './import-job';
import type { ImportSummary, Skipped } from './report';

/** Tells the operator of each row that is not taken whole, and counts all that an import does. */
export class Tally {
  readonly counts = {
    rows: 0,
    skipped: 0,
    clashes: 0,
    notTaken: 0,
    filtered: 0,
    tableEntries: 0,
    descriptions: 0,
  };
  private readonly files: ImportSummary['files'][number][] = [];
  private readonly items = { added: 0, changed: 0, cancelled: 0, unchanged: 0 };
  private readonly elements: Record<string, number> = {};

  constructor(private readonly job: ImportJob) {}

  get summary(): ImportSummary {
    const { files, counts, items, elements } = this;
    return { files, ...counts, items, elements, ...(this.job.options.dryRun && { dryRun: true }) };
  }

  file({ name, shares, used, passedOver }: Extract, rows: number): void {
    const format = shares.map((share) => share.format.name).join(', joined with ');
    const kinds = shares.map((share) => share.format.kind);
    this.files.push({ file: name, format, kinds, rows, used, passedOver });
    this.counts.rows += rows;
  }

  item(before: Item, after: Item, decision: ImportDecision): void {
    const { items, elements } = this;
    if (!isAssigned(after)) return;
    if (!isAssigned(before)) items.added += 1;
    else if (decision.events.length === 0) items.unchanged += 1;
    else if (decision.changed.includes('status') && isCancelled(after.status)) items.cancelled += 1;
    else {
      items.changed += 1;
      for (const name of decision.changed) elements[name] = (elements[name] ?? 0) + 1;
    }
  }

  /** For sound rows whose values are old, repeated or obsolete. */
  notTaken({ name: file }: Extract, line: number, message: string, rows = 1): void {
    this.job.onSkipped({ kind: 'warning', file, line, message });
    this.counts.notTaken += rows;
  }

  report(skipped: Skipped, extract: Extract, cells?: readonly string[]): void {
    this.job.onSkipped(skipped);
    if (skipped.clash) this.counts.clashes += 1;
    if (skipped.taken) return;
    this.counts.skipped += 1;
    const reason = skipped.column ? `${skipped.column}: ${skipped.message}` : skipped.message;
    if (cells) this.job.options.onLeftover?.(leftoverRow(extract, cells, reason));
  }
}
