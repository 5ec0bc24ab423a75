import { BaselineFilter } from '../analysis/baseline-filter.ts';
import type { CandidateContext } from '../analysis/candidates.ts';
import { hintsFor } from '../analysis/failures/hints.ts';
import { explanationsFor, markFatalMisuses } from '../analysis/failures/thrown-errors.ts';
import type { Fallbacks } from '../analysis/fallbacks.ts';
import { Judge } from '../analysis/judge.ts';
import { SourceLookup } from '../analysis/lookup/source-lookup.ts';
import { WrittenAnswers } from '../analysis/lookup/written-answers.ts';
import { observe, type RuleObservation } from '../analysis/observe.ts';
import { commandsRecord } from '../analysis/sender-records.ts';
import type { ApiRuntime } from '../api/runtime/api-runtime.ts';
import { CATALOG, RULE_NAMES, type RuleName } from '../config/catalog.ts';
import { resolveSettings, type Options, type Settings } from '../config/settings.ts';
import { findMistake, OPTION_KEYS } from '../config/validate.ts';
import { isUnfulfilled } from '../environment/call-results.ts';
import type { FileSettings } from '../environment/file-settings.ts';
import { unknownVersionNotices } from '../environment/libraries/versions.ts';
import type { AttemptResult, Lifecycle, Runner } from '../environment/runner.ts';
import type { Watcher } from '../environment/watcher.ts';
import { describeFault, faultError, findingError } from '../findings/errors.ts';
import type { Finding } from '../findings/finding.ts';
import type { FileRecord, TestRecord } from '../findings/record.ts';
import { VERIFYING_LIMITS } from '../recording/copy-limits.ts';
import { markLenient } from '../recording/leniency.ts';
import { release } from '../recording/period.ts';
import type { Period } from '../recording/records.ts';
import { Senders } from '../recording/senders.ts';
import type { Block, Test } from '../recording/test-tree.ts';
import type { Timeline } from '../recording/timeline.ts';
import { RECOMMENDED_RULES } from '../rules/presets/recommended.ts';
import type { Rule, RuleContext } from '../rules/rule.ts';
import { excusedNotices, notYetPrinted, stoppedNotice, unmappedNotice, warningNotices } from './notices.ts';
import type { Platform } from './platform.ts';

const isError = ({ severity }: Finding): boolean => severity === 'error';

/** One test file, from its setup to its findings. */
export class Session implements Lifecycle {
  readonly timeline: Timeline;
  private readonly layers: Options[] = [];
  private readonly context: RuleContext & CandidateContext & { settings: Settings };
  private rules: readonly Rule[] = [];
  private readonly lookup: SourceLookup;
  private readonly judge: Judge;
  private api: ApiRuntime | undefined;
  private readonly senders = new Senders(isUnfulfilled);
  /** For each test, the first repeat whose last attempt has something to show. */
  private readonly records = new Map<Test, { record: TestRecord; repeat: number | undefined }>();
  /** The tests whose last attempt passed, not counting findings. */
  private readonly passed = new Set<Test>();
  private readonly stopListening: (() => void) | undefined;
  private readonly fallbacks: Fallbacks | undefined;
  /** The first test that ended after judging had stopped. */
  private firstUnjudged: Test | undefined;
  /** From `needsSource`, since a rule must check a period only once. */
  private observed: { period: Period; observations: RuleObservation[] } | undefined;

  constructor(
    private readonly runner: Runner,
    private readonly watcher: Watcher,
    private readonly platform: Platform,
    private readonly options: FileSettings,
  ) {
    const { root, config, mode, collector, baseline } = options;
    const { onDemand } = platform;
    const lookup = new SourceLookup(runner, onDemand, platform.cache, () => (watcher.faults.stopped ??= 'saved'));
    this.timeline = watcher.recorder.timeline;
    this.lookup = lookup;
    watcher.writtenAnswers = new WrittenAnswers(lookup);
    watcher.recorder.testFile = runner.testFile;
    this.context = {
      settings: resolveSettings([], mode),
      senders: this.senders.inFile,
      source: lookup,
      values: onDemand,
      syntax: onDemand,
      onDemand,
      lenientPatterns: { root, patterns: config.lenient ?? [] },
      baseline: baseline && new BaselineFilter(runner, lookup, onDemand, baseline, collector),
      forFix: collector === 'fix',
    };
    this.addLayer(config);
    this.judge = new Judge(this.context, mode === 'explain');
    if (collector === 'fix') this.stopListening = platform.listenForExceptions?.(watcher);
    if (collector === 'fix') this.fallbacks = new onDemand.Fallbacks();
  }

