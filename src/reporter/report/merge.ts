import { addBaselineTotals } from './baselines.ts';
import { totalsOf } from './common-lines.ts';
import { addCounts, withoutZeros } from './counts.ts';
import { listExcused } from './findings.ts';
import { inReportOrder, listNotices, listUnchecked } from './lists.ts';
import { REPORT_VERSION, type Report, type Shard, type Totals } from './report.ts';

function missingShards(reports: readonly Report[]): Shard[] {
  const shards = reports.flatMap(({ shard }) => shard ?? []);
  const count = shards[0]?.count ?? 0;
  const given = new Set(shards.map(({ index }) => index));
  const missing = Array.from({ length: count }, (_, at) => ({ index: at + 1, count }));
  return [
    ...missing.filter(({ index }) => !given.has(index)),
    ...reports.flatMap((report) => report.missingShards ?? []),
  ];
}

function addTotals(all: readonly Totals[]): Totals {
  return {
    files: addCounts(all.map(({ files }) => files)),
    tests: addCounts(all.map(({ tests }) => tests)),
    snapshots: addCounts(all.map(({ snapshots }) => snapshots)),
    ...addCounts(all.map(({ errors, flaky, expectedFailures }) => withoutZeros({ errors, flaky, expectedFailures }))),
    filesWithoutSetup: all.reduce((sum, totals) => sum + totals.filesWithoutSetup, 0),
    // Shards run in parallel.
    duration: Math.max(...all.map(({ duration }) => duration)),
  };
}

/** The report that a single run of all the tests would have produced. No shard may appear twice. */
export function mergeReports(reports: readonly Report[]): Report {
  const missing = missingShards(reports);
  const complete = missing.length === 0 && reports.every((report) => report.complete);
  const statements = reports.flatMap((report) => report.statements ?? []);
  const common = totalsOf(
    complete ? reports.flatMap((report) => report.commonLines ?? []) : [],
    missing.length === 0 && statements.length === reports.length ? statements : [],
  );
  const commands = [
    ...reports.flatMap(({ totals }) => totals.commands ?? []),
    ...(common.commands ? [common.commands] : []),
  ];
  return {
    version: REPORT_VERSION,
    findings: inReportOrder([...reports.flatMap((report) => report.findings), ...common.findings]),
    failures: inReportOrder(reports.flatMap((report) => report.failures)),
    lenient: addCounts([...reports.map((report) => report.lenient), common.lenient]),
    ...addBaselineTotals(
      reports.flatMap((report) => report.baseline ?? []),
      common.baselined,
    ),
    totals: {
      ...addTotals(reports.map((report) => report.totals)),
      ...(commands.length > 0 && { commands: addCounts(commands) }),
    },
    faults: [...new Set(reports.flatMap((report) => report.faults))].sort(),
    complete,
    interrupted: reports.some((report) => report.interrupted),
    ...listUnchecked(reports.flatMap((report) => report.unchecked ?? [])),
    ...listNotices(reports.flatMap((report) => report.notices ?? [])),
    ...(reports.some(({ excused }) => excused) && {
      excused: listExcused(reports.flatMap(({ excused = [] }) => excused)),
    }),
    ...(missing.length > 0 && { missingShards: missing }),
  };
}
