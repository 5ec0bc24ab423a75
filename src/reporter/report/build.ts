import { doubtAbout } from '../../analysis/whole-run/doubts.ts';
import type { RunContext } from '../../analysis/whole-run/verdicts.ts';
import { cacheFolder } from '../../config/cache-folder.ts';
import { FactCache } from '../../config/fact-cache.ts';
import { Sources } from '../../source/parsing/sources.ts';
import type { FileOutcome, RunOutcome } from '../outcome.ts';
import { addBaselineTotals, baselineTotals, CommonClaims, reviewBaselines, type BaselineReview } from './baselines.ts';
import { totalsOf } from './common-lines.ts';
import { addCounts, countStates, withoutZeros } from './counts.ts';
import { failuresOf, isFault, isFinding, reportFailure } from './failures.ts';
import { findingsOf, listExcused, reportFinding } from './findings.ts';
import { inReportOrder, listNotices, listUnchecked, uncheckedIn } from './lists.ts';
import { Places } from './places.ts';
import { REPORT_VERSION, type Report } from './report.ts';
import { isComplete, judgeWholeRun } from './whole-run.ts';

function faultsOf(file: FileOutcome): string[] {
  if (file.record?.fault) return [file.record.fault];
  const errors = [...file.errors.map(({ error }) => error), ...file.tests.flatMap((test) => test.errors)];
  return errors.filter(isFault).map(({ text }) => text.replace(/^\w+: /, ''));
}

/** The runner starts no hook in a file whose tests are all skipped, so such a file says nothing about the setup. */
const ranWithoutSetup = (file: FileOutcome): boolean =>
  !file.record &&
  !file.static &&
  !file.abandoned &&
  !file.host &&
  file.tests.some(({ state }) => state === 'passed' || state === 'failed');

function rareCounts({ files, unhandled, failedChecks = [] }: RunOutcome): Record<string, number> {
  const passed = files.flatMap(({ tests }) => tests).filter(({ state }) => state === 'passed');
  const ofFiles = files.flatMap(({ errors }) => errors).filter(({ error }) => !isFinding(error));
  return withoutZeros({
    errors: ofFiles.length + unhandled.length + failedChecks.length,
    flaky: passed.filter(({ retries }) => retries).length,
    expectedFailures: passed.filter(({ expectedToFail }) => expectedToFail).length,
  });
}

export const buildReport = (run: RunOutcome, root: string): Report => judgeRun(run, root).report;

export function judgeRun(run: RunOutcome, root: string): { report: Report; baselines: BaselineReview[] } {
  const places = new Places(root);
  const { files } = run;
  const failures = [
    ...files.flatMap((file) => failuresOf(file, places)),
    ...run.unhandled.map(({ testFile, error }) => reportFailure(error, { testFile, test: null }, places)),
  ];
  const findings = files.flatMap((file) => findingsOf(file).map((found) => reportFinding(found, file.project, places)));
  const passed = failures.length === 0 && !run.filtered && !run.interrupted;
  const complete = passed && files.every(isComplete);
  const failedChecks = (run.failedChecks ?? []).map((text) =>
    reportFailure({ text, frames: [], assertion: false }, { testFile: null, test: null }, places),
  );
  const { shard } = run;
  // Common lines are judged when the shards are merged, unless there is only one.
  const awaitsMerge = shard !== undefined && shard.count > 1;
  const sources = new Sources(FactCache.in(cacheFolder()));
  const claims = new CommonClaims(sources, !awaitsMerge);
  const context: RunContext = {
    sourceOf: (file) => sources.get(file),
    isBaselined: (finding, { record }) => claims.holdsBack(finding, record),
  };
  const { commonLines, statements, excused } = judgeWholeRun(run, passed, context, places);
  const common = awaitsMerge ? totalsOf([], []) : totalsOf(commonLines, statements ? [statements] : []);
  const doubts = new Set(statements?.doubts);
  const baselines = reviewBaselines(run, claims, places, ({ rule, file, double = '' }) =>
    rule === 'unchecked-effect' ? statements !== undefined && !doubtAbout(doubts, file, double) : complete,
  );
  sources.save();
  const allExcused = [...files.flatMap(({ record }) => record?.excused ?? []), ...excused].map((line) => ({
    ...line,
    ...places.position(line),
  }));
  // An interrupted file never delivers its record, and neither does a setup that was switched off.
  const recordsDue = !run.interrupted && process.env.STRICT_DOUBLES?.trim() !== 'off';
  const report: Report = {
    version: REPORT_VERSION,
    findings: inReportOrder([...findings, ...common.findings]),
    failures: inReportOrder([...failures, ...failedChecks]),
    lenient: addCounts([...files.map(({ record }) => record?.lenient ?? {}), common.lenient]),
    ...addBaselineTotals(baselineTotals(baselines), common.baselined),
    totals: {
      files: { ...countStates(files), ...withoutZeros({ unfinished: run.unfinishedFiles }) },
      tests: countStates(files.flatMap((file) => file.tests)),
      snapshots: run.snapshots,
      ...rareCounts(run),
      ...(common.commands && { commands: common.commands }),
      filesWithoutSetup: recordsDue ? files.filter(ranWithoutSetup).length : 0,
      duration: Math.round(run.duration),
    },
    faults: [...new Set(files.flatMap(faultsOf))].sort(),
    complete,
    interrupted: run.interrupted,
    ...listUnchecked(recordsDue ? uncheckedIn(files) : []),
    ...listNotices(files.flatMap(({ record }) => record?.notices ?? [])),
    ...(shard && { shard }),
    ...(awaitsMerge && { commonLines, statements }),
    ...(files.some(({ record }) => record?.excused) && { excused: listExcused(allExcused) }),
  };
  return { report, baselines };
}
