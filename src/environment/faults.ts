/**
 * Stops an internal error in our hooks from failing the running test. After one, the file's recording is not trusted.
 */
export class Faults {
  /** The first fault in this file. */
  first: { error: unknown } | undefined;
  /** Why the recording can no longer be trusted. Not every reason is an internal error. */
  stopped: 'fault' | 'overflow' | 'saved' | 'concurrent' | undefined;
  private readonly deliberate = new WeakSet<object>();

  get lostEvidence(): boolean {
    return this.stopped === 'fault' || this.stopped === 'overflow';
  }

  /** Throws an error that the hooks let through to the test, since it is no fault. */
  throwIntoTest(error: Error): never {
    this.deliberate.add(error);
    throw error;
  }

  note(error: unknown): void {
    if (this.deliberate.has(error as object)) throw error;
    // A test that overflows the stack on purpose can hit the limit inside one of our hooks.
    const overflowed = /call stack size/.test(String((error as Partial<Error> | undefined)?.message));
    this.stopped ??= overflowed ? 'overflow' : 'fault';
    if (!overflowed) this.first ??= { error };
  }

  /** Returns `undefined` if `work` throws. */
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
