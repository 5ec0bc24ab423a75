import { expect, test } from 'vitest';
import { PLAIN } from '../../../src/reporter/terminal/style.ts';
import { obsoleteSnapshots } from '../../../src/reporter/vitest/snapshots.ts';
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

test('after a clean run, only the keys are told', () => {
  const state = { getTestModules: () => [{ ok: () => true }], getUnhandledErrors: () => [] };
  expect(waitingLines({ state, snapshot: { summary: { unmatched: 0 } } }, new Set(), PLAIN)).toEqual([
    '',
    'Waiting for file changes. Press h for help, q to quit.',
  ]);
});

test.for([
  [false, 'Obsolete snapshots, which `vitest -u` removes:'],
  [true, 'Removed snapshots:'],
])('snapshots that no test uses are named, after an update: %s', ([didUpdate, title]) => {
  const summary = { didUpdate, filesRemovedList: ['a.snap'], uncheckedKeysByFile: [{ filePath: 'b.js', keys: ['c'] }] };
  expect(obsoleteSnapshots(summary, PLAIN)).toEqual([title, '  a.snap', '  b.js › c']);
  expect(obsoleteSnapshots({ didUpdate, filesRemovedList: [], uncheckedKeysByFile: [] }, PLAIN)).toEqual([]);
});
