import { defineConfig } from 'tsdown';

const shared = {
  platform: 'node',
  target: 'node20',
  fixedExtension: true,
  shims: true,
  checks: { pluginTimings: false },
};

// Entries that a test can load share no module with another entry of their build, so they import no chunk that it could mock.
export default defineConfig([
  {
    ...shared,
    entry: { index: 'src/index.ts', environment: 'src/environment/index.ts' },
    format: ['esm', 'cjs'],
    outputOptions: { exports: 'named' },
  },
  // Jest takes the `require` export of a specifier, and Vitest the `import` export.
  {
    ...shared,
    entry: {
      setup: 'src/setup/jest.ts',
      reporter: 'src/reporter/jest.ts',
      'add-setup': 'src/environment/jest/add-setup.ts',
    },
    format: 'cjs',
    dts: { entry: ['src/setup/jest.ts', 'src/reporter/jest.ts'] },
  },
  {
    ...shared,
    entry: {
      setup: 'src/setup/vitest.ts',
      reporter: 'src/reporter/vitest.ts',
      'add-setup': 'src/environment/vitest/add-setup.ts',
      cli: 'src/cli/main.ts',
    },
    format: 'esm',
    dts: { entry: ['src/setup/vitest.ts', 'src/reporter/vitest.ts'] },
  },
  // What runs in the private realm. Vitest compiles it anew for each test file, so it goes without comments.
  {
    ...shared,
    entry: {
      loader: 'src/environment/realm/loader.ts',
      engine: 'src/setup/engine.ts',
      'on-demand': 'src/setup/on-demand.ts',
    },
    format: 'cjs',
    dts: false,
    outputOptions: { comments: false },
  },
]);
