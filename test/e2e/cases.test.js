import { beforeAll, describe, expect, test } from 'vitest';
import { caseFiles, GROUPS, runCases, testFilesIn } from '../support/cases.js';
import { RUNNERS } from '../support/project.js';

// To run a part: CASES=core npx vitest run test/e2e/cases.test.js -t jest30
const groups = process.env.CASES?.split(',') ?? GROUPS;

describe.each(RUNNERS)('%s', (runner) => {
  const files = caseFiles(runner, groups);
  let outcome;
  beforeAll(async () => {
    outcome = await runCases(runner, files);
  });

  test.each(testFilesIn(files))('%s', (name) => {
    expect(outcome.actual[name]).toEqual(outcome.expected[name]);
  });
});
