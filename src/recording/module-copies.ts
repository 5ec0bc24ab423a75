import type { Usage } from './records.ts';

/** A double that was called in the same period, and that the same line made. After `resetModules`, it is the fresh copy. */
export function calledTwinOf({
  double,
  period,
  calls,
}: Pick<Usage, 'double' | 'period'> & { calls: readonly unknown[] }): Usage | undefined {
  if (!double.site || calls.length > 0) return undefined;
  for (const other of period.usages.values()) {
    const isTwin = other.double.site === double.site && other.double.member === double.member;
    if (isTwin && other.calls.length > 0) return other;
  }
  return undefined;
}
