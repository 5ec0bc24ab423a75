import path from 'node:path';
import { expect, test } from 'vitest';
import { readArguments } from '../../../src/cli/arguments.ts';
import { changesFor } from '../../../src/cli/init/changes.ts';
import { survey } from '../../../src/cli/init/survey.ts';
import { commandLineFor, filtersFor } from '../../../src/project/command-line.ts';
import { findProject } from '../../../src/project/project.ts';
import { scratch } from '../../support/scratch.js';
import { writeInside } from '../../support/write-inside.js';

const tool = (name, bin) => ({
  [`node_modules/${name}/package.json`]: JSON.stringify({ bin: { [bin]: `${bin}.js` } }),
});
const TOOLS = {
  ...tool('react-scripts', 'react-scripts'),
  ...tool('@angular/cli', 'ng'),
  ...tool('nx', 'nx'),
  ...tool('jest', 'jest'),
};

const angular = (options, builder = '@angular/build:unit-test') => ({
  'angular.json': JSON.stringify({ projects: { app: { architect: { test: { builder, options } } } } }, null, 2),
});

function find(test, files = {}, args = []) {
  const manifest = JSON.stringify({ scripts: { test }, devDependencies: { jest: '*' } });
  return findProject(readArguments(args), scratch({ 'package.json': manifest, ...TOOLS, ...files }));
}

function commandOf(project) {
  const { program, args } = commandLineFor(project, { reporters: ['ours'] });
  return [program, ...args]
    .join(' ')
    .replace(process.execPath, 'node')
    .replace(/(?<=[ =])(\w:)?[\\/].*?(?=[\w-]+\.[cm]?js)/g, '');
}

const JEST = '--watchAll=false --coverage=false --reporters=ours.cjs';
const ANGULAR = '--watch=false --coverage=false --reporters=ours.mjs';

test.each([
  [
    'TZ=UTC react-scripts test --watchAll --env node --coverage',
    {},
    [],
    `node react-scripts.js test --env node ${JEST}`,
  ],
  ['ng lint && ng test app --watch', angular(), [], `node ng.js test app ${ANGULAR}`],
  [undefined, angular(), ['--', '--filter=a'], `node ng.js test --filter=a ${ANGULAR}`],
  ['ng test', angular({ runner: 'karma' }), [], 'node jest.js --coverage=false --reporters=ours.cjs'],
  ['nx run-many -t test', {}, [], `node nx.js run-many -t test ${JEST}`],
  ['nx run-many -t test', { 'jest.config.js': '' }, [], 'node jest.js --coverage=false --reporters=ours.cjs'],
  ['jest', {}, ['--command', 'npx nx test jest'], `node nx.js test jest ${JEST}`],
])('the script %j starts the right command', (script, files, args, expected) => {
  expect(commandOf(find(script, files, args))).toBe(expected);
});

test('a command that is not known runs as it is written, with its variables', () => {
  expect(find('jest', {}, ['--command', 'A=1 pnpm --filter "my app" test'])).toMatchObject({
    env: { A: '1' },
    launcher: { kind: 'other', words: ['pnpm', '--filter', 'my app', 'test'] },
  });
});

test.each(['', 'tsc && jest'])('the command %j is refused', (command) => {
  expect(() => find('jest', {}, ['--command', command])).toThrow('--command takes one command');
});

test.each([
  ['ng test', angular(), ['--include=src/a.spec.ts']],
  ['nx test', {}, []],
])('%s is narrowed to files in its own way', (script, files, expected) => {
  const project = find(script, files);
  expect(filtersFor(project, [path.join(project.folder, 'src', 'a.spec.ts')])).toEqual(expected);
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
