import { beforeAll, describe, expect, test } from 'vitest';
import { caseFiles, GROUPS, runCases, testFilesIn } from '../support/cases.js';
import { RUNNERS } from '../support/project.js';

// To run a part: CASES=core npx vitest run test/e2e/cases.test.js -t jest30
const named = process.env.CASES?.split(',');

/** Groups that would only repeat the run under the next major, whose doubles are hooked in the same way. */
const REPEATED = { jest29: ['strict'], vitest4: ['api', 'strict'] };

describe.each(RUNNERS)('%s', (runner) => {
  const files = caseFiles(runner, named ?? GROUPS.filter((group) => !REPEATED[runner]?.includes(group)));
  let outcome;
  beforeAll(async () => {
    outcome = await runCases(runner, files);
  });

  test.each(testFilesIn(files))('%s', (name) => {
    expect(outcome.actual[name]).toEqual(outcome.expected[name]);
  });
});
