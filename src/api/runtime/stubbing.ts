import type { Method } from '../../environment/native-mock.ts';
import type { Answer, Period } from '../../recording/records.ts';

/** One `when(f).calledWith(…)`, with its answers. */
export interface Stubbing {
  readonly expected: readonly unknown[];
  readonly period: Period;
  readonly steps: { answer: Answer; run: Method }[];
  served: number;
}
