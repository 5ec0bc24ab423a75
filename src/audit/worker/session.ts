// The entry of the bundle that loads only in the runs of `audit`. It follows one test file, and writes its journal.
import { AsyncLocalStorage } from 'node:async_hooks';
import fs from 'node:fs';
import { listenForExceptions } from '../../environment/exceptions.ts';
import { replaceJestSource } from '../../environment/jest/replace-source.ts';
import type { AttemptResult, Lifecycle, Runner } from '../../environment/runner.ts';
import { onSideEffect } from '../../environment/side-effects.ts';
import { onStrayError } from '../../environment/stray-errors.ts';
import type { Watcher } from '../../environment/watcher.ts';
import { markLenient } from '../../recording/leniency.ts';
import { isLenient, release } from '../../recording/period.ts';
import type { Call, Double, Period } from '../../recording/records.ts';
import { fullName, type Test } from '../../recording/test-tree.ts';
import type { Timeline } from '../../recording/timeline.ts';
import type { Extension, ExtensionHost } from '../../setup/extension.ts';
import {
  journalFile,
  OUTSIDE_TESTS,
  PROBES_KEY,
  readPlan,
  textToRun,
  type Activity,
  type AnswerValue,
  type AuditEvent,
  type FilePlan,
  type Probes,
} from '../protocol.ts';
import { activityIn, exceptionsIn, mayCallThrough } from './activity.ts';
import { FieldReads } from './field-reads.ts';
import { changingProbes, trackingProbes } from './probes.ts';
import { watchSideEffects, type FileSideEffects } from './side-effects.ts';

/** A changed answer can make a loop endless, and each call of a double in it uses memory. */
const MAX_CALLS = 100_000;
const TIMED_OUT = /Exceeded timeout|timed out in/;

class AuditedFile implements Lifecycle {
  readonly timeline: Timeline;
  private readonly plan: FilePlan | undefined;
  private readonly keys = new Map<Test, string>();
  private readonly occurrences = new Map<string, number>();
  private readonly disturbed = new WeakSet<Period>();
  private readonly objects = new WeakMap<Period, Set<number>>();
  private readonly reads: FieldReads;
  private readonly values: Record<number, AnswerValue[]> = {};
  private readonly changed = new Set<number>();
  private readonly stopListening: (() => void) | undefined;
  private readonly sideEffects: FileSideEffects;
  private readonly positionOf: Runner['originalPosition'];
  private isInstrumented = false;
  private hasTimedOut = false;
  private hasEnded = false;

  constructor(
    private readonly session: ExtensionHost['session'],
    private readonly runner: Runner,
    private readonly watcher: Watcher,
    private readonly folder: string,
  ) {
    this.timeline = session.timeline;
    const plan = (this.plan = readPlan(folder, runner.testFile));
    this.reads = new FieldReads(
      (id) => this.objects.get(this.timeline.now())?.add(id),
      // A runner reads every field of a row to format the test's title.
      (id) => !plan?.rows.includes(id) || this.timeline.now().test !== undefined,
    );
    this.write({ type: 'file-started' });
    this.followTests();
    watcher.guardCalls((double, call) => {
      // What the code hands to a collaborator is in use, although no double reads it.
      if (plan && !plan.changes) this.reads.readAll(call.args);
      return this.refusalOf(double, call);
    });
    const refuse = plan?.changes?.refusesSideEffects ? () => this.refuse(this.timeline.now()) : undefined;
    this.sideEffects = watchSideEffects(runner, watcher, refuse);
    // Vitest transforms files in its main process, where a reporter replaces them.
    const { jestRuntime, testFile } = runner;
    const inTestFile = jestRuntime && replaceJestSource(jestRuntime, (text) => (plan ? textToRun(plan, text) : text));
    this.positionOf = (site) =>
      inTestFile && site.file === testFile ? inTestFile(site) : runner.originalPosition(site);
    if (plan) this.installProbes(plan);
    else watcher.collectAlso('call-sites');
    // This can double the time of a run, so the one without the unread fields goes without it.
    if (plan && plan.changes?.answers.length !== 0) this.stopListening = listenForExceptions(watcher);
  }

  endTest(period: Period, outcome: AttemptResult): Error[] {
    const test = period.test as Test;
    const usages = [...period.usages.values()];
    // In an instrumented file, a mismatch may be recorded without being thrown, since its line is not found.
    const isMisused = Boolean(this.plan) && usages.some(({ misuses }) => misuses);
    this.write({
      type: 'test-ended',
      key: this.keyOf(test),
      titles: test.titles,
      passed: outcome.passed && !isMisused && !this.watcher.faults.stopped,
      afterLeak: this.hasTimedOut || usages.some(({ leaks }) => leaks.length > 0),
      lenient: isLenient(period),
      objects: [...(this.objects.get(period) ?? [])],
      ...this.watcher.originals.use(() => ({
        ...this.activityIn([period]),
        exceptions: exceptionsIn(period, this.positionOf),
      })),
    });
    this.hasTimedOut ||= outcome.errors.some(({ message }) => TIMED_OUT.test(message));
    if (!this.plan) return this.session.endTest(period, outcome);
    this.timeline.end(period, outcome.passed);
    release(period);
    return [];
  }

