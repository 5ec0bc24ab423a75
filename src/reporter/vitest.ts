import type { UserConsoleLog } from 'vitest';
import type { Reporter, TestCase, TestModule, TestProject, TestRunEndReason, Vitest } from 'vitest/node';
import { serveBrowser } from '../environment/browser/server.ts';
import { defaultSummaries } from '../environment/vitest/default-summaries.ts';
import { adaptToVersion } from '../environment/vitest/legacy-reporting.ts';
import { fileFilters } from '../environment/vitest/run-state.ts';
import { CHANNEL_VARIABLE, type Channel } from '../findings/channel.ts';
import { exportRun } from './exported-run.ts';
import { resolveOptions, type ReporterOptions } from './options.ts';
import { hasErrorOfRun, publish } from './publish.ts';
import { buildReport } from './report/build.ts';
import { inertLines, withoutCommands } from './terminal/inert.ts';
import { Progress } from './terminal/progress.ts';
import { styleFor, type Style } from './terminal/style.ts';
import { ConsoleFilter } from './vitest/console.ts';
import { unhandledError } from './vitest/errors.ts';
import { isFiltered } from './vitest/filters.ts';
import { fileOutcome, hasEnded } from './vitest/results.ts';
import { obsoleteSnapshots, snapshotTotals } from './vitest/snapshots.ts';
import { rerunLines, waitingLines } from './vitest/watch.ts';

/** Vitest's reporters that show progress, console output and totals, by name or by class. */
const CONSOLE_REPORTER = /^(default|basic|verbose|dot|tree|agent|minimal)(Reporter)?$/i;

/** One instance serves all runs in watch mode, and keeps no results from a finished run. */
class VitestReporter implements Reporter {
  readonly #options: ReporterOptions;
  #vitest!: Vitest;
  #style!: Style;
  #console!: ConsoleFilter;
  #alone = true;
  #progress: Progress | undefined;
  #started = 0;
  #lastRun = new Set<string>();
  readonly #ended = new Set<TestModule>();

  constructor(options?: ReporterOptions) {
    this.#options = resolveOptions(options);
  }

  onInit(given: Vitest): void {
    const vitest = adaptToVersion(this, given);
    const { root, reporters, watch, ui, api, sequence } = vitest.config;
    const channel: Channel = { root, maxDiffLines: this.#options.maxDiffLines };
    process.env[CHANNEL_VARIABLE] = JSON.stringify(channel);
    this.#vitest = vitest;
    this.#style = styleFor(vitest.logger.outputStream, root);
    this.#console = new ConsoleFilter(vitest, this.#style);
    this.#alone = !reporters.some((each) =>
      CONSOLE_REPORTER.test(Array.isArray(each) ? each[0] : each.constructor.name),
    );
    const shuffled = sequence.shuffle || sequence.sequencer?.name === 'RandomSequencer';
    // The banner has the address of the UI or the API, and the seed of a shuffle.
    if (this.#alone && (watch || ui || api?.port || shuffled)) vitest.logger.printBanner();
  }

  onBrowserInit(project: TestProject): void {
    serveBrowser(project);
  }

  onTestRunStart(specifications: readonly unknown[]): void {
    this.#started = performance.now();
    this.#progress?.stop();
    if (!this.#alone) return;
    // Vitest announces the files of all shards.
    const fileCount = Math.ceil(specifications.length / (this.#vitest.config.shard?.count ?? 1));
    this.#progress = new Progress(this.#vitest.logger.outputStream, this.#style, fileCount);
  }

  onTestModuleQueued({ moduleId }: TestModule): void {
    this.#progress?.fileStarted(moduleId);
  }

  onTestCaseResult(test: TestCase): void {
    this.#progress?.testEnded(!test.ok());
  }

  onUserConsoleLog(log: UserConsoleLog): void {
    if (this.#alone) for (const entry of this.#console.admit(log)) this.#progress?.logged(entry);
  }

  onTestModuleEnd(module: TestModule): void {
    this.#ended.add(module);
    for (const entry of this.#console.release(module)) this.#progress?.logged(entry);
    this.#progress?.fileEnded(fileOutcome(module));
  }

  async onTestRunEnd(
    modules: readonly TestModule[],
    errors: readonly unknown[],
    reason: TestRunEndReason,
  ): Promise<void> {
    // Vitest 3 does not announce the end of a file that did not load.
    for (const module of modules) if (!module.ok() && !this.#ended.has(module)) this.onTestModuleEnd(module);
    this.#ended.clear();
    const files = modules.map((module) => fileOutcome(module, reason !== 'interrupted' && !hasEnded(module)));
    for (const file of files) if (file.abandoned) this.#progress?.fileEnded(file);
    this.#lastRun = new Set(files.map(({ testFile }) => testFile));
    this.#progress?.stop();
    const { config, logger, snapshot, state } = this.#vitest;
    if (this.#alone && modules.length + errors.length === 0) logger.printNoTestFound(fileFilters(this.#vitest));
    const summaries = this.#alone ? await defaultSummaries(this.#vitest) : { text: '', failedChecks: [] };
    const run = {
      files,
      unhandled: errors.map((error) => unhandledError(error, config)),
      failedChecks: summaries.failedChecks,
      snapshots: snapshotTotals(snapshot.summary),
      // With `--merge-reports`, the time is that of the slowest shard.
      duration: Math.max(performance.now() - this.#started, ...(state.blobs?.executionTimes ?? [])),
      filtered: await isFiltered(this.#vitest, files),
      interrupted: reason === 'interrupted' || !modules.every(hasEnded),
      shard: config.shard,
    };
    exportRun({ root: config.root, run });
    const destination = { root: config.root, stream: logger.outputStream, options: this.#options };
    const runnerLines = [
      ...(summaries.text ? inertLines(summaries.text) : []),
      ...obsoleteSnapshots(snapshot.summary, this.#style),
    ];
    const text = this.#alone ? { runnerLines } : { withoutTotals: true };
    const report = buildReport(run, config.root);
    if (!publish(report, destination, text) || hasErrorOfRun(report)) process.exitCode = 1;
  }

  onWatcherStart(): void {
    this.#log(waitingLines(this.#vitest, this.#lastRun, this.#style));
  }

  onWatcherRerun(_files: string[], trigger = ''): void {
    if (this.#alone) this.#vitest.logger.clearFullScreen();
    this.#log(rerunLines(this.#vitest, trigger, this.#style));
  }

  onTestRemoved(file = ''): void {
    this.#log([`Removed ${this.#style.path(file)}`]);
  }

  onServerRestart(reason?: string): void {
    this.#log(['', `Restarting Vitest${reason === 'config' ? ', since its config changed' : ''}.`]);
  }

  #log(lines: string[]): void {
    if (this.#alone) this.#vitest.logger.log(withoutCommands(lines.join('\n')));
  }
}

// The published type does not mention Vitest's types, so it works with every version, and when only Jest is installed.
export default VitestReporter as new (options?: ReporterOptions) => { onInit(vitest: unknown): void };
