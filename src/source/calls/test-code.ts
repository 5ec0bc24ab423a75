// Tells the helpers of tests from the project's own code.
import type { SourceFile } from '../parsing/source-file.ts';

const TEST_PATH =
  /(^|\/)(__\w+__|(tests?|specs?|e2e|mocks?|fixtures?|testing|test-?(utils?|helpers?))(\.\w+$|\/))|[.-](test|spec|mocks?|fixtures?|stories)\.\w+$/i;
const USES_RUNNER = /\b(jest|vi)\.(fn|spyOn|mock\w*)\(|['"](vitest|@jest\/globals|@testing-library\/[\w-]+)['"]/;

/** `path` is the file's own, from the root of the run. */
export const isTestCode = (source: SourceFile, path: string): boolean =>
  TEST_PATH.test(path) || USES_RUNNER.test(source.text);
