import type { SegmentPool } from '../../values/snapshot-sharing.ts';
import type { Snapshot } from '../../values/snapshot.ts';
import { takeSnapshot } from '../../values/take-snapshot.ts';
import { valuesAsOf } from './copies.ts';

/** The values that one captor has captured. */
export class Captures {
  private readonly kept: { value: unknown; snapshot: Snapshot | undefined }[] = [];
  private readonly calls = new WeakSet<object>();
  private readonly segments: SegmentPool = new WeakMap();

  /** `call` identifies the call, so that it is not captured twice. Without it, the values are always added. */
  add(values: readonly unknown[], call?: object): void {
    if (call && this.calls.has(call)) return;
    if (call) this.calls.add(call);
    for (const value of values) this.kept.push({ value, snapshot: takeSnapshot([value], Infinity, this.segments) });
  }

  /** Each value is the object that was passed or, if that has changed since, a copy of its state at call time. */
  values(): unknown[] {
    return this.kept.map(({ value, snapshot }) => valuesAsOf([value], snapshot)[0]);
  }
}

/** A value that a captor accepted, in a call that may still fail to match. */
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
