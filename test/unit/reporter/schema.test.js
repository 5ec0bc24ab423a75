// What is accepted as a stored report.
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { REPORT_SCHEMA } from '../../../src/reporter/report/schema.ts';
import { failure, finding, report } from './sample.js';

test.for([
  [{ shard: { index: 2, count: 2 } }, true],
  [{ shard: { index: 3, count: 2 } }, false],
  [{ shard: { index: 0, count: 2 } }, false],
  [{ shard: { index: 1, count: 1e9 } }, false],
  [{ lenient: { rule: 0 } }, true],
  [{ lenient: { rule: -1 } }, false],
  [{ lenient: { rule: 1.5 } }, false],
  [{ version: 2 }, false],
  [{ findings: [{ severity: 'error' }] }, false],
])('a report with %j is valid: %s', ([changes, isValid]) => {
  expect(v.is(REPORT_SCHEMA, report(changes))).toBe(isValid);
});

test('a report without its optional keys counts nothing, and is not complete', () => {
  expect(v.parse(REPORT_SCHEMA, { version: 1, findings: [] })).toMatchObject({
    ...{ failures: [], faults: [], lenient: {}, complete: false, interrupted: false },
    totals: { tests: { failed: 0, passed: 0 }, filesWithoutSetup: 0, duration: 0 },
  });
});

test("a shard's report is read whole, with the keys of a later version", () => {
  const later = { ofALaterVersion: true };
  const states = [{ key: 'a', finding: finding(), lenient: 'rule', baselined: true, command: 'unchecked' }];
  const stored = report({
    ...{ ...later, findings: [finding(later)], failures: [failure(later)] },
    ...{ commonLines: states, statements: { states, doubts: ['module a'] }, baseline: { findings: {}, unneeded: 1 } },
    totals: { ...report().totals, errors: 1, flaky: 2, expectedFailures: 3, commands: { ran: 5, checked: 4 } },
  });
  expect(v.parse(REPORT_SCHEMA, stored)).toEqual(stored);
});
