import { expect, test } from 'vitest';
import { PLAIN } from '../../../src/reporter/terminal/style.ts';
import { rerunLines, waitingLines } from '../../../src/reporter/vitest/watch.ts';

test('a rerun names its trigger and the filters in force', () => {
  const vitest = { filenamePattern: ['cart'], configOverride: { testNamePattern: /adds/ } };
  expect(rerunLines(vitest, 'change pattern', PLAIN)).toEqual([
    'RERUN change pattern',
    'Filename pattern: cart',
    'Test name pattern: /adds/',
    '',
  ]);
});

test('between runs, all that still fails is told', () => {
  const modules = ['old.test.js', 'new.test.js'].map((moduleId) => ({ moduleId, ok: () => false }));
  const vitest = {
    state: { getTestModules: () => modules, getUnhandledErrors: () => [new Error('late')] },
    snapshot: { summary: { unmatched: 1 } },
  };
  expect(waitingLines(vitest, new Set(['new.test.js']), PLAIN)).toEqual([
    '',
    'FAIL old.test.js (in an earlier run)',
    '2 test files failing. 1 unhandled error. Waiting for file changes. Press u to update snapshots, h for help, q to quit.',
  ]);
});
