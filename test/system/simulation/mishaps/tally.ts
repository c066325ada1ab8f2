/** How often each thing happened, over all histories of a run. */
export class Tally {
  private readonly counts = new Map<string, number>();

  add(topic: string, what: string) {
    const key = `${topic}: ${what}`;
    this.counts.set(key, (this.counts.get(key) ?? 0) + 1);
  }

  toString() {
    const lines = [...this.counts].sort(([a], [b]) => (a < b ? -1 : 1));
    return lines.map(([key, count]) => `${String(count).padStart(7)}  ${key}\n`).join('');
  }
}