  get settings(): Settings {
    return this.context.settings;
  }

  private get isForFix(): boolean {
    return this.options.collector === 'fix' || this.options.collector === 'proof';
  }

  /** Returns what is wrong with `options`, if anything is. */
  configure(options: Options): string | undefined {
    const mistake = this.watcher.originals.use(() => findMistake(options, OPTION_KEYS));
    if (!mistake) this.addLayer(options);
    return mistake?.message;
  }

  private addLayer(layer: Options): void {
    this.layers.push(layer);
    // The strict preset also reports lines that other tests use, which `fix` must not delete.
    const forced: Options[] = this.isForFix ? [{ preset: 'recommended' }] : [];
    this.context.settings = resolveSettings([...this.layers, ...forced], this.options.mode);
    const isOn = (name: string): boolean => this.context.settings.levels[name as RuleName] !== 'off';
    const usesStrict = RULE_NAMES.some((name) => isOn(name) && CATALOG[name].preset === 'strict');
    this.rules = [...RECOMMENDED_RULES, ...(usesStrict ? this.platform.onDemand.STRICT_RULES : [])].filter(({ name }) =>
      isOn(name),
    );
    this.watcher.collect(new Set(this.rules.flatMap(({ needs }) => needs)));
  }

  /** Calls happen before the `verify` that checks them, so the larger budget must be set in advance. */
  expectVerifying(): void {
    this.watcher.recorder.copyLimits = VERIFYING_LIMITS;
  }

  apiRuntime(): ApiRuntime {
    const { runner, watcher, lookup, judge, options } = this;
    this.expectVerifying();
    this.platform.onApiUse?.();
    return (this.api ??= new this.platform.onDemand.ApiRuntime({
      runner,
      watcher,
      lookup,
      judge,
      channel: options.channel ?? { root: options.runRoot },
      realTime: this.platform.realTime,
    }));
  }

  /** With no target, the test or the block that is running is lenient. */
  lenient(target?: object): void {
    const period = this.timeline.now();
    if (!target) (period.test ? period : period.block).lenient = true;
    else {
      period.lenientObjects.push(target);
      markLenient(this.watcher.recorder, target);
    }
  }

  needsSource(period: Period, { passed, errors }: AttemptResult): boolean {
    this.timeline.end(period, passed);
    if (errors.length > 0) return true;
    if (period.usages.size === 0) return false;
    // The strict rules read source in order to check at all.
    if (this.rules.some(({ preset }) => preset !== 'recommended')) return true;
    const observations = this.safely(() => this.observe(period)) ?? [];
    this.observed = { period, observations };
    return observations.some((observation) => this.judge.mayReportNow(observation, period));
  }

  endTest(period: Period, outcome: AttemptResult): Error[] {
    const test = period.test as Test;
    this.timeline.end(period, outcome.passed);
    this.passed[outcome.passed ? 'add' : 'delete'](test);
    const { repeat } = outcome;
    if (this.records.get(test)?.repeat === repeat) this.records.delete(test);
    const isQuiet = period.usages.size + period.assertionSites.size + outcome.errors.length === 0;
    const record = isQuiet ? undefined : this.safely(() => this.judgeTest(period, test, outcome));
    this.observed = undefined;
    this.fallbacks?.noteTest(period, this.timeline.outside.values());
    release(period);
    if (this.watcher.faults.stopped) this.firstUnjudged ??= test;
    if (!record) return [];
    const hasContent = record.findings.length + record.hints.length + record.assertions.length > 0;
    if (hasContent && !this.records.has(test)) this.records.set(test, { record, repeat });
    // A test that did not pass can only have a finding that was already thrown in it.
    if (!outcome.passed || record.findings.length === 0) return [];
    return this.watcher.originals.use(() => this.errorsFor(record.findings));
  }

