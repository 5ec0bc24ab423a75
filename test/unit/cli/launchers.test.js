import path from 'node:path';
import { expect, test } from 'vitest';
import { readArguments } from '../../../src/cli/arguments.ts';
import { changesFor } from '../../../src/cli/init/changes.ts';
import { survey } from '../../../src/cli/init/survey.ts';
import { targetsOf } from '../../../src/cli/init/targets.ts';
import { findProject } from '../../../src/project/project.ts';
import { scratch } from '../../support/scratch.js';
import { writeInside } from '../../support/write-inside.js';

const angular = (options, builder = '@angular/build:unit-test') => ({
  'angular.json': JSON.stringify({ projects: { app: { architect: { test: { builder, options } } } } }, null, 2),
});

function targets(manifest, files = {}, args = []) {
  const root = scratch({ 'package.json': JSON.stringify({ devDependencies: { jest: '*' }, ...manifest }), ...files });
  return { root, found: targetsOf(findProject(readArguments(args), root)) };
}

const find = (test, files) => targets({ scripts: { test } }, files).found[0];

const PACKAGES = {
  'packages/cart/package.json': '{ "scripts": { "test": "jest -c unit.js --ci" } }',
  'packages/docs/package.json': '{ "scripts": { "test": "echo none" } }',
  'packages/stock/package.json': '{ "scripts": { "test": "node test.js" } }',
  'packages/stock/vitest.config.js': '',
};
const IN_PACKAGES = ['packages/cart: jest -c unit.js', 'packages/stock: vitest'];

test.each([
  ['npm test --workspaces', {}, IN_PACKAGES],
  ['turbo run test', { 'jest.config.js': '' }, IN_PACKAGES],
  ['./test-all.sh', {}, IN_PACKAGES],
  [undefined, {}, IN_PACKAGES],
  ['vitest run && yarn workspaces run test', {}, ['.: vitest', ...IN_PACKAGES]],
  ['jest -w 2 --config a.js && jest --config=b.js e2e', {}, ['.: jest --config a.js', '.: jest --config=b.js']],
  ['node test.js', { 'jest.config.js': '' }, ['.: jest']],
  ['nx run-many -t test', { 'nx.json': '{}', 'jest.config.js': '' }, ['.: jest']],
  ['ng test', angular({ runner: 'karma' }), IN_PACKAGES],
])('at the root of a workspace whose script is %j, init finds its configs', (test, files, expected) => {
  const { root, found } = targets({ workspaces: ['packages/*'], scripts: { test } }, { ...PACKAGES, ...files });
  const named = ({ folder, runner, args }) =>
    [`${path.relative(root, folder).replaceAll('\\', '/') || '.'}:`, runner, ...args].join(' ');
  expect(found.map(named)).toEqual(expected);
});

test("the user's config replaces the script's, which may come through another script", () => {
  const scripts = { test: 'npm run -s unit -- -c "my conf.js"', unit: 'jest' };
  expect(targets({ scripts }).found[0].args).toEqual(['-c', 'my conf.js']);
  expect(targets({ scripts }, {}, ['--', '--config=b.js']).found[0].args).toEqual(['--config=b.js']);
});

/** What `init` writes, by file. It also checks that a second run would write nothing. */
function init(script, files) {
  const project = find(script, files);
  const changes = changesFor(project).filter(({ content }) => content);
  for (const { file, content } of changes) writeInside(project.folder, file, content);
  expect(changesFor(project).filter(({ content }) => content)).toEqual([]);
  return Object.fromEntries(changes.map(({ file, content }) => [path.basename(file), content.toString()]));
}

const optionsIn = (written) => JSON.parse(written['angular.json']).projects.app.architect.test.options;

test('Angular is told to read the config that init makes, and keeps its reporters', () => {
  const written = init('ng test', angular({ reporters: ['junit'] }));
  expect(written['vitest-base.config.mjs']).toContain("setupFiles: ['strict-doubles/setup']");
  expect(optionsIn(written)).toEqual({
    reporters: ['junit', 'strict-doubles/reporter'],
    runnerConfig: 'vitest-base.config.mjs',
  });
});

test.each([true, 'vitest-base.config.ts'])("Angular's runnerConfig %j is the file that is edited", (runnerConfig) => {
  const files = { ...angular({ runnerConfig }), 'vitest-base.config.ts': 'export default { test: {} };' };
  expect(Object.keys(init('ng test', files))).toEqual(['vitest-base.config.ts']);
});

test('init refuses a project whose tests all run in a browser', async () => {
  await expect(survey(find('ng test', angular({ browsers: ['chromium'] })))).rejects.toThrow(
    'nothing was edited, because all of these tests run in a browser through Angular, where nothing is checked.',
  );
});

test.each([
  [{}, { 'setupTests.js': "import 'strict-doubles/setup';\n" }],
  [
    { 'src/setupTests.ts': '/* eslint-disable */\r\n// About a.\r\nimport "a";\r\n' },
    { 'setupTests.ts': '/* eslint-disable */\r\nimport "strict-doubles/setup";\r\n// About a.\r\nimport "a";\r\n' },
  ],
])('Create React App gets the setup in its setup file, and nothing in its config', (files, expected) => {
  expect(init('react-scripts test', files)).toEqual(expected);
});
