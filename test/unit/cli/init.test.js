import path from 'node:path';
import { expect, test } from 'vitest';
import { changesFor } from '../../../src/cli/init/changes.ts';
import { scratch } from '../../support/scratch.js';
import { writeInside } from '../../support/write-inside.js';

/** What `init` writes or refuses, by file. It also checks that a second run would write nothing. */
function init(runner, files, args = []) {
  const folder = scratch(files);
  const changes = changesFor({ runner, folder, args });
  for (const { file, content } of changes) if (content) writeInside(folder, file, content);
  expect(changesFor({ runner, folder, args }).filter(({ content }) => content)).toEqual([]);
  const named = changes.map(({ file, content, unclear }) => [
    path.relative(folder, file).replaceAll('\\', '/'),
    unclear ?? content?.toString().replaceAll('strict-doubles/', '§'),
  ]);
  return Object.fromEntries(named);
}

const BOTH = "setupFiles: ['§setup'], reporters: ['§reporter']";

test.each([
  [
    'package.json',
    '{\n\t"name": "a"\n}\n',
    '{\n\t"name": "a",\n\t"jest": {\n\t\t"setupFiles": ["§setup"],\n\t\t"reporters": ["§reporter"]\n\t}\n}\n',
  ],
  [
    'package.json',
    '\uFEFF{\r\n  "jest": {\r\n    "setupFiles": [\r\n      "./a.js"\r\n    ]\r\n  }\r\n}',
    '\uFEFF{\r\n  "jest": {\r\n    "setupFiles": [\r\n      "§setup",\r\n      "./a.js"\r\n    ],\r\n    "reporters": ["§reporter"]\r\n  }\r\n}',
  ],
  [
    'jest.config.json',
    '{ "reporters": ["default", ["jest-junit", {}]], "setupFiles": [] }',
    '{ "reporters": ["default", ["jest-junit", {}], "§reporter"], "setupFiles": ["§setup"] }',
  ],
  [
    'jest.config.js',
    'module.exports = {\n    preset: "a" // why, oh why\n    // verbose: true,\n};',
    'module.exports = {\n    preset: "a", // why, oh why\n    // verbose: true,\n    setupFiles: ["§setup"],\n    reporters: ["§reporter"]\n};',
  ],
  [
    'jest.config.ts',
    'const config: Config = {\n  // nothing yet\n};\nexport default config;',
    "const config: Config = {\n  // nothing yet\n  setupFiles: ['§setup'],\n  reporters: ['§reporter'],\n};\nexport default config;",
  ],
  [
    'jest.config.mjs',
    'export default async () => { const own = { ...createDefaultPreset() }; return createJestConfig(own); };',
    `export default async () => { const own = { ...createDefaultPreset(), ${BOTH} }; return createJestConfig(own); };`,
  ],
  [
    'jest.config.cjs',
    "const setupFiles = ['a']; module.exports = { setupFiles, reporters: ci ? ['b'] : [...c] };",
    "const setupFiles = ['§setup', 'a']; module.exports = { setupFiles, reporters: ci ? ['b', '§reporter'] : [...c, '§reporter'] };",
  ],
  [
    'jest.config.js',
    "const base = { setupFiles: ['a'] }; module.exports = { projects: [{ ...base }, { ...base }, { b: (1) }] };",
    "const base = { setupFiles: ['§setup', 'a'] }; module.exports = { projects: [{ ...base }, { ...base }, { b: (1), setupFiles: ['§setup'] }], reporters: ['§reporter'] };",
  ],
  [
    'jest.config.js',
    "module.exports = { setupFilesAfterEnv: ['strict-doubles/setup'], reporters: [['strict-doubles/reporter', {}]] };",
    undefined,
  ],
  [
    'vitest.config.ts',
    "export default defineConfig(({ mode }) => ({ test: { setupFiles: './a.ts', reporters: 'dot' } satisfies X }));",
    "export default defineConfig(({ mode }) => ({ test: { setupFiles: ['§setup', './a.ts'], reporters: ['dot', '§reporter'] } satisfies X }));",
  ],
  [
    'vitest.config.js',
    'export default mergeConfig(base, defineConfig({ test: { globals: true } }));',
    `export default mergeConfig(base, defineConfig({ test: { globals: true, ${BOTH} } }));`,
  ],
  [
    'vite.config.ts',
    'export default defineConfig({\n  plugins: [],\n});',
    `/// <reference types="vitest/config" />\nexport default defineConfig({\n  plugins: [],\n  test: {\n    setupFiles: ['§setup'],\n    reporters: ['§reporter'],\n  },\n});`,
  ],
  ['jest.config.js', 'module.exports = { ...require("./base"), a: 1 };', '"setupFiles" may be set by other code'],
  [
    'jest.config.js',
    'const c = {}; if (ci) c.reporters = []; module.exports = c;',
    '"reporters" may be set by other code',
  ],
  ['jest.config.js', 'module.exports = { setupFiles: base.setupFiles };', '"setupFiles" is not written out as a list'],
  ['jest.config.js', 'module.exports = makeConfig({});', 'the config is not written out in it'],
  ['jest.config.js', 'module.exports = {', 'it cannot be parsed'],
  ['vitest.config.js', 'export default { test: shared };', '"test" is not written out in it'],
])('%s: %j', (name, before, after) => {
  expect(init(name.startsWith('vite') ? 'vitest' : 'jest', { [name]: before })).toEqual({ [name]: after });
});

