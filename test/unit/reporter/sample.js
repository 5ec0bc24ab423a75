const tally = { failed: 0, passed: 0, skipped: 0, todo: 0 };
const snapshots = { failed: 0, passed: 0, written: 0, updated: 0, obsolete: 0, removed: 0 };

export const finding = (changes) => ({
  rule: 'unused-stub',
  category: 'stub',
  severity: 'error',
  double: 'rates.lookUp',
  file: 'test/price.test.ts',
  line: 12,
  column: 9,
  source: '  rates.lookUp.mockReturnValue(0.2);',
  testFile: 'test/price.test.ts',
  test: 'price > adds tax',
  message: 'rates.lookUp was given an answer that no call used.',
  remedy: 'Delete the answer.',
  ...changes,
});

export const failure = (changes) => ({
  category: 'error',
  double: null,
  file: 'test/price.test.ts',
  line: 40,
  column: 3,
  testFile: 'test/price.test.ts',
  test: 'price > rounds',
  message: 'Error: it broke',
  calls: [],
  hints: [],
  stack: [],
  ...changes,
});

export const report = (changes) => ({
  version: 1,
  findings: [],
  failures: [],
  lenient: {},
  totals: {
    files: { ...tally, passed: 1 },
    tests: { ...tally, passed: 2 },
    snapshots,
    filesWithoutSetup: 0,
    duration: 5,
  },
  faults: [],
  complete: true,
  interrupted: false,
  ...changes,
});
