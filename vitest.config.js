import { defaultExclude, defineConfig } from 'vitest/config';
import SlowestFirst from './test/support/slowest-first.js';

/** These files load most of `src` through the sample runner, so they share a worker and load it once. */
const SAMPLES = 'test/unit/{analysis,api,rules}/**/*.test.js';

export default defineConfig({
  test: {
    projects: [
      { extends: true, test: { name: 'samples', include: [SAMPLES], isolate: false } },
      {
        extends: true,
        test: { name: 'isolated', include: ['test/{unit,e2e}/**/*.test.js'], exclude: [...defaultExclude, SAMPLES] },
      },
    ],
    reporters: ['default', './test/support/closing-line.js'],
    // End-to-end tests start real runners.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: 2,
    sequence: { sequencer: SlowestFirst },
  },
});
