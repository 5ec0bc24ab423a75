import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import license from 'rollup-plugin-license';
import { globSync } from 'tinyglobby';
import { defineConfig } from 'tsdown';

const standIn = (name) => path.join(import.meta.dirname, `src/environment/browser/node/${name}.ts`);

/** What one build has cached about a file is of no use to another. */
const buildId = globSync('src/**/*.ts', { cwd: import.meta.dirname, absolute: true })
  .sort()
  .reduce((hash, file) => hash.update(fs.readFileSync(file)), createHash('sha256'))
  .digest('hex')
  .slice(0, 16);

/** For the bundles whose loading every run pays for. */
const quickToLoad = {
  name: 'quick-to-load',
  // A default import would have every member of Node's module copied, and then read through a getter.
  transform: (code) => code.replace(/^import (\w+) from ('node:\w+');$/gm, 'const $1 = require($2);'),
  // One other character doubles the size of the whole source in memory, and makes it slow to decode.
  generateBundle(_options, files) {
    const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
    for (const file of Object.values(files)) file.code &&= file.code.replace(/[^\0-\x7f]/g, escape);
  },
};

/** The bundles of the private realm, in the order in which they load. Each has only what those before it lack. */
const REALM_BUNDLES = ['engine', 'for-findings', 'on-demand'];

const build = (format, entry, options) => ({
  entry,
  format,
  platform: 'node',
  target: 'node20',
  fixedExtension: true,
  shims: true,
  define: { BUILD_ID: JSON.stringify(buildId) },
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
      browser: 'src/environment/browser/global-setup.ts',
      'replace-sources': 'src/audit/vitest-reporter.ts',
      'api-hooks': 'src/environment/vitest/api-hooks.ts',
      cli: 'src/cli/main.ts',
    },
    { dts: { entry: ['src/reporter/vitest.ts'] } },
  ),
  build(
    'cjs',
    { setup: 'src/setup/jest.ts', loader: 'src/environment/realm/loader.ts' },
    // An early Jest cannot load `node:vm`, and would fail before the setup could say that it is too old.
    { dts: { entry: ['src/setup/jest.ts'] }, nodeProtocol: 'strip', plugins: [quickToLoad] },
  ),
  build(
    'cjs',
    { reporter: 'src/reporter/jest-entry.ts', 'add-setup': 'src/environment/jest/add-setup.ts' },
    { dts: { entry: ['src/reporter/jest-entry.ts'] }, plugins: [quickToLoad] },
  ),
  build(
    'cjs',
    { 'jest-reporter': 'src/reporter/jest.ts' },
    { dts: false, outputOptions: { comments: false }, plugins: [quickToLoad] },
  ),
  // It loads in every Node process of a test script.
  build('cjs', { preload: 'src/project/preload/main.ts' }, { dts: false }),
  // What runs in the private realm. Vitest compiles it anew for each test file, so it goes without comments.
  build('cjs', Object.fromEntries(REALM_BUNDLES.map((name) => [name, `src/setup/${name}.ts`])), {
    dts: false,
    plugins: [quickToLoad],
    inputOptions: { preserveEntrySignatures: 'allow-extension' },
    outputOptions: {
      comments: false,
      codeSplitting: { groups: REALM_BUNDLES.map((name) => ({ name, test: new RegExp(`setup.${name}\\.ts$`) })) },
    },
  }),
  // A build of its own, so that it splits no chunk of the engine's.
  build('cjs', { audit: 'src/audit/worker/session.ts' }, { dts: false }),
  // The same engine for a browser: one script with its dependencies, and with stand-ins for Node's modules.
  build(
    'cjs',
    { 'page-engine': 'src/setup/page-engine.ts' },
    {
      dts: false,
      shims: false,
      deps: { alwaysBundle: [/./], onlyBundle: false },
      alias: {
        'node:buffer': standIn('buffer'),
        'node:fs': standIn('fs'),
        'node:module': standIn('module'),
        'node:os': standIn('os'),
        'node:path': 'pathe',
        'node:util/types': standIn('util-types'),
        'node:util': standIn('util'),
      },
      inputOptions: { platform: 'browser', transform: { inject: { process: [standIn('process'), 'default'] } } },
      outputOptions: { comments: false },
      plugins: [license({ thirdParty: { output: path.join(import.meta.dirname, 'dist/page-engine.licenses.txt') } })],
    },
  ),
]);
