import { restoreSnapshot, type Snapshot } from '../../values/snapshot.ts';
import { takeSnapshot } from '../../values/take-snapshot.ts';

/** What one captor holds. */
export class Captures {
  private readonly kept: { value: unknown; snapshot: Snapshot | undefined }[] = [];
  private readonly calls = new WeakSet<object>();

  /** `call` is any object that stands for one call. Without it, there is no telling whether the value is new. */
  add(values: readonly unknown[], call?: object): void {
    if (call && this.calls.has(call)) return;
    if (call) this.calls.add(call);
    for (const value of values) this.kept.push({ value, snapshot: takeSnapshot([value], Infinity) });
  }

  /** Each is the very object that was passed, or a copy of what it was if it has changed since. */
  values(): unknown[] {
    return this.kept.map(({ value, snapshot }) => (restoreSnapshot([value], snapshot) ?? [value])[0]);
  }
}

/** A value that a captor accepted, in a call that may yet fail to match. */
export interface Capture {
  readonly into: Captures;
  readonly value: unknown;
}

export function commit(captures: readonly Capture[], call?: object): void {
  if (captures.length === 0) return;
  for (const into of new Set(captures.map((capture) => capture.into))) {
    into.add(
      captures.filter((capture) => capture.into === into).map(({ value }) => value),
      call,
    );
  }
}
