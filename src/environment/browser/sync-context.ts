import type { Period } from '../../recording/records.ts';
import type { AsyncContext } from '../../recording/timeline.ts';

/** A browser has no async context, so code is known to be a test's own only until its body first waits. */
export class SyncContext implements AsyncContext {
  readonly isSyncOnly = true;
  private period: Period | undefined;

  getStore(): Period | undefined {
    return this.period;
  }

  run<T>(period: Period, work: () => T): T {
    this.period = period;
    try {
      return work();
    } finally {
      this.disable();
    }
  }

  disable(): void {
    this.period = undefined;
  }
}
