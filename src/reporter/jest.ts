import type {
  AggregatedResult,
  Config,
  Reporter,
  Test,
  TestCaseResult,
  TestContext,
  TestResult,
} from '@jest/reporters';
import { projectIdOf } from '../environment/jest/legacy.ts';
import { OriginalBuiltins } from '../environment/realm/original-builtins.ts';
import { exportRun } from './exported-run.ts';
import { errorFromStack } from './jest/errors.ts';
import { isFiltered } from './jest/filters.ts';
import { RecordDirectory } from './jest/record-directory.ts';
import { failedChecks, fileOutcome, snapshotTotals } from './jest/results.ts';
import { summaryLines } from './jest/summary.ts';
import { resolveOptions, type ReporterOptions } from './options.ts';
import type { FileOutcome } from './outcome.ts';
import { hasErrorOfRun, publish, type Destination } from './publish.ts';
import { buildReport } from './report/build.ts';
import { parseStack } from './stack.ts';
import { Progress } from './terminal/progress.ts';
import { styleFor, type Stream, type Style } from './terminal/style.ts';

/** Tests that run in this process can replace `write` and never restore it. */
const withOriginalWrite = (stream: NodeJS.WriteStream): Stream =>
  Object.assign(Object.create(stream) as Stream, { write: stream.write.bind(stream) });

/** Jest makes a new one for each run, in watch mode too. */
class JestReporter implements Reporter {
  readonly #config: Config.GlobalConfig;
  readonly #destination: Destination;
  readonly #style: Style;
  /** Tests that run in this process can also replace functions of `fs`. */
  readonly #originals = new OriginalBuiltins();
  readonly #files: FileOutcome[] = [];
  #records: RecordDirectory | undefined;
  #progress: Progress | undefined;
  #error: Error | undefined;

  constructor(config: Config.GlobalConfig, options?: ReporterOptions) {
    this.#config = config;
    // Standard output belongs to `--json`.
    this.#destination = {
      root: config.rootDir,
      stream: withOriginalWrite(process.stderr),
      options: resolveOptions(options),
    };
    this.#style = styleFor(process.stderr, config.rootDir);
  }

  onRunStart({ numTotalTestSuites }: AggregatedResult): void {
    const { root, stream, options } = this.#destination;
    this.#records = new RecordDirectory({ root, maxDiffLines: options.maxDiffLines });
    if (!this.#isBeside('default', 'agent')) this.#progress = new Progress(stream, this.#style, numTotalTestSuites);
  }

  onTestFileStart({ path }: Test): void {
    this.#progress?.fileStarted(path);
  }

  onTestCaseResult(_test: Test, { status }: TestCaseResult): void {
    this.#progress?.testEnded(status === 'failed');
  }

  onTestFileResult(test: Test, result: TestResult): void {
    this.#originals.use(() => this.#fileEnded(test, result));
  }

  onRunComplete(contexts: Set<TestContext>, results: AggregatedResult): void {
    this.#originals.use(() => this.#runEnded(contexts, results));
  }

  getLastError(): Error | undefined {
    return this.#error;
  }

  #fileEnded({ path, context: { config } }: Test, result: TestResult): void {
    const file = fileOutcome(result, config, this.#records?.take(projectIdOf(config), path));
    this.#files.push(file);
    for (const { type, origin, message } of result.console ?? []) {
      const { frames } = parseStack(origin);
      const [frame] = frames;
      const place = frame ? `${this.#style.path(frame.file)}:${frame.line}:${frame.column}` : this.#style.path(path);
      const traced = (type === 'warn' || type === 'error') && !this.#config.noStackTrace;
      this.#progress?.logged({
        kind: `console.${type}`,
        origin: place,
        text: message,
        frames: traced ? frames.slice(1) : [],
      });
    }
    this.#progress?.fileEnded(file);
  }

  #runEnded(contexts: Set<TestContext>, results: AggregatedResult): void {
    // With `--bail`, Jest can end a run more than once.
    if (!this.#records) return;
    this.#records.close();
    this.#records = undefined;
    this.#progress?.stop();
    const { shard } = this.#config;
    const crash = results.runExecError;
    const unfinishedFiles = Math.max(results.numTotalTestSuites - this.#files.length, 0);
    const run = {
      files: this.#files,
      unhandled: crash ? [{ testFile: null, error: errorFromStack(crash.stack || crash.message, crash) }] : [],
      failedChecks: failedChecks(results),
      snapshots: snapshotTotals(results),
      duration: Date.now() - results.startTime,
      filtered: isFiltered(this.#config),
      interrupted: results.wasInterrupted || unfinishedFiles > 0,
      unfinishedFiles,
      shard: shard && { index: shard.shardIndex, count: shard.shardCount },
    };
    exportRun({ root: this.#config.rootDir, run });
    const withoutTotals = this.#isBeside('default', 'agent', 'summary');
    const runnerLines = withoutTotals ? [] : summaryLines(contexts, results, this.#config);
    const report = buildReport(run, this.#config.rootDir);
    if (hasErrorOfRun(report)) this.#error = new Error('strict-doubles found a command that no test checks.');
    const written = publish(report, this.#destination, { withoutTotals, runnerLines });
    if (!written) this.#error = new Error('strict-doubles could not write the JSON report.');
  }

  #isBeside(...names: string[]): boolean {
    return this.#config.reporters?.some(([name]) => names.includes(name)) ?? false;
  }
}

export default JestReporter;
