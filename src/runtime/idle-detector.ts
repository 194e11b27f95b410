const QUIET_MILLISECONDS = 300;
const PATIENCE_MILLISECONDS = 5000;

/** Tells when the workbook has stopped calculating, so that the pane's own questions do not slow its cells. */
export class IdleDetector {
  private running = 0;
  private lastEnd = -Infinity;

  begin(): void {
    this.running++;
  }

  end(): void {
    this.running--;
    this.lastEnd = performance.now();
  }

  /** Settles once no formula has run for a moment; or after a few seconds, since a recalculation can take minutes. */
  async wait(): Promise<void> {
    const deadline = performance.now() + PATIENCE_MILLISECONDS;
    for (;;) {
      const quietAt = (this.running > 0 ? performance.now() : this.lastEnd) + QUIET_MILLISECONDS;
      const delay = Math.min(quietAt, deadline) - performance.now();
      if (delay <= 0) return;
      await new Promise((resolve) => setTimeout(resolve, delay));
    }
  }
}
