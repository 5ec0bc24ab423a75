import { isAbsolute } from 'node:path';
import type { UserConsoleLog } from 'vitest';
import type { Reporter, TestCase, TestModule, TestRunEndReason, Vitest } from 'vitest/node';
import { fileFilters } from '../environment/vitest/run-state.ts';
import { CHANNEL_VARIABLE, type Channel } from '../findings/channel.ts';
import { counted } from '../values/words.ts';
import { exportRun } from './exported-run.ts';
import { resolveOptions, type ReporterOptions } from './options.ts';
import { publish } from './publish.ts';
import { buildReport } from './report/build.ts';
import { inertLine } from './terminal/inert.ts';
import { Progress } from './terminal/progress.ts';
import { styleFor, type Style } from './terminal/style.ts';
import { ConsoleFilter } from './vitest/console.ts';
import { unhandledError } from './vitest/errors.ts';
import { isFiltered } from './vitest/filters.ts';
import { fileOutcome } from './vitest/results.ts';
import { obsoleteSnapshots, snapshotTotals } from './vitest/snapshots.ts';

/** Vitest's reporters that show progress, console output and totals, by name or by class. */
const CONSOLE_REPORTER = /^(default|basic|verbose|dot|tree|agent|minimal)(Reporter)?$/i;

/** One instance serves all runs in watch mode, and keeps no state from a finished run. */
class VitestReporter implements Reporter {
  readonly #options: ReporterOptions;
  #vitest!: Vitest;
  #style!: Style;
  #console!: ConsoleFilter;
  #alone = true;
  #progress: Progress | undefined;
  #started = 0;
  readonly #ended = new Set<TestModule>();

  constructor(options?: ReporterOptions) {
    this.#options = resolveOptions(options);
  }

  onInit(vitest: Vitest): void {
    const { root, reporters, watch, ui, sequence } = vitest.config;
    const channel: Channel = { root, maxDiffLines: this.#options.maxDiffLines };
    process.env[CHANNEL_VARIABLE] = JSON.stringify(channel);
    this.#vitest = vitest;
    this.#style = styleFor(vitest.logger.outputStream, root);
    this.#console = new ConsoleFilter(vitest, this.#style);
    this.#alone = !reporters.some((each) =>
      CONSOLE_REPORTER.test(Array.isArray(each) ? each[0] : each.constructor.name),
    );
    const shuffled = sequence.shuffle || sequence.sequencer?.name === 'RandomSequencer';
    // The banner has the address of the UI and the seed of a shuffle.
    if (this.#alone && (watch || ui || shuffled)) vitest.logger.printBanner();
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
    this.#progress?.stop();
    const { config, logger, snapshot, state } = this.#vitest;
    if (this.#alone && modules.length + errors.length === 0) logger.printNoTestFound(fileFilters(this.#vitest));
    const files = modules.map(fileOutcome);
    const run = {
      files,
      unhandled: errors.map(unhandledError),
      snapshots: snapshotTotals(snapshot.summary),
      // With `--merge-reports`, the time is that of the slowest shard.
      duration: Math.max(performance.now() - this.#started, ...(state.blobs?.executionTimes ?? [])),
      filtered: await isFiltered(this.#vitest, files),
      // A file whose worker died has not ended.
      interrupted: reason === 'interrupted' || modules.some((module) => ['queued', 'pending'].includes(module.state())),
      shard: config.shard,
    };
    exportRun({ root: config.root, run });
    const destination = { root: config.root, stream: logger.outputStream, options: this.#options };
    const text = this.#alone
      ? { runnerLines: obsoleteSnapshots(snapshot.summary, this.#style) }
      : { withoutTotals: true };
    if (!publish(buildReport(run, config.root), destination, text)) process.exitCode = 1;
  }

  onWatcherStart(): void {
    if (!this.#alone) return;
    const failing = this.#vitest.state.getTestModules().filter((module) => !module.ok()).length;
    const state = failing > 0 ? `${counted(failing, 'test file')} failing. ` : '';
    this.#vitest.logger.log(`\n${state}Waiting for file changes. Press h for help, q to quit.`);
  }

  onWatcherRerun(_files: string[], trigger?: string): void {
    if (!this.#alone) return;
    const cause = trigger && isAbsolute(trigger) ? this.#style.path(trigger) : inertLine(trigger ?? '');
    this.#vitest.logger.clearFullScreen();
    this.#vitest.logger.log(`${this.#style.colors.cyan('RERUN')} ${cause}\n`);
  }

  onServerRestart(): void {
    if (this.#alone) this.#vitest.logger.log('\nRestarting Vitest.');
  }
}

// The published type does not mention Vitest's types, so it works with every version, and when only Jest is installed.
export default VitestReporter as new (options?: ReporterOptions) => { onInit(vitest: unknown): void };
