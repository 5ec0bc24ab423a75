import { holderName, isMatcher, mismatchOf, type AsymmetricMatcher } from '../matchers.ts';
import { isObject, type Container, type Shape } from '../shape.ts';
import { Shapes } from '../shapes.ts';
import { run, type Recursion } from '../trampoline.ts';
import { compareCollections } from './collections.ts';
import type { Delta } from './delta.ts';
import type { ComparisonContext, Pairing, Partiality } from './pairing.ts';
import { compareRecords } from './records.ts';
import { compareSequences } from './sequences.ts';

/**
 * - `loose`: like `toEqual` and the call matchers, which ignore classes and keys set to `undefined`.
 * - `strict`: like `toStrictEqual`.
 * - `partial`: like `toMatchObject`.
 */
export type Equality = 'loose' | 'strict' | 'partial';

export interface CompareOptions {
  equality?: Equality;
  /** The runner's loose equality. It overrides ours, since it applies the user's testers. */
  equals?: ((actual: unknown, expected: unknown) => boolean) | undefined;
}

/** About a second of work, where a key of plain data costs 1. */
export const BUDGET = 10_000_000;
const VISIT_COST = 25;
const DIFFERENCE_COST = 100;
/**
 * The runner's equality is recursive, so it is used only for values that cost less than this, and a limited number of
 * times.
 */
const SMALL = 20_000;
const MAX_RUNNER_CHECKS = 2000;

const COMPARERS = {
  record: compareRecords,
  map: compareCollections,
  set: compareCollections,
  list: compareSequences,
  element: compareSequences,
  arguments: compareSequences,
  text: compareSequences,
};

const hasLines = (text: string): boolean => text.lastIndexOf('\n', text.length - 2) >= 0;

function textShape(text: string): Container {
  const items: string[] = [];
  for (let start = 0, end: number; start < text.length; start = end) {
    end = text.indexOf('\n', start) + 1 || text.length;
    items.push(text.slice(start, end));
  }
  return { kind: 'text', type: '', typeMatters: false, open: '', close: '', items };
}

/** One comparison of two values, within a budget of work. */
export class Comparison implements ComparisonContext {
  readonly shapes: Shapes;
  readonly maxKept: number;
  budget: number;
  equal = 0;
  readonly #options: CompareOptions;
  readonly #open = new Map<unknown, unknown>();
  #questions = 0;
  /** The differences so far that only strict equality sees. */
  #strictOnly = 0;

  constructor(options: CompareOptions, budget: number, maxKept: number, shapes = new Shapes({ runGetters: true })) {
    this.#options = options;
    this.budget = budget;
    this.maxKept = maxKept;
    this.shapes = shapes;
  }

  get stopped(): boolean {
    return this.budget < 0;
  }

