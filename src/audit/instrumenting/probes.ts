/** The global through which an instrumented test file reaches its probes. */
export const PROBES_KEY = '__strictDoublesAudit';

/** The functions that an instrumented test file calls. An id is the offset of a node in the original text. */
export interface Probes {
  /** Called at the end of the file. */
  loaded(): void;
  /** Gets each object literal, and returns what stands for it. */
  object(id: number, literal: object): object;
  /** Gets what the object literal `id` is about to spread. */
  spread(id: number, spread: unknown): unknown;
  /** Gets each value that an assertion expects. */
  expected(value: unknown): unknown;
  /** Gets the result of a call that a test makes. `own` are the ids of the literals written in the called function. */
  returned(own: readonly number[], value: unknown): unknown;
  /** Gets the value of an answer, and returns the one to give. */
  answer(id: number, value: unknown): unknown;
}
