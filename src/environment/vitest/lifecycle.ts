// Turns the hooks of Vitest's test runner class into the start and end of tests.
import type { Period } from '../../recording/records.ts';
import type { Block, Test } from '../../recording/test-tree.ts';
import { wrapMethod, type TestGlobal } from '../native-mock.ts';
import type { Lifecycle } from '../runner.ts';
import { Tree } from '../tree.ts';
import { Collectors } from './collectors.ts';
import type { RunnerApi, Task, WorkerState } from './internals.ts';
import { dropOwnFrames } from './own-frames.ts';

const descendants = (suite: Task): Task[] => (suite.tasks ?? []).flatMap((task) => [task, ...descendants(task)]);

/** The file is the root block, and a task directly in it has no suite. */
const unlessFile = (suite: Task | undefined): Task | undefined => (suite?.filepath ? undefined : suite);

type TestRunner = RunnerApi['prototype'];

/** Fetches the source that a browser does not have yet, if there is any. */
export type FetchSources = () => Promise<void> | undefined;

type Awaitable<T> = T | Promise<T>;

/** In Node nothing is pending, and a needless wait would let the test's leftover microtasks run earlier. */
const after = <T, U>(value: Awaitable<T>, work: (value: T) => U): Awaitable<U> =>
  typeof (value as Promise<T> | undefined)?.then === 'function' ? (value as Promise<T>).then(work) : work(value as T);

interface Attempt {
  period: Period;
  /** Vitest keeps the errors of earlier attempts. */
  errorsBefore: number;
  /** Before Vitest 5, the state of a failed repeat carries over to the next. */
  failedBefore: boolean;
}

/** The class outlives a file when files are not isolated, so it is patched once and serves whichever file is current. */
const followers = new WeakMap<object, { current: VitestLifecycle }>();

export class VitestLifecycle {
  private lifecycle: Lifecycle | undefined;
  private started = false;
  private ended = false;
  private hasAroundHooks = false;
  private readonly attempts = new Map<Task, Attempt>();
  private readonly collectors: Collectors | undefined;
  private readonly tree = new Tree<Task>({
    parentOf: (task) => (this.collectors ? this.collectors.parentOf(task) : unlessFile(task.suite)),
    idOf: (task) => task.id,
  });

  constructor(
    private readonly global: TestGlobal,
    private readonly api: RunnerApi,
    private readonly worker: WorkerState,
    private readonly file: Task,
    private readonly fetchSources?: FetchSources,
  ) {
    const root = api.getCurrentSuite();
    if (!('suite' in root)) this.collectors = new Collectors(root);
  }

  currentBlock(): Block {
    const { collectors, api } = this;
    const task = this.started ? this.worker.current : collectors ? api.getCurrentSuite() : api.getCurrentSuite().suite;
    const node = task?.type === 'test' ? task.suite : task;
    return this.tree.blockOf(collectors ? collectors.blockFor(node) : unlessFile(node));
  }

  tests(): Test[] {
    const isPlanned = (task: Task | undefined): boolean =>
      task !== undefined && (task.mode === 'todo' || isPlanned(task.suite));
    return descendants(this.file)
      .filter((task) => task.type === 'test' && !isPlanned(task))
      .map((task) => this.tree.testOf(task));
  }

  /** The task of a test that is running. */
  taskOf(test: Test | undefined): Task | undefined {
    for (const [task, { period }] of this.attempts) if (period.test === test) return task;
    return undefined;
  }

  follow(lifecycle: Lifecycle): void {
    this.lifecycle = lifecycle;
    const { prototype } = this.api;
    const known = followers.get(prototype);
    if (known) return void (known.current = this);
    const follower = { current: this as VitestLifecycle };
    followers.set(prototype, follower);
    const before = (
      hook: string,
      listen: (events: VitestLifecycle, task: Task) => unknown,
      owner: TestRunner = prototype,
    ): void => {
      const native = owner[hook];
      owner[hook] = function (...args) {
        const task = args[0] as Task;
        const pending = task.file === follower.current.file ? listen(follower.current, task) : undefined;
        return after(pending, () => native?.apply(this, args));
      };
    };
    before('onBeforeRunSuite', (events, suite) => suite.filepath && events.startFile());
    before('onAfterRunSuite', (events, suite) => events.endSuite(suite));
    before('onBeforeTryTask', (events, task) => events.hasAroundHooks || events.startAttempt(task));
    // Vitest sets these two on each instance before any setup file runs, so a patch of the class would be missed.
    const patched = new WeakSet<TestRunner>();
    wrapMethod(
      prototype,
      'onBeforeRunSuite',
      (native) =>
        function (...args) {
          const instance = this as TestRunner;
          if (!patched.has(instance)) {
            before('onTaskFinished', (events, task) => events.endBody(task), instance);
            before('onAfterRunTask', (events, task) => events.abandonAttempt(task), instance);
          }
          patched.add(instance);
          return native.apply(this, args);
        },
    );
    // Where the class has a `runTask`, Vitest calls that in place of the test's function.
    const { runTask } = prototype;
    const { getTestFn } = this.api;
    prototype.runTask = function (task) {
      const body = runTask ? () => runTask.call(this, task) : getTestFn(task as Task);
      return follower.current.runBody(task as Task, body);
    };
  }

