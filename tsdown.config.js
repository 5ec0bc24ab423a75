import { defineConfig } from 'tsdown';

const build = (format, entry, options) => ({
  entry,
  format,
  platform: 'node',
  target: 'node20',
  fixedExtension: true,
  shims: true,
  checks: { pluginTimings: false },
  outputOptions: { chunkFileNames: `shared-[hash].${format === 'esm' ? 'mjs' : 'cjs'}` },
  ...options,
});

// Jest takes the `require` export of a specifier, and Vitest the `import` export.
// An entry that a test loads shares no module with another entry of its build, so it imports no chunk that the test could mock.
export default defineConfig([
  build(
    ['esm', 'cjs'],
    { index: 'src/index.ts', environment: 'src/environment/index.ts' },
    { outputOptions: { exports: 'named' } },
  ),
  build('esm', { setup: 'src/setup/vitest.ts' }),
  build(
    'esm',
    {
      reporter: 'src/reporter/vitest.ts',
      'add-setup': 'src/environment/vitest/add-setup.ts',
      'list-projects': 'src/environment/vitest/list-projects.ts',
      cli: 'src/cli/main.ts',
    },
    { dts: { entry: ['src/reporter/vitest.ts'] } },
  ),
  build(
    'cjs',
    { setup: 'src/setup/jest.ts', loader: 'src/environment/realm/loader.ts' },
    // An early Jest cannot load `node:vm`, and would fail before the setup could say that it is too old.
    { dts: { entry: ['src/setup/jest.ts'] }, nodeProtocol: 'strip' },
  ),
  build(
    'cjs',
    { reporter: 'src/reporter/jest.ts', 'add-setup': 'src/environment/jest/add-setup.ts' },
    { dts: { entry: ['src/reporter/jest.ts'] } },
  ),
  // What runs in the private realm. Vitest compiles it anew for each test file, so it goes without comments.
  build(
    'cjs',
    { engine: 'src/setup/engine.ts', 'on-demand': 'src/setup/on-demand.ts' },
    { dts: false, outputOptions: { chunkFileNames: 'shared-[hash].cjs', comments: false } },
  ),
]);
