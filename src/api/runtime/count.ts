/** How many calls a `verify` expects. Created by `times`, `never`, `atLeast`, `atMost` and `only`. */
export interface CallCount {
  readonly min: number;
  readonly max: number;
  /** The double must have had no other call. */
  readonly only?: true;
}

export interface WaitingCount extends CallCount {
  /** `timeout` ends as soon as the count is reached, and `after` only when the time is up. */
  readonly wait: { readonly kind: 'timeout' | 'after'; readonly ms: number };
}

export const ONCE: CallCount = { min: 1, max: 1 };

export const isCount = (value: unknown): value is CallCount =>
  typeof value === 'object' && value !== null && 'min' in value && 'max' in value;