  endFile(): Error[] {
    const { runner, timeline, session } = this;
    this.stopListening?.();
    this.sideEffects.endFile();
    this.hasEnded = true;
    const outside = [...timeline.outside.values()];
    this.write({
      type: 'file-ended',
      tests: runner.tests().map((test) => ({ key: this.keyOf(test), titles: test.titles })),
      levels: session.settings.levels,
      lenient: outside.some(({ block }) => block.depth === 0 && block.lenient),
      isInstrumented: this.isInstrumented,
      reads: this.reads.toJSON(),
      values: this.values,
      changed: [...this.changed],
      sideEffect: this.sideEffects.seen,
      ...this.watcher.originals.use(() => this.activityIn(outside)),
    });
    if (!this.plan) return session.endFile();
    timeline.close();
    return [];
  }

  private installProbes({ changes }: FilePlan): void {
    const probes: Probes = {
      ...(changes ? changingProbes(changes, this.changed) : trackingProbes(this.reads, this.values)),
      loaded: () => void (this.isInstrumented = true),
    };
    Object.defineProperty(this.runner.global, PROBES_KEY, { value: probes, configurable: true });
  }

  /** Runs each test's body in an async context of its own, so that an error is traced to its test however late it is. */
  private followTests(): void {
    const context = new AsyncLocalStorage<Period>();
    this.timeline.observer = {
      testStarted: (period) => {
        this.objects.set(period, new Set());
        this.write({ type: 'test-started', key: this.keyOf(period.test as Test) });
      },
      ...(this.plan && { aroundBody: (period, body) => context.run(period, body) }),
    };
    if (!this.plan) return;
    onStrayError(() => {
      const period = context.getStore();
      if (period || !this.hasEnded) this.disturb(period);
      // The runner would blame whichever test is running by then, or would crash.
      return period?.phase === 'ended';
    });
    if (!this.plan.changes?.refusesSideEffects) return;
    // Work that a test has left running may outlive its file.
    onSideEffect(() => {
      const period = this.watcher.originals.inUse ? undefined : context.getStore();
      return period && this.refuse(period);
    });
  }

  private refusalOf(double: Double, call: Call): Error | undefined {
    if (this.changed.size === 0) return undefined;
    const period = this.timeline.now();
    const isAllowed = (): boolean =>
      this.plan?.changes?.callingThrough.includes(period.test ? this.keyOf(period.test) : OUTSIDE_TESTS) === true;
    const isEndless = (double.usage?.calls.length ?? 0) > MAX_CALLS;
    return isEndless || (mayCallThrough(double, call) && !isAllowed()) ? this.refuse(period) : undefined;
  }

  /** The test counts as having noticed the change, even if its code swallows the error. */
  private refuse(period: Period): Error {
    this.disturb(period);
    return new this.runner.global.Error('strict-doubles audit stopped a call that follows from a changed answer.');
  }

  private disturb(period: Period | undefined): void {
    if (period && this.disturbed.has(period)) return;
    if (period) this.disturbed.add(period);
    this.write({ type: 'disturbance', key: period?.test ? this.keyOf(period.test) : null });
  }

  /** The lines of an instrumented file are not those on disk, so answers are located only in the first run. */
  private activityIn(periods: readonly Period[]): Activity {
    if (this.plan) return { answers: [], callsThrough: false };
    for (const { lenientObjects } of [...periods, ...this.timeline.outside.values()]) {
      for (const target of lenientObjects) markLenient(this.watcher.recorder, target);
    }
    return activityIn(periods, this.runner);
  }

  /** The same in every run, and different for tests that share a name. */
  private keyOf(test: Test): string {
    let key = this.keys.get(test);
    if (key === undefined) {
      const name = fullName(test);
      const occurrence = this.occurrences.get(name) ?? 0;
      this.occurrences.set(name, occurrence + 1);
      this.keys.set(test, (key = `${name} #${occurrence}`));
    }
    return key;
  }

  private write(event: AuditEvent): void {
    try {
      const file = (): string => journalFile(this.folder, this.runner.testFile);
      this.watcher.originals.use(() => fs.appendFileSync(file(), `${JSON.stringify(event)}\n`));
    } catch {
      // A test has replaced the file system, or has started this runner itself. What is not in the journal is not judged.
    }
  }
}

export const extend: Extension['extend'] = ({ session, runner, watcher }, folder) =>
  new AuditedFile(session, runner, watcher, folder);
