/** Keeps a fault in our hooks away from the test that was running. After one, the file's evidence is not trusted. */
export class Faults {
  /** The first fault in this file. */
  first: { error: unknown } | undefined;
  /** Why the evidence can no longer be trusted, whether or not through a fault of ours. */
  stopped: 'fault' | 'overflow' | 'saved' | undefined;

  get lostEvidence(): boolean {
    return this.stopped === 'fault' || this.stopped === 'overflow';
  }

  note(error: unknown): void {
    // A test that runs into the stack limit on purpose can hit it inside a hook.
    const overflowed = /call stack size/.test(String((error as Partial<Error> | undefined)?.message));
    this.stopped ??= overflowed ? 'overflow' : 'fault';
    if (!overflowed) this.first ??= { error };
  }

  /** Gives nothing if `work` throws. */
  attempt<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      this.note(error);
      return undefined;
    }
  }

  reset(): void {
    this.first = undefined;
    this.stopped = undefined;
  }
}
