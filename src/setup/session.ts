import { locateBaseline } from '../baseline/location.ts';
import type { Survey } from '../baseline/survey.ts';
import type { LoadedConfig } from '../config/config-file.ts';
import { resolveSettings, type Mode, type Options, type Settings } from '../config/settings.ts';
import { findMistake, OPTION_KEYS } from '../config/validate.ts';
import { listenForExceptions } from '../environment/exceptions.ts';
import type { Lifecycle, Outcome, Runner } from '../environment/runner.ts';
import type { Watcher } from '../environment/watcher.ts';
import type { Channel } from '../findings/channel.ts';
import type { Finding } from '../findings/finding.ts';
import type { FileRecord, TestRecord } from '../findings/record.ts';
import { explain, Explainer, values } from '../judge/explainer.ts';
import { hintsFor } from '../judge/hints.ts';
import { Judge } from '../judge/judge.ts';
import { isCharge, observe, type Sighting } from '../judge/observe.ts';
import { explanationsFor, markFatalMisuses } from '../judge/thrown.ts';
import { WrittenAnswers } from '../judge/written-answers.ts';
import { markLenient } from '../ledger/leniency.ts';
import type { Block, Period, Test } from '../ledger/period.ts';
import type { Timeline } from '../ledger/timeline.ts';
import type { RuleContext } from '../rules/rule.ts';
import { BaselineGate } from './baseline-gate.ts';
import { describeFault, faultError, findingError } from './errors.ts';
import { printNotice, printStopped, printUnmapped, printWarnings } from './notices.ts';

export interface Surroundings extends LoadedConfig {
  mode: Mode | undefined;
  /** Absent when our reporter is not listening. */
  channel: Channel | undefined;
  /** The root of the whole run. */
  runRoot: string;
  /** The command that this run collects findings for. */
  survey: Survey | undefined;
}

/** One test file, from its setup to its verdict. */
export class Session implements Lifecycle {
  readonly timeline: Timeline;
  private readonly layers: Options[] = [];
  private readonly context: RuleContext & { settings: Settings };
  readonly explainer: Explainer;
  readonly judge: Judge;
  private readonly excuses: FileRecord['excuses'];
  /** Absent when nothing is judged. */
  private readonly baseline: BaselineGate | undefined;
  /** For each test, the first repeat whose last attempt has something to show. */
  private readonly records = new Map<Test, { record: TestRecord; repeat: number | undefined }>();
  /** The tests whose last attempt passed by itself. */
  private readonly passed = new Set<Test>();
  private readonly stopListening: (() => void) | undefined;
  /** The first test that ended after judging had stopped. */
  private firstUnjudged: Test | undefined;

  constructor(
    readonly runner: Runner,
    readonly watcher: Watcher,
    readonly surroundings: Surroundings,
  ) {
    const { root, config, mode, survey } = surroundings;
    this.timeline = watcher.ledger.timeline;
    this.explainer = new Explainer(runner, () => (watcher.faults.stopped ??= 'saved'));
    watcher.writtenAnswers = new WrittenAnswers(this.explainer);
    this.context = { settings: resolveSettings([], mode), values, source: this.explainer };
    this.addLayer(config);
    this.excuses = { root, patterns: config.lenient ?? [] };
    this.judge = new Judge(runner, this.explainer, this.context, this.excuses, survey === 'fix');
    if (survey === 'fix') this.stopListening = listenForExceptions(watcher);
    if (mode !== 'off')
      this.baseline = new BaselineGate(runner, this.explainer, locateBaseline(runner.root, surroundings), survey);
  }

  /** Gives what is wrong with `options`, if anything is. */
  configure(options: Options): string | undefined {
    const mistake = this.watcher.shield.around(() => findMistake(options, OPTION_KEYS));
    if (!mistake) this.addLayer(options);
    return mistake?.message;
  }

  private addLayer(options: Options): void {
    this.layers.push(options);
    // The strict preset also reports a line that other tests do use, which `fix` must not delete.
    const { survey } = this.surroundings;
    const forced: Options[] = survey === 'fix' || survey === 'proof' ? [{ preset: 'recommended' }] : [];
    this.context.settings = resolveSettings([...this.layers, ...forced], this.surroundings.mode);
    this.watcher.follow(this.context.settings);
  }

  /** With no target, the test or the block that is running is lenient. */
  lenient(target?: object): void {
    const period = this.timeline.now();
    if (!target) (period.test ? period : period.block).lenient = true;
    else {
      period.lenientObjects.push(target);
      markLenient(this.watcher.ledger, target);
    }
  }

