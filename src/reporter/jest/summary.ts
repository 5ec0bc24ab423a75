import { createRequire } from 'node:module';
import type { AggregatedResult, Config, SummaryReporter, TestContext } from '@jest/reporters';
import { withoutColour } from '../../findings/fingerprint.ts';
import { inertLines } from '../terminal/inert.ts';

/** The copy that the running Jest has. Under pnpm, only Jest's own packages can resolve it. */
function summaryReporterClass(): typeof SummaryReporter | undefined {
  const loaded = Object.keys(createRequire(import.meta.url).cache);
  const core = loaded.find((file) => /[\\/]@jest[\\/]core[\\/]/.test(file));
  if (!core) return undefined;
  return (createRequire(core)('@jest/reporters') as { SummaryReporter: typeof SummaryReporter }).SummaryReporter;
}

/** What Jest's own summary says beside its totals: the state of the snapshots, the seed, and the filters of the run. */
export function summaryLines(
  contexts: Set<TestContext>,
  results: AggregatedResult,
  config: Config.GlobalConfig,
): string[] {
  const Reporter = summaryReporterClass();
  if (!Reporter) return [];
  const messages: string[] = [];
  const reporter = Object.assign(new Reporter(config), { log: (text: string) => messages.push(withoutColour(text)) });
  // Told that nothing failed, it logs only the snapshot summary, and then the totals as its last message.
  reporter.onRunComplete(contexts, { ...results, numFailedTests: 0, numRuntimeErrorTestSuites: 0 });
  const beside = messages.pop()?.match(/^(Seed:|Ran all test suites ).*/gm) ?? [];
  return [...messages.filter(Boolean), ...beside.map((line) => line.replace(/ +/, ' '))].flatMap(inertLines);
}
