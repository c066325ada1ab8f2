import { Presets, SingleBar } from 'cli-progress';

const QUIET_MS = 500;

/** Shows on a terminal's standard error once work has gone on for a while, and leaves no trace. */
export class ProgressBar {
  private readonly started = Date.now();
  private readonly bar = new SingleBar(
    {
      format: '{stage} {bar} {percentage}% | {eta_formatted} left',
      clearOnComplete: true,
      etaBuffer: 50,
      linewrap: true,
    },
    Presets.shades_classic,
  );
  private stage?: string;

  readonly show = (stage: string, done: number, total: number): void => {
    if (!process.stderr.isTTY || total === 0 || Date.now() - this.started < QUIET_MS) return;
    if (stage !== this.stage) {
      this.clear();
      this.bar.start(total, done, { stage });
      this.stage = stage;
    }
    this.bar.update(Math.min(done, total));
  };

  /** Makes room for a line of text. The next `show` draws the bar again. */
  clear(): void {
    if (this.stage) this.bar.stop();
    this.stage = undefined;
  }
}
