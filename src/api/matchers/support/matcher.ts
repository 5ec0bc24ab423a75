// The base of every matcher. One routine both decides and explains, so the two cannot disagree.
import { withoutColour } from '../../../findings/fingerprint.ts';
import { MISMATCH_REASON, RUNS_USER_CODE } from '../../../values/matcher-marks.ts';
import { runtimeFor } from '../../handle.ts';
import type { Matching } from '../../runtime/matching.ts';
import type { Matcher } from '../../types.ts';

/** True, false, or the reason for the mismatch. A reason that is expensive to build is a function. */
export type MatchResult = boolean | string | (() => string | false);

export interface Definition {
  /** The name of the function that creates the matcher. */
  name: string;
  /** That function's arguments. An object among them is compared by identity, even if it changed after a call. */
  operands?: readonly unknown[];
  /** By default, the name and the operands as they were written. */
  description?: string;
  /** Keys from `matcher-marks.ts`. */
  marks?: Record<symbol, boolean>;
  check: (actual: unknown, matching: Matching) => MatchResult;
}

/** Under Jest, a failed `expect` has its diff in the message, but a reason must be one line. */
function reasonFrom(thrown: unknown): string {
  const { message } = Object(thrown) as Partial<Error>;
  return withoutColour(typeof message === 'string' ? message : String(thrown))
    .trim()
    .replace(/\s*\n\s*/g, ' ');
}

export function guarded(check: () => MatchResult): MatchResult {
  try {
    return check();
  } catch (thrown) {
    return `threw: ${reasonFrom(thrown)}`;
  }
}

/**
 * Vitest copies a matcher to diff it, and then runs the copy. The copy has its own properties, but no private fields.
 */
class ValueMatcher implements Matcher<unknown> {
  /** How both runners' printers recognise a matcher. */
  readonly $$typeof: symbol = Symbol.for('jest.asymmetricMatcher');
  readonly operands: readonly unknown[];
  readonly [RUNS_USER_CODE]: boolean = false;
  declare private readonly definition: () => Definition;

  constructor(definition: Definition) {
    // Throw now if the setup is missing: inside a comparison, that would look like a mismatch.
    runtimeFor(definition.name);
    Object.defineProperty(this, 'definition', { value: () => definition });
    this.operands = definition.operands ?? [];
    Object.assign(this, definition.marks);
  }

  asymmetricMatch(actual: unknown): boolean {
    const matching = this.matching();
    const captures = matching.attempt(() => this.resultFor(actual, matching) === true);
    if (captures) matching.keep(captures);
    return captures !== undefined;
  }

  [MISMATCH_REASON](actual: unknown): string | undefined {
    const result = this.resultFor(actual, this.matching());
    const reason = typeof result === 'function' ? result() : result;
    return typeof reason === 'string' ? reason : undefined;
  }

  toString(): string {
    const { name, description } = this.definition();
    const matching = this.matching();
    return description ?? `${name}(${this.operands.map((operand) => matching.format(operand)).join(', ')})`;
  }

  toAsymmetricMatcher(): string {
    return this.toString();
  }

  [Symbol.for('chai/inspect')](): string {
    return this.toString();
  }

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return this.toString();
  }

  private matching(): Matching {
    return runtimeFor(this.definition().name).matching;
  }

  private resultFor(actual: unknown, matching: Matching): MatchResult {
    return guarded(() => matching.runCheck(this.definition().check, actual));
  }
}

export const createMatcher = <T>(definition: Definition): Matcher<T> => new ValueMatcher(definition);