test('projects that are named by a path or a glob get the setup in their own configs', () => {
  const files = {
    'jest.config.js': "module.exports = { projects: ['<rootDir>/packages/*', 'e2e (slow)\\\\jest.js'] };",
    'packages/README.md': '',
    'packages/a/package.json': '{ "name": "a" }',
    'packages/b/jest.config.js': 'module.exports = shared();',
    'e2e (slow)/jest.js': 'module.exports = { a: 1 };',
  };
  expect(init('jest', files)).toEqual({
    'jest.config.js': files['jest.config.js'].replace(' };', ", reporters: ['§reporter'] };"),
    'packages/a/package.json': '{ "name": "a", "jest": { "setupFiles": ["§setup"] } }',
    'packages/b/jest.config.js': 'the config is not written out in it',
    'e2e (slow)/jest.js': "module.exports = { a: 1, setupFiles: ['§setup'] };",
  });
});

test("Vitest's workspace file is followed, and a config is made where there is none", () => {
  expect(init('vitest', { 'vitest.workspace.js': 'export default defineWorkspace([{ test: { a: 1 } }]);' })).toEqual({
    'vitest.workspace.js': "export default defineWorkspace([{ test: { a: 1, setupFiles: ['§setup'] } }]);",
    'vitest.config.mjs': `import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    reporters: ['§reporter'],
  },
});
`,
  });
});

test('the config that Vitest finds further out is not hidden by a new one', () => {
  const files = { 'vitest.config.js': 'export default { test: { a: 1 } };', 'app/package.json': '{}' };
  expect(init('vitest', files, ['--root', 'app'])).toEqual({
    'vitest.config.js': `export default { test: { a: 1, ${BOTH} } };`,
  });
});

test('the config that --config names is the one edited', () => {
  const files = { 'jest.config.js': 'module.exports = {};', 'ci/unit.js': 'module.exports = { a: 1 };' };
  expect(init('jest', files, ['--config', 'ci\\unit.js'])).toEqual({
    'ci/unit.js': `module.exports = { a: 1, ${BOTH} };`,
  });
});

test("Nuxt's projects get the setup, and a project that lists reporters gets ours too", () => {
  const files = {
    'vitest.config.js': "export default { test: { projects: [await defineVitestProject({ test: { a: 1 } }), 'b'] } };",
    'b/vitest.config.js': "export default { test: { reporters: ['default'] } };",
  };
  expect(init('vitest', files)).toEqual({
    'vitest.config.js':
      "export default { test: { projects: [await defineVitestProject({ test: { a: 1, setupFiles: ['§setup'] } }), 'b'], reporters: ['§reporter'] } };",
    'b/vitest.config.js': "export default { test: { reporters: ['default', '§reporter'], setupFiles: ['§setup'] } };",
  });
});

test.each([
  [
    'module.exports = { ...nxPreset };',
    { 'preset.js': `module.exports = { ...nxPreset, ${BOTH} };`, 'a/jest.config.js': undefined },
  ],
  [
    'module.exports = make();',
    { 'a/jest.config.js': "module.exports = { preset: '../preset.js', setupFiles: ['§setup'] };" },
  ],
])('the shared preset %j gets both lines if it can be edited', (preset, expected) => {
  const files = {
    'jest.config.js': "module.exports = { projects: ['a'], reporters: ['strict-doubles/reporter'] };",
    'a/jest.config.js': "module.exports = { preset: '../preset.js' };",
    'preset.js': preset,
  };
  expect(init('jest', files)).toEqual(expected);
});
