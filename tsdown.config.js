import { defineConfig } from 'tsdown';

// One build an entry: with no shared chunk, an entry that a runner loads pulls in nothing that a test could mock.
const build = (name, source, format, dts = true) => ({
  entry: { [name]: source },
  format,
  dts,
  platform: 'node',
  target: 'node20',
  fixedExtension: true,
  shims: true,
  clean: false,
  checks: { pluginTimings: false },
  outputOptions: { codeSplitting: false, exports: name === 'environment' ? 'named' : 'auto' },
});

export default defineConfig([
  build('index', 'src/index.ts', ['esm', 'cjs']),
  // Jest takes the `require` export of a specifier, and Vitest the `import` export.
  build('setup', 'src/setup/jest.ts', 'cjs'),
  build('setup', 'src/setup/vitest.ts', 'esm'),
  build('environment', 'src/setup/jest-environment.ts', ['esm', 'cjs']),
  build('reporter', 'src/reporter/jest.ts', 'cjs'),
  build('reporter', 'src/reporter/vitest.ts', 'esm'),
  build('cli', 'src/cli/main.ts', 'esm', false),
  // The command hands these to the runner, beside the reporter.
  build('add-setup', 'src/environment/jest/add-setup.ts', 'cjs', false),
  build('add-setup', 'src/environment/vitest/add-setup.ts', 'esm', false),
  // These run in a private realm, the last two only when a test uses the API or there is something to say.
  build('loader', 'src/realm/loader.ts', 'cjs', false),
  build('engine', 'src/setup/engine.ts', 'cjs', false),
  build('doubles', 'src/doubles/workshop.ts', 'cjs', false),
  build('explain', 'src/explain/index.ts', 'cjs', false),
]);