  between(expected: unknown, actual: unknown): Delta | undefined {
    return run(this.of(expected, actual, this.#options.equality === 'partial' ? 'deep' : undefined));
  }

  trySpend(cost: number): boolean {
    if (this.budget < BUDGET / 2) return false;
    this.budget -= cost;
    return true;
  }

  difference(expected: unknown, actual: unknown, reason?: string): Delta {
    this.budget -= DIFFERENCE_COST;
    return { expected, actual, count: 1, reason };
  }

  ignores(value: unknown): boolean {
    const likeNothing = value === undefined || (isMatcher(value) && !mismatchOf(value, undefined));
    if (likeNothing && this.#options.equality === 'strict') this.#strictOnly += 1;
    return likeNothing && this.#options.equality !== 'strict';
  }

  hole(inExpected: boolean, inActual: boolean): Delta | undefined {
    if (inExpected === inActual || this.ignores(undefined)) return undefined;
    const reason = inExpected
      ? 'expected undefined, but the array has a hole'
      : 'expected a hole, but the item is undefined';
    return this.difference(undefined, undefined, reason);
  }

  *trial(expected: unknown, actual: unknown, partial: Partiality): Recursion<Delta | undefined> {
    const { equal } = this;
    const delta = yield this.of(expected, actual, partial);
    this.equal = equal;
    return delta;
  }

  *of(expected: unknown, actual: unknown, partial: Partiality): Recursion<Delta | undefined> {
    const [budget, strictOnly, equal] = [this.budget, this.#strictOnly, this.equal];
    this.budget -= VISIT_COST;
    const byMatcher = isMatcher(expected) || isMatcher(actual);
    let delta: Delta | undefined;
    if (Object.is(expected, actual)) delta = undefined;
    else if (byMatcher) delta = yield this.#byMatcher(expected, actual);
    else if (this.#open.has(expected))
      delta = this.#open.get(expected) === actual ? undefined : this.difference(expected, actual);
    else delta = yield this.#byShape(expected, actual, partial);

    const small = budget - this.budget + (this.equal - equal) < SMALL;
    if (delta && !byMatcher && small && strictOnly === this.#strictOnly && this.#runnerAccepts(delta))
      delta = undefined;
    if (!delta && equal === this.equal) this.equal += 1;
    return delta;
  }

  #runnerAccepts({ expected, actual, inside }: Delta): boolean {
    const { equals } = this.#options;
    if (!equals || inside?.actual.kind === 'arguments' || (this.#questions += 1) > MAX_RUNNER_CHECKS) return false;
    try {
      return equals(actual, expected);
    } catch {
      return false;
    }
  }

  *#byMatcher(expected: unknown, actual: unknown): Recursion<Delta | undefined> {
    const [matcher, value] = isMatcher(expected) ? [expected, actual] : [actual as AsymmetricMatcher, expected];
    const mismatch = mismatchOf(matcher, value);
    if (!mismatch) return undefined;
    const canLookInside = matcher === expected && isObject(actual) && holderName(matcher) === 'ObjectContaining';
    const inner = canLookInside ? yield this.of(matcher.sample, actual, 'top') : undefined;
    return inner?.inside ? inner : this.difference(expected, actual, mismatch.reason);
  }

  #shapesOf(expected: unknown, actual: unknown, partial: Partiality): [Shape, Shape] | undefined {
    if (typeof expected === 'string' && typeof actual === 'string') {
      return hasLines(expected) || hasLines(actual) ? [textShape(expected), textShape(actual)] : undefined;
    }
    if (!isObject(expected) || !isObject(actual)) return undefined;
    const [wanted, found] = [this.shapes.of(expected), this.shapes.of(actual)];
    const asRecord = partial && wanted.kind === 'record' && found.kind !== 'record' && found.kind !== 'list';
    return [wanted, asRecord ? this.shapes.record(actual) : found];
  }

  #retyped(wanted: Container, found: Container, expected: unknown, actual: unknown, partial: Partiality): boolean {
    if (partial && wanted.kind === 'record' && !wanted.typeMatters) return false;
    if (wanted.typeMatters || found.typeMatters) return wanted.type !== found.type;
    if (this.#options.equality !== 'strict') return false;
    const twoClasses = wanted.kind === 'record' && Object.getPrototypeOf(expected) !== Object.getPrototypeOf(actual);
    const retyped = wanted.type !== found.type || twoClasses;
    if (retyped) this.#strictOnly += 1;
    return retyped;
  }

  *#byShape(expected: unknown, actual: unknown, partial: Partiality): Recursion<Delta | undefined> {
    const [wanted, found] = this.#shapesOf(expected, actual, partial) ?? [];
    if (wanted?.kind === 'atom' && found?.kind === 'atom' && wanted.byContent && wanted.text === found.text)
      return undefined;
    if (!wanted || wanted.kind === 'atom' || found?.kind !== wanted.kind) return this.difference(expected, actual);

    const retyped = this.#retyped(wanted, found, expected, actual, partial);
    const inside = { expected: wanted, actual: found, retyped, parts: [] };
    const inner = partial === 'deep' ? partial : undefined;
    const pairing: Pairing = { expected, actual, count: Number(retyped), inside, comparison: this, partial, inner };
    if (isObject(expected)) this.#open.set(expected, actual);
    yield COMPARERS[wanted.kind](pairing);
    this.#open.delete(expected);
    return pairing.count > 0 ? pairing : undefined;
  }
}
