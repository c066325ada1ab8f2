/** The appends that a store on a server must let finish before it closes. */
export class InFlight {
  private readonly pending = new Set<Promise<unknown>>();

  async track<T>(work: Promise<T>): Promise<T> {
    this.pending.add(work);
    try {
      return await work;
    } finally {
      this.pending.delete(work);
    }
  }

  async settled(): Promise<void> {
    await Promise.allSettled(this.pending);
  }
}