  endFile(): Error[] {
    const { runner, watcher } = this;
    this.stopListening?.();
    const judged = this.safely(() => this.judgeFile()) ?? { complete: false, findings: [], common: [] };
    this.timeline.close();
    const fault = watcher.faults.first && describeFault(watcher.faults.first.error, runner.version);
    const { stopped } = watcher.faults;
    const forRun = this.options.mode === 'off' ? [] : (this.safely(() => unknownVersionNotices(watcher)) ?? []);
    const record: FileRecord = {
      testFile: runner.testFile,
      tests: [...this.records.values()].map(({ record }) => record),
      ...judged,
      ...this.judge.summary(),
      lenientPatterns: this.context.lenientPatterns,
      ...this.context.baseline?.record(this.context.settings, this.passed),
      ...(stopped && { stopped: true }),
      ...(fault && { fault }),
      ...(forRun.length > 0 && { notices: forRun }),
    };
    return watcher.originals.use(() => {
      const { channel, mode, runRoot } = this.options;
      const onlyWarns = mode === 'warn';
      this.lookup.close();
      this.platform.onFileEnd?.();
      runner.deliver(record, channel);
      const notices = [
        ...[...this.lookup.unmapped].map((file) => unmappedNotice(file, runRoot)),
        // An internal error has its own message.
        ...(stopped && stopped !== 'fault' && mode !== 'off'
          ? [stoppedNotice(stopped, runner.testFile, this.firstUnjudged, runRoot)]
          : []),
        ...(channel
          ? []
          : [...warningNotices(record, runRoot), ...excusedNotices(record, runRoot), ...notYetPrinted(forRun)]),
        ...(!channel && fault && onlyWarns ? [fault] : []),
      ];
      for (const notice of notices) this.platform.print(`${notice}\n\n`);
      return [...this.errorsFor(record.findings), ...(fault && !onlyWarns ? [faultError(runner.global, fault)] : [])];
    });
  }

  private judgeTest(period: Period, test: Test, { errors }: AttemptResult): TestRecord {
    const { id } = test;
    const { lookup, watcher } = this;
    markFatalMisuses(period, errors);
    const observations = this.observed?.period === period ? this.observed.observations : this.observe(period);
    const findings = this.judge.judgePeriod(period, observations);
    if (findings.some(isError)) this.runner.checkCalls?.('failing');
    if (errors.length === 0 || !watcher.keepsFailures) return { id, findings, hints: [], assertions: [] };
    const { channel = { root: this.options.runRoot } } = this.options;
    const assertions = this.platform.onDemand.explainFailure(period, errors, {
      locate: (site) => lookup.locate(site),
      nameOf: (double) => lookup.nameOf(double),
      lineOf: (site, method) => lookup.lineOf({ site, method, double: undefined }),
      sourceOf: (file) => lookup.sourceOf(file),
      channel,
    });
    return {
      id,
      findings,
      hints: hintsFor(period, errors, observations, this.judge, lookup, this.platform.onDemand),
      assertions: [...explanationsFor(period, errors), ...assertions],
    };
  }

  private judgeFile(): Pick<FileRecord, 'complete' | 'findings' | 'common' | 'commands' | 'fallbacks'> {
    const { judge, runner } = this;
    for (const period of this.timeline.outside.values()) judge.judgePeriod(period, this.observe(period));
    const incomplete = new Set<Block>();
    for (const test of runner.tests()) {
      if (!this.passed.has(test)) for (const block of test.block.outward) incomplete.add(block);
    }
    const complete = incomplete.size === 0;
    const findings = judge.judgeSharedLines(incomplete);
    runner.checkCalls?.(findings.some(isError) ? 'failing' : 'end');
    if (!this.watcher.keepsFailures) return { complete, findings, common: [] };
    const severity = this.settings.levels['unchecked-effect'];
    // A statement of the project is nothing that `fix` could edit.
    const recordsCommands = severity !== 'off' && !this.isForFix;
    return {
      complete,
      findings,
      common: complete ? judge.commonLines() : [],
      ...(recordsCommands && {
        commands: commandsRecord(this.senders.inFile.values(), severity, this.lookup, this.context.values),
      }),
      ...(this.fallbacks && { fallbacks: this.fallbacks.positions(this.lookup) }),
    };
  }

  private observe(period: Period): RuleObservation[] {
    if (this.watcher.needs('senders')) this.senders.add(period);
    const observations = observe(period, this.rules, this.context, (rule, line) =>
      this.judge.isSettled(rule, line, period),
    );
    // A library's mock object may create its doubles on first read, which can be after `lenient` was called.
    if (observations.some(({ double, violation }) => violation && !double?.exemption)) {
      for (const { lenientObjects } of [period, ...this.timeline.outside.values()]) {
        for (const target of lenientObjects) markLenient(this.watcher.recorder, target);
      }
    }
    return observations;
  }

  /** Returns `undefined` once the recording cannot be trusted. */
  private safely<T>(work: () => T): T | undefined {
    const { faults, originals } = this.watcher;
    if (this.timeline.isAmbiguous) faults.stopped ??= 'concurrent';
    return faults.stopped ? undefined : faults.attempt(() => originals.use(work));
  }

  private errorsFor(findings: readonly Finding[]): Error[] {
    return findings.filter(isError).map((finding) => findingError(this.runner.global, finding, this.options.runRoot));
  }
}
