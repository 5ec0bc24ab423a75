import type { AggregatedResult, TestResult } from '@jest/reporters';
import { jestTestId, type FileRecord } from '../../findings/record.ts';
import type { FileOutcome, TestOutcome, ThrownError } from '../outcome.ts';
import type { SnapshotTotals } from '../report/report.ts';
import { errorFromStack, errorsOfFile, formattedCauses, NOT_AN_ERROR } from './errors.ts';

function testsOf(result: TestResult): TestOutcome[] {
  const causes = formattedCauses(result).values();
  const errorOf = (stack: string, details: unknown): ThrownError => {
    const detail = causes.next().value;
    const error = errorFromStack(stack, details);
    return detail && !error.text.startsWith(NOT_AN_ERROR) ? { detail, ...error } : error;
  };
  const seen = new Map<string, number>();
  return result.testResults.map(({ ancestorTitles, title, status, failureMessages, failureDetails }) => {
    const titles = [...ancestorTitles, title];
    const key = JSON.stringify(titles);
    const occurrence = seen.get(key) ?? 0;
    seen.set(key, occurrence + 1);
    return {
      id: jestTestId(titles, occurrence),
      name: titles.join(' > '),
      state: status === 'passed' || status === 'failed' || status === 'todo' ? status : 'skipped',
      errors: failureMessages.map((stack, index) => errorOf(String(stack), failureDetails?.[index])),
    };
  });
}

export function fileOutcome(
  result: TestResult,
  project: string | undefined,
  record: FileRecord | undefined,
): FileOutcome {
  const failed = result.numFailingTests > 0 || Boolean(result.testExecError);
  return {
    testFile: result.testFilePath,
    ...(project && { project }),
    state: failed ? 'failed' : result.skipped ? 'skipped' : 'passed',
    duration: result.perfStats.end - result.perfStats.start,
    tests: testsOf(result),
    errors: errorsOfFile(result).map((error) => ({ block: null, error })),
    record,
  };
}

export function snapshotTotals({ snapshot }: AggregatedResult): SnapshotTotals {
  return {
    failed: snapshot.unmatched,
    passed: snapshot.matched,
    written: snapshot.added,
    updated: snapshot.updated,
    obsolete: snapshot.didUpdate ? 0 : snapshot.unchecked,
    removed: snapshot.didUpdate ? snapshot.unchecked : 0,
  };
}
