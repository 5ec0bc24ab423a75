/** Keeps a fault in our hooks away from the test that was running. After one, the file's evidence is not trusted. */
export class Faults {
  /** The first fault in this file. */
  first: { error: unknown } | undefined;
  /** Some evidence is missing, whether or not through a fault of ours. */
  tainted = false;

  note(error: unknown): void {
    this.tainted = true;
    // A test that runs into the stack limit on purpose can hit it inside a hook.
    if (!/call stack size/.test(String((error as Partial<Error> | undefined)?.message))) this.first ??= { error };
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
    this.tainted = false;
  }
}