  endTest(period: Period, outcome: Outcome): Error[] {
    const test = period.test as Test;
    this.timeline.end(period, outcome.passed);
    this.passed[outcome.passed ? 'add' : 'delete'](test);
    const { repeat } = outcome;
    if (this.records.get(test)?.repeat === repeat) this.records.delete(test);
    const isQuiet = period.usages.size + period.assertionSites.size + outcome.errors.length === 0;
    const record = isQuiet ? undefined : this.safely(() => this.judgeTest(period, test, outcome));
    period.release();
    if (this.watcher.faults.stopped) this.firstUnjudged ??= test;
    if (!record) return [];
    const hasContent = record.findings.length + record.hints.length + record.assertions.length > 0;
    if (hasContent && !this.records.has(test)) this.records.set(test, { record, repeat });
    // A test that did not pass has no finding but one that it has thrown already.
    if (!outcome.passed || record.findings.length === 0) return [];
    return this.watcher.shield.around(() => this.errorsFor(record.findings));
  }

  endFile(): Error[] {
    const { runner, watcher } = this;
    this.stopListening?.();
    const verdict = this.safely(() => this.judgeFile()) ?? { complete: false, findings: [], common: [] };
    this.timeline.close();
    const fault = watcher.faults.first && describeFault(watcher.faults.first.error);
    const { stopped } = watcher.faults;
    const record: FileRecord = {
      testFile: runner.testFile,
      tests: [...this.records.values()].map(({ record }) => record),
      ...verdict,
      lenient: this.judge.lenient,
      excuses: this.excuses,
      ...this.baseline?.record(this.context.settings, this.passed),
      ...(stopped && { stopped: true }),
      ...(fault && { fault }),
    };
    return watcher.shield.around(() => {
      const { channel, mode, runRoot } = this.surroundings;
      const onlyWarns = mode === 'warn';
      runner.deliver(record, channel);
      printUnmapped(this.explainer.unmapped, runRoot);
      // A fault has a message of its own.
      if (stopped && stopped !== 'fault' && mode !== 'off')
        printStopped(stopped, runner.testFile, this.firstUnjudged, runRoot);
      if (!channel) printWarnings(record, runRoot);
      if (!channel && fault && onlyWarns) printNotice(fault);
      return [...this.errorsFor(record.findings), ...(fault && !onlyWarns ? [faultError(runner.global, fault)] : [])];
    });
  }

  private judgeTest(period: Period, test: Test, { errors, passed }: Outcome): TestRecord {
    const { id } = test;
    const { explainer, watcher } = this;
    markFatalMisuses(period, errors);
    const sightings = this.observe(period);
    const found = this.judge.judgePeriod(period, sightings);
    // What was thrown into a test has failed it already, and must still be shown.
    const findings = passed && this.baseline ? this.baseline.pass(found, test) : found;
    if (errors.length === 0 || !watcher.keepsFailures) return { id, findings, hints: [], assertions: [] };
    const { channel = { root: this.surroundings.runRoot } } = this.surroundings;
    const assertions = explain().explainFailure(period, errors, {
      locate: (site) => explainer.locate(site),
      nameOf: (double) => explainer.nameOf(double),
      lineOf: (site, method) => explainer.lineOf({ site, method, double: undefined }),
      channel,
    });
    return {
      id,
      findings,
      hints: hintsFor(period, sightings.filter(isCharge), explainer),
      assertions: [...explanationsFor(period, errors), ...assertions],
    };
  }

  private judgeFile(): Pick<FileRecord, 'complete' | 'findings' | 'common'> {
    const { judge, runner } = this;
    for (const period of this.timeline.outside.values()) judge.judgePeriod(period, this.observe(period));
    const incomplete = new Set<Block>();
    for (const test of runner.tests()) {
      if (!this.passed.has(test)) for (const block of test.block.outward()) incomplete.add(block);
    }
    const complete = incomplete.size === 0;
    const found = judge.judgeSharedLines(incomplete);
    const findings = this.baseline?.pass(found) ?? found;
    return { complete, findings, common: complete && this.watcher.keepsFailures ? judge.commonLines() : [] };
  }

  private observe(period: Period): Sighting[] {
    const sightings = observe(period, this.context);
    // An object such as a library's mock makes its doubles as they are first read, which may be after `lenient` saw it.
    if (sightings.some(({ subject, problem }) => problem && !subject.double?.exemption)) {
      for (const { lenientObjects } of [period, ...this.timeline.outside.values()]) {
        for (const target of lenientObjects) markLenient(this.watcher.ledger, target);
      }
    }
    return sightings;
  }

  /** Gives nothing once the evidence cannot be trusted. */
  private safely<T>(work: () => T): T | undefined {
    const { faults, shield } = this.watcher;
    return faults.stopped ? undefined : faults.attempt(() => shield.around(work));
  }

  private errorsFor(findings: readonly Finding[]): Error[] {
    const errors = findings.filter((finding) => finding.severity === 'error');
    return errors.map((finding) => findingError(this.runner.global, finding, this.surroundings.runRoot));
  }
}
