// Turns circus's events into the start and end of tests.
import { jestTestId } from '../../findings/record.ts';
import type { Period } from '../../recording/records.ts';
import type { Block, Test } from '../../recording/test-tree.ts';
import type { TestGlobal } from '../native-mock.ts';
import type { AttemptResult, Lifecycle } from '../runner.ts';
import { Tree } from '../tree.ts';
import type { CircusEvent, CircusNode, CircusState, CircusTest } from './internals.ts';
import { registryOf } from './matchers.ts';

const testsUnder = (node: CircusNode): CircusTest[] =>
  node.type === 'test' ? [node as CircusTest] : (node.children ?? []).flatMap(testsUnder);

/** The root block is the file. */
const unlessRoot = (block: CircusNode | undefined): CircusNode | undefined => (block?.parent ? block : undefined);

function errorsOf(test: CircusTest): AttemptResult['errors'] {
  return test.errors.map((entry) => {
    const error = (Array.isArray(entry) ? entry[0] : entry) as Partial<Error> | undefined;
    const text = (value: unknown): string => (typeof value === 'string' ? value : '');
    return {
      message: text(error?.message),
      get stack() {
        return text(error?.stack);
      },
    };
  });
}

/** Circus reads `fn` just before it calls it, so the next microtask comes when that has returned. A wrapper would show in stacks. */
function markWhenSuspended(test: CircusTest, period: Period): void {
  const { fn } = test;
  const plain = { value: fn, writable: true };
  Object.defineProperty(test, 'fn', {
    set: (value: unknown) => void Object.defineProperty(test, 'fn', { ...plain, value }),
    get() {
      void Promise.resolve().then(() => (period.suspended = true));
      return Object.defineProperty(test, 'fn', plain).fn;
    },
  });
}

export class JestLifecycle {
  private state: CircusState | undefined;
  private runningBlock: CircusNode | undefined;
  private readonly periods = new Map<CircusTest, Period>();
  private readonly traced = new WeakSet<CircusTest>();
  private readonly occurrences = new Map<string, number>();
  private readonly tree = new Tree<CircusNode>({
    parentOf: (node) => unlessRoot(node.parent),
    idOf: (_test, titles) => {
      const key = jestTestId(titles, 0);
      const occurrence = this.occurrences.get(key) ?? 0;
      this.occurrences.set(key, occurrence + 1);
      return jestTestId(titles, occurrence);
    },
  });

  constructor(private readonly global: TestGlobal) {}

  currentBlock(): Block {
    return this.tree.blockOf(unlessRoot(this.state?.hasStarted ? this.runningBlock : this.state?.currentDescribeBlock));
  }

  tests(): Test[] {
    const all = this.state ? testsUnder(this.state.rootDescribeBlock) : [];
    return all.filter((test) => test.mode !== 'todo').map((test) => this.tree.testOf(test));
  }

  handle({ name, test, describeBlock }: CircusEvent, state: CircusState, lifecycle: Lifecycle): void {
    this.state = state;
    if (test) return this.handleTest(name, test, lifecycle);
    if (name === 'run_describe_start') this.runningBlock = describeBlock;
    else if (name === 'run_describe_finish') this.runningBlock = describeBlock?.parent;
    else if (name === 'run_start') this.prepareConcurrentTests(state, lifecycle);
    else if (name === 'run_finish') state.unhandledErrors.push(...lifecycle.endFile());
  }

  private handleTest(event: string, test: CircusTest, lifecycle: Lifecycle): void {
    if (event === 'test_start') this.periodOf(test, lifecycle);
    const period = this.periods.get(test);
    if (!period) return;
    if (event === 'test_fn_start') {
      period.phase = 'body';
      if (lifecycle.timeline.isTracing) this.trace(test, lifecycle);
      else markWhenSuspended(test, period);
    } else if (event === 'test_fn_success' || event === 'test_fn_failure') period.phase = 'after';
    else if (event === 'test_done' || event === 'test_skip' || event === 'test_todo') {
      this.periods.delete(test);
      // The body of a `test.failing` stops early, although the test passes.
      const passed = event === 'test_done' && test.errors.length === 0 && !test.failing && !this.isAboutToFail();
      test.errors.push(...lifecycle.endTest(period, { passed, errors: errorsOf(test) }));
    }
  }

  private periodOf(test: CircusTest, { timeline }: Lifecycle): Period {
    let period = this.periods.get(test);
    if (!period) this.periods.set(test, (period = timeline.start(this.tree.testOf(test))));
    return period;
  }

  /** Jest 29 starts the bodies of concurrent tests long before it emits their events. */
  private prepareConcurrentTests(state: CircusState, lifecycle: Lifecycle): void {
    for (const test of testsUnder(state.rootDescribeBlock).filter((each) => each.concurrent && each.fn)) {
      lifecycle.timeline.expectConcurrency();
      this.trace(test, lifecycle);
    }
  }

  /** A proxy preserves what circus reads from the function: its length for `done`, and whether it is a generator. */
  private trace(test: CircusTest, lifecycle: Lifecycle): void {
    if (this.traced.has(test)) return;
    this.traced.add(test);
    test.fn = new Proxy(test.fn, {
      apply: (body, self, args) =>
        lifecycle.timeline.runBody(this.periodOf(test, lifecycle), () => Reflect.apply(body, self, args) as unknown),
    });
  }

  /** Circus adds these errors as the test ends, possibly just after our handler runs. */
  private isAboutToFail(): boolean {
    const { assertionCalls, expectedAssertionsNumber, isExpectingAssertions, suppressedErrors } = registryOf(
      this.global,
    ).state;
    const miscounted = typeof expectedAssertionsNumber === 'number' && assertionCalls !== expectedAssertionsNumber;
    return miscounted || (isExpectingAssertions && assertionCalls === 0) || suppressedErrors.length > 0;
  }
}
