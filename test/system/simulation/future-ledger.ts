// Books each future change in and out, by the events alone.

interface Entry {
  readonly stream: string;
  /** A line's key, or "rules", "class" or "cancellation". */
  readonly subject: string;
  readonly effectiveDate: string;
  readonly dcn: string;
}

const lineIn = (data: any) => `${(data.cmd ?? data).moe}/${(data.cmd ?? data).usingService}`;

const SUBJECTS: Record<string, string> = {
  MoeRulesScheduled: 'rules',
  MoeRulesChanged: 'rules',
  ClassChangeScheduled: 'class',
  ClassChanged: 'class',
  CancellationScheduled: 'cancellation',
  ItemCancelled: 'cancellation',
};

/** Each takes effect once, on its day, unless an event withdraws it. The rest are still `pending`. */
export function futureLedger(log: any[]) {
  let pending: Entry[] = [];
  const tookEffect: Entry[] = [];
  const breaches: string[] = [];
  const close = (isMeant: (entry: Entry) => boolean) => {
    const closed = pending.filter(isMeant);
    pending = pending.filter((each) => !isMeant(each));
    return closed;
  };

  for (const { stream, revision, type, data } of log) {
    const subject = SUBJECTS[type] ?? lineIn(data);
    const { effectiveDate } = data.cmd ?? data;
    const isOnSubject = (entry: Entry) => entry.stream === stream && entry.subject === subject;
    if (type.endsWith('Scheduled')) pending.push({ stream, subject, effectiveDate, dcn: data.dcn });
    if (data.due || type === 'ClassChanged' || type === 'ItemCancelled') {
      const closed = close(
        (entry) =>
          isOnSubject(entry) &&
          entry.effectiveDate === effectiveDate &&
          data.dcns.includes(entry.dcn),
      );
      tookEffect.push(...closed);
      if (closed.length === 0) breaches.push(`${type} at ${stream} ${revision} was not pending`);
      if (data.date !== effectiveDate)
        breaches.push(`${type} at ${stream} ${revision} is off its day`);
    }
    if (type === 'ChangesWithdrawn')
      close((entry) => entry.stream === stream && data.withdrawn.includes(entry.dcn));
    if (type === 'CmdDeleted' && data.generatedBy) close(isOnSubject);
  }
  return { pending, tookEffect, breaches };
}
