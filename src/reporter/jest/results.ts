import type { AggregatedResult, Config, TestResult } from '@jest/reporters';
import { jestTestId, type FileRecord } from '../../findings/record.ts';
import type { FileOutcome, NestedError, TestOutcome } from '../outcome.ts';
import type { SnapshotTotals } from '../report/report.ts';
import { errorFromStack, errorsOfFile, formattedCauses } from './errors.ts';

/** Jest keeps the errors of earlier attempts only with `logErrorsBeforeRetry`. */
function retriesOf({ invocations = 1, retryReasons = [] }: TestResult['testResults'][number]): TestOutcome['retries'] {
  if (invocations <= 1) return undefined;
  return { count: invocations - 1, errors: retryReasons.map((stack) => errorFromStack(String(stack))) };
}

function testsOf({ testResults }: TestResult, causes: Iterator<NestedError[], undefined>): TestOutcome[] {
  const seen = new Map<string, number>();
  return testResults.map((test) => {
    const { ancestorTitles, title, status, failureMessages, failureDetails } = test;
    const titles = [...ancestorTitles, title];
    const key = JSON.stringify(titles);
    const occurrence = seen.get(key) ?? 0;
    seen.set(key, occurrence + 1);
    return {
      id: jestTestId(titles, occurrence),
      name: titles.join(' > '),
      state: status === 'passed' || status === 'failed' || status === 'todo' ? status : 'skipped',
      errors: failureMessages.map((stack, index) =>
        errorFromStack(String(stack), failureDetails?.[index], causes.next().value),
      ),
      retries: retriesOf(test),
      expectedToFail: test.failing,
    };
  });
}

export function fileOutcome(
  result: TestResult,
  { displayName, rootDir }: Config.ProjectConfig,
  record: FileRecord | undefined,
): FileOutcome {
  const failed = result.numFailingTests > 0 || Boolean(result.testExecError);
  const causes = formattedCauses(result, rootDir).values();
  const tests = testsOf(result, causes);
  return {
    testFile: result.testFilePath,
    ...(displayName?.name && { project: displayName.name }),
    state: failed ? 'failed' : result.skipped ? 'skipped' : 'passed',
    duration: result.perfStats.end - result.perfStats.start,
    heap: result.memoryUsage,
    tests,
    errors: errorsOfFile(result, [...causes]).map((error) => ({ block: null, error })),
    record,
  };
}

export function failedChecks({ snapshot }: AggregatedResult): string[] {
  const hasObsolete = snapshot.failure && snapshot.unchecked + snapshot.filesRemoved > 0;
  return hasObsolete ? ['Jest fails a run that has obsolete snapshots.'] : [];
}

export function snapshotTotals({ snapshot }: AggregatedResult): SnapshotTotals {
  return {
    failed: snapshot.unmatched,
    passed: snapshot.matched,
    written: snapshot.added,
    updated: snapshot.updated,
    obsolete: snapshot.didUpdate ? 0 : snapshot.unchecked,
    removed: snapshot.didUpdate ? snapshot.unchecked : 0,
    ...(!snapshot.didUpdate && snapshot.filesRemoved > 0 && { obsoleteFiles: snapshot.filesRemoved }),
  };
}