  private startFile(): Awaitable<void> {
    const { api, file, lifecycle } = this;
    // A file that failed to load has no hooks.
    if (this.started || !lifecycle || !api.getSuiteHooks(file)) return;
    this.started = true;
    this.collectors?.pairWith(file);
    const tasks = descendants(file);
    if (tasks.some((task) => task.concurrent)) lifecycle.timeline.expectConcurrency();

    const hooks = api.getSuiteHooks(file);
    // A browser's verdict may have to wait for source. It runs Vitest 4.1 or later, where `onAfterRunSuite` is soon enough.
    if (!this.fetchSources) hooks.beforeAll.unshift(() => this.endBeforeResultIsSent());

    // An `aroundEach` hook continues after `onTestFinished`, so if there is one, ours must wrap it.
    this.hasAroundHooks = [file, ...tasks].some(
      (task) => task.type === 'suite' && api.getSuiteHooks(task)?.aroundEach?.length,
    );
    if (this.hasAroundHooks) hooks.aroundEach?.unshift((run, { task }) => this.runAttempt(task, run));
    return this.fetchSources?.();
  }

  private async runAttempt(task: Task, run: () => Promise<void>): Promise<void> {
    this.startAttempt(task);
    await run();
    // Vitest defers errors thrown inside `run` until the outermost hook has ended.
    const errors = await this.endAttempt(task, this.attempts.get(task)?.period.phase === 'after');
    if (errors.length > 0) throw new this.global.AggregateError(errors);
  }

  /**
   * The file ends after all of its teardown: hooks, fixtures and `aroundAll`. Before Vitest 4.1 its result may have been
   * sent by the time of `onAfterRunSuite`, and the last step before that is to set its duration.
   */
  private endBeforeResultIsSent(): void {
    const result = this.file.result as object;
    Object.defineProperty(result, 'duration', {
      configurable: true,
      set: (value: number) => {
        Object.defineProperty(result, 'duration', { value, writable: true, enumerable: true });
        void this.endSuite(this.file);
      },
    });
  }

  private endSuite(suite: Task): Awaitable<void> {
    const { lifecycle } = this;
    if (this.attempts.size > 0) for (const task of descendants(suite)) this.abandonAttempt(task);
    if (!suite.filepath || !this.started || this.ended || !lifecycle) return;
    this.ended = true;
    return after(this.fetchSources?.(), () => this.failFile(lifecycle.endFile()));
  }

  /** No hook is left that could throw the errors, so they go into the result as Vitest would serialise them. */
  private failFile(thrown: readonly Error[]): void {
    const { result } = this.file;
    const errors = thrown.map((error) => ({ ...error, name: error.name, message: error.message, stack: error.stack }));
    if (result && errors.length > 0)
      Object.assign(result, { state: 'fail', errors: [...(result.errors ?? []), ...errors] });
  }

  private runBody(task: Task, body: () => unknown): unknown {
    const period = this.attempts.get(task)?.period;
    return period && this.lifecycle ? this.lifecycle.timeline.runBody(period, body) : body();
  }

  private startAttempt(task: Task): void {
    if (!this.lifecycle) return;
    this.abandonAttempt(task);
    const period = this.lifecycle.timeline.start(this.tree.testOf(task));
    this.attempts.set(task, {
      period,
      errorsBefore: task.result?.errors?.length ?? 0,
      failedBefore: task.result?.state === 'fail',
    });
    // These run in reverse order, after the `afterEach` hooks and fixture cleanup.
    if (!this.hasAroundHooks) (task.onFinished ??= []).unshift(() => after(this.endAttempt(task), throwAll));
  }

  private endBody(task: Task): void {
    const attempt = this.attempts.get(task);
    if (attempt) attempt.period.phase = 'after';
  }

  /**
   * When Vitest itself throws, as it can while building a diff, it skips the hooks that end an attempt. If the attempt
   * stayed open, every later call would be attributed to it.
   */
  private abandonAttempt(task: Task): void {
    void this.endAttempt(task, false);
  }

  private endAttempt(task: Task, ranToEnd: boolean = true): Awaitable<Error[]> {
    const { lifecycle, fetchSources } = this;
    const attempt = this.attempts.get(task);
    if (!attempt || !lifecycle) return [];
    this.attempts.delete(task);
    const { state, pending, repeatCount: repeat, errors = [] } = task.result ?? { state: 'skip' };
    const added = errors.slice(attempt.errorsBefore);
    added.forEach(dropOwnFrames);
    const own = added.map(({ message = '', stack = '' }) => ({ message, stack }));
    // Only the state reveals a failure whose error Vitest could not process.
    const failed = !ranToEnd || own.length > 0 || (state === 'fail' && !attempt.failedBefore);
    // The body of a `test.fails` stops early, although the test passes.
    const passed = !failed && state !== 'skip' && !pending && !task.fails;
    const outcome = { passed, errors: task.fails ? [] : own, repeat };
    const fetches = fetchSources && ranToEnd && lifecycle.needsSource?.(attempt.period, outcome);
    return after(fetches ? fetchSources() : undefined, () => lifecycle.endTest(attempt.period, outcome));
  }
}

/** Vitest reports each element of a thrown array as a separate error. */
function throwAll(errors: Error[]): void {
  if (errors.length > 0) throw errors;
}
