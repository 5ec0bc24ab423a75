import { holderName, isMatcher, mismatchOf, type AsymmetricMatcher } from '../matchers.ts';
import { isObject, type Container, type Shape } from '../shape.ts';
import { Shapes } from '../shapes.ts';
import { run } from '../trampoline.ts';
import { compareCollections } from './collections.ts';
import { arrayContainingMode, compareContained, objectContainingMode } from './containing.ts';
import type { Delta } from './delta.ts';
import type { Equality, Equals, Mode } from './equality.ts';
import type { CompareStep, ComparisonContext, Pairing } from './pairing.ts';
import { emptyLike, keyProbe } from './probes.ts';
import { compareRecords } from './records.ts';
import { RunnerChecks, type Purpose } from './runner-checks.ts';
import { compareSequences } from './sequences.ts';

export interface CompareOptions {
  equality?: Equality;
  /** The runner's own version of `equality`, with the user's testers. It overrides ours. */
  equals?: Equals | undefined;
}

/** About a second of work, where a key of plain data costs 1. */
export const BUDGET = 10_000_000;
const VISIT_COST = 25;
const DIFFERENCE_COST = 100;
/** The runner's equality is recursive, so it is used only for values that cost less than this. */
const SMALL = 20_000;

const UNSEEN =
  'the matcher tells them apart by something that is not shown, such as internal state or an equality tester';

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
  equalInTrial = 0;
  readonly #mode: Mode;
  readonly #runner = new RunnerChecks();
  readonly #open = new Map<unknown, unknown>();
  /** How often a value has led back to one that is being compared. */
  #cycles = 0;
  #openTrials = 0;
  /** The part of the spent budget that went on searching, and so says nothing of a value's size. */
  #searchCost = 0;

  constructor(options: CompareOptions, budget: number, maxKept: number, shapes = new Shapes({ runGetters: true })) {
    this.#mode = { equality: options.equality ?? 'loose', equals: options.equals };
    this.budget = budget;
    this.maxKept = maxKept;
    this.shapes = shapes;
  }

  get stopped(): boolean {
    return this.budget < 0;
  }

  get inTrial(): boolean {
    return this.#openTrials > 0;
  }

  get doubtsInstances(): boolean {
    return this.#runner.canAsk(this.#mode, 'equal');
  }

  between(expected: unknown, actual: unknown): Delta | undefined {
    return run(this.of(expected, actual, this.#mode));
  }

  trySpend(cost: number): boolean {
    if (this.budget < BUDGET / 2) return false;
    this.budget -= cost;
    this.#searchCost += cost;
    return true;
  }

  difference(expected: unknown, actual: unknown, reason?: string): Delta {
    this.budget -= DIFFERENCE_COST;
    return { expected, actual, count: 1, reason };
  }

  ignoresKey({ expected, actual, inside, mode }: Pairing, key: PropertyKey): boolean | undefined {
    // The keys of a React element or a request are not its own, so a probe would not have them.
    const isOwn = [expected, actual].some((side) => Object.hasOwn(side as object, key));
    if (!mode.equals || !isOwn) return undefined;
    try {
      return this.#accepts(...keyProbe(expected as object, actual as object, inside.actual, key), mode);
    } catch {
      return undefined;
    }
  }

  emptyItem(expected: unknown[], actual: unknown[], mode: Mode): Delta | undefined {
    const [wanted, found] = [expected[0], actual[0]];
    if (wanted !== found)
      return this.#accepts(expected, actual, mode) === false ? this.difference(wanted, found) : undefined;
    if (0 in expected === 0 in actual || (this.#accepts(expected, actual, mode) ?? mode.equality !== 'strict'))
      return undefined;
    const reason =
      0 in expected ? 'expected undefined, but the array has a hole' : 'expected a hole, but the item is undefined';
    return this.difference(undefined, undefined, reason);
  }

  *trial(expected: unknown, actual: unknown, mode: Mode): CompareStep {
    const [budget, equal, searchCost] = [this.budget, this.equal, this.#searchCost];
    this.#openTrials += 1;
    const delta = yield this.of(expected, actual, mode);
    this.#openTrials -= 1;
    this.#searchCost = searchCost + budget - this.budget;
    this.equalInTrial = this.equal - equal;
    this.equal = equal;
    return delta;
  }

  *of(expected: unknown, actual: unknown, mode: Mode): CompareStep {
    const { equal } = this;
    this.budget -= VISIT_COST;
    let delta: Delta | undefined;
    if (Object.is(expected, actual)) delta = undefined;
    else if (isMatcher(expected) || isMatcher(actual)) delta = yield this.#byMatcher(expected, actual, mode);
    else if (!this.#open.has(expected)) delta = yield this.#byContent(expected, actual, mode);
    else {
      this.#cycles += 1;
      delta = this.#open.get(expected) === actual ? undefined : this.difference(expected, actual);
    }
    if (!delta && equal === this.equal) this.equal += 1;
    return delta;
  }

  /** Grows with the size of what has been compared. */
  get #size(): number {
    return this.equal - this.budget - this.#searchCost;
  }

  #accepts(expected: unknown, actual: unknown, mode: Mode, purpose: Purpose = 'difference'): boolean | undefined {
    return this.#runner.accepts(expected, actual, mode, this.inTrial ? 'search' : purpose);
  }

  /** Our comparison finds where two values differ, and the runner has the last word on whether they do. */
  *#byContent(expected: unknown, actual: unknown, mode: Mode): CompareStep {
    const [size, cycles] = [this.#size, this.#cycles];
    const delta = yield this.#byShape(expected, actual, mode);
    if (this.stopped || this.#size - size >= SMALL) return delta;
    if (delta) return this.#accepts(expected, actual, mode) ? undefined : delta;
    // Through a cycle, the runner would see the differences of an ancestor as this value's.
    const isRejected = cycles === this.#cycles && this.#accepts(expected, actual, mode, 'equal') === false;
    if (!isRejected) return undefined;
    // The runner may accept a part by itself that it rejects within the whole.
    for (const equality of new Set([mode.equality, 'strict'] as const)) {
      const byOurRules = yield this.#byShape(expected, actual, { equality, equals: undefined });
      if (byOurRules) return byOurRules;
    }
    return this.difference(expected, actual, UNSEEN);
  }

  *#byMatcher(expected: unknown, actual: unknown, mode: Mode): CompareStep {
    const [matcher, value] = isMatcher(expected) ? [expected, actual] : [actual as AsymmetricMatcher, expected];
    // Vitest hands its testers to a matcher, so the matcher alone may give another verdict.
    const accepted = this.#accepts(expected, actual, mode, 'equal');
    const mismatch = accepted ? undefined : mismatchOf(matcher, value);
    if (accepted ?? !mismatch) return undefined;
    const name = matcher === expected && isObject(actual) ? holderName(matcher) : undefined;
    let inner: Delta | undefined;
    if (name === 'ObjectContaining')
      inner = yield this.#byShape(matcher.sample, actual, objectContainingMode(matcher, mode));
    if (name === 'ArrayContaining' && Array.isArray(actual))
      inner = yield this.#byShape(matcher.sample, actual, arrayContainingMode(matcher, mode), compareContained);
    return inner?.inside ? inner : this.difference(expected, actual, mismatch?.reason);
  }

  #shapesOf(expected: unknown, actual: unknown, { equality }: Mode): [Shape, Shape] | undefined {
    if (typeof expected === 'string' && typeof actual === 'string') {
      return hasLines(expected) || hasLines(actual) ? [textShape(expected), textShape(actual)] : undefined;
    }
    if (!isObject(expected) || !isObject(actual)) return undefined;
    const [wanted, found] = [this.shapes.of(expected), this.shapes.of(actual)];
    const asRecord =
      equality === 'partial' && wanted.kind === 'record' && found.kind !== 'record' && found.kind !== 'list';
    return [wanted, asRecord ? this.shapes.record(actual) : found];
  }

  #retyped(wanted: Container, found: Container, expected: unknown, actual: unknown, mode: Mode): boolean {
    if (!isObject(expected) || !isObject(actual)) return false;
    if (mode.equality === 'partial' && wanted.kind === 'record' && !wanted.typeMatters) return false;
    const twoClasses = Object.getPrototypeOf(expected) !== Object.getPrototypeOf(actual);
    const [one, other] = twoClasses ? [emptyLike(expected, wanted), emptyLike(actual, found)] : [];
    const accepted = one && other && this.#accepts(one, other, mode);
    if (accepted !== undefined) return !accepted;
    if (wanted.typeMatters || found.typeMatters) return wanted.type !== found.type;
    // Whether plain objects of two realms differ depends on the runner.
    return mode.equality === 'strict' && (wanted.type !== found.type || (twoClasses && found.type !== ''));
  }

  *#byShape(expected: unknown, actual: unknown, mode: Mode, compare?: (pairing: Pairing) => CompareStep): CompareStep {
    const [wanted, found] = this.#shapesOf(expected, actual, mode) ?? [];
    if (wanted?.kind === 'atom' && found?.kind === 'atom' && wanted.byContent && wanted.text === found.text)
      return undefined;
    if (!wanted || wanted.kind === 'atom' || found?.kind !== wanted.kind) return this.difference(expected, actual);

    const retyped = this.#retyped(wanted, found, expected, actual, mode);
    const inside = { expected: wanted, actual: found, retyped, parts: [] };
    const inner = mode.inner ?? (wanted.kind === 'list' ? mode.ofItems : undefined) ?? mode;
    const pairing: Pairing = { expected, actual, count: Number(retyped), inside, comparison: this, mode, inner };
    if (isObject(expected)) this.#open.set(expected, actual);
    yield (compare ?? COMPARERS[wanted.kind])(pairing);
    this.#open.delete(expected);
    return pairing.count > 0 ? pairing : undefined;
  }
}
