import { defineConfig } from 'vitest/config';
import SlowestFirst from './test/support/slowest-first.js';

export default defineConfig({
  test: {
    include: ['test/unit/**/*.test.js', 'test/e2e/**/*.test.js'],
    reporters: ['default', './test/support/closing-line.js'],
    // End-to-end tests start real runners.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: 2,
    sequence: { sequencer: SlowestFirst },
  },
});
