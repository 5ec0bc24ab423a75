import { Synthetic, isObject } from '../shape.ts';
import type { Mode } from './equality.ts';

/**
 * Why the runner is asked. Each purpose has its own allowance, so that many equal values, or a long search, leave enough
 * for the differences that are shown.
 */
export type Purpose = 'difference' | 'equal' | 'search';

const ALLOWANCE = 2000;

const isSynthetic = (value: unknown): boolean => isObject(value) && Synthetic.shapeOf(value) !== undefined;

/** Asks the runner's equality, a limited number of times. */
export class RunnerChecks {
  readonly #left: Record<Purpose, number> = { difference: ALLOWANCE, equal: ALLOWANCE, search: ALLOWANCE };

  canAsk({ equals }: Mode, purpose: Purpose): boolean {
    return equals !== undefined && this.#left[purpose] > 0;
  }

  /** Returns `undefined` if there is no telling. */
  accepts(expected: unknown, actual: unknown, mode: Mode, purpose: Purpose): boolean | undefined {
    if (!this.canAsk(mode, purpose) || isSynthetic(expected) || isSynthetic(actual)) return undefined;
    this.#left[purpose] -= 1;
    try {
      return mode.equals?.(actual, expected);
    } catch {
      return undefined;
    }
  }
}
