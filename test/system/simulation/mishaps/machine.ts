export const HOUR = 3_600_000;
export const DAY = 24 * HOUR;
export const YEAR = 365 * DAY;

/** A made-up machine's two clocks, and what the simulation knows of them that flis does not. */
export class Machine {
  /** How far the wall clock has jumped. */
  offBy = 0;
  /** The time that elapsed time and confirmations explain. Nothing may be recorded later. */
  explained: number;
  private elapsed = 0;

  constructor(start = '2027-01-05T12:00:00Z') {
    this.explained = Date.parse(start);
  }

  readonly now = () => new Date(this.explained + this.offBy);
  readonly elapsedMs = () => this.elapsed;

  pass(ms: number) {
    this.explained += ms;
    this.elapsed += ms;
  }

  /** The wall clock was right after all, as it is when a machine has been suspended. */
  accept() {
    this.explained += this.offBy;
    this.offBy = 0;
  }
}
