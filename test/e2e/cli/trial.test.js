import { expect, test } from 'vitest';
import { filesIn, newcomer } from '../../support/cli.js';

const suite = (folder, name) => ({
  [`${folder}/own.js`]: `globalThis.own = '${folder}';`,
  [`${folder}/${name}.test.js`]: `test('${name}', () => { expect(own).toBe('${folder}'); const ${name} = vi.fn(() => 1); });`,
});
const FILES = {
  ...suite('web', 'cart'),
  ...suite('web', 'menu'),
  ...suite('api', 'user'),
  'api/new.test.js': `test('snapshot', () => expect(1).toMatchSnapshot());`,
};

const jestProject = (name) => ({ displayName: name, roots: [name], setupFiles: [`./${name}/own.js`] });
const JEST = {
  'jest.config.json': JSON.stringify({ collectCoverage: true, projects: ['web', 'api'].map(jestProject) }),
};

const shared = { globals: true, isolate: false, maxWorkers: 1 };
const vitestProject = (name) => ({ test: { ...shared, name, dir: name, setupFiles: `./${name}/own.js` } });
const vitestConfig = { test: { ...shared, projects: ['web', 'api'].map(vitestProject) } };
const VITEST = { 'vitest.config.mjs': `export default ${JSON.stringify(vitestConfig)};` };

test.each([
  ['jest30', JEST, ['--maxWorkers=2', '--workerIdleMemoryLimit=1GB']],
  ['vitest3', VITEST, []],
  ['vitest5', VITEST, []],
])('%s: the trial reaches every project, keeps its setup files and writes nothing', async (runner, config, args) => {
  const project = newcomer(runner, { ...FILES, ...config });
  const before = filesIn(project.root);
  const { status, output } = await project.command(['--', ...args]);
  expect(output.match(/\w+(?= was given an answer)/g)).toEqual(['user', 'cart', 'menu']);
  expect(status).toBe(1);
  expect(filesIn(project.root)).toEqual(before);
});

test('what keeps the suite from running is exit code 2', async () => {
  const project = newcomer('jest29', { 'a.test.js': `test('a', () => {});` });
  const said = async (args, env) => {
    const { status, stderr } = await project.command(args, env);
    return `${status} ${stderr.trim().split('\n').at(-1)}`;
  };
  expect(await said(['--', '--config=none.js'])).toBe(
    '2 strict-doubles: jest ended with exit code 1 before it had reported on the tests.',
  );
  expect(await said(['baseline'], { STRICT_DOUBLES: 'off' })).toBe(
    '2 strict-doubles: STRICT_DOUBLES is "off", so nothing would be judged. Unset it.',
  );
});
