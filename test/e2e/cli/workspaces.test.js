import { expect, test } from 'vitest';
import { filesIn, newcomer } from '../../support/cli.js';

const unused = (name) => `test('${name}', () => { const ${name} = vi.fn(); ${name}.mockReturnValue(1); });`;
const names = (entries) => Object.values(entries).flatMap((list) => list.map(({ double }) => double));

/** Laid out as Nx does: the root computes its projects, and they share a preset. */
const WORKSPACE = {
  'nx.json': '{}',
  'jest.config.js': `module.exports = { projects: ['cart', 'stock'].map((name) => '<rootDir>/' + name + '/jest.config.js') };`,
  'jest.preset.js': 'module.exports = { transform: {} };',
  'cart/jest.config.js': `module.exports = { preset: '../jest.preset.js' };`,
  'cart/a.test.js': unused('cart'),
  'stock/jest.config.js': `module.exports = { preset: '../jest.preset.js' };`,
  'stock/a.test.js': unused('stock'),
  'each.js': `for (const cwd of ['cart', 'stock'])
    require('child_process').spawnSync('jest', ['-i', ...process.argv.slice(2)], { cwd, stdio: 'inherit', shell: process.platform === 'win32' });`,
};

test('init asks Jest for computed projects, and wires them for runs from the root and from a project', async () => {
  const project = newcomer('jest30', WORKSPACE);
  expect((await project.command(['init'])).status).toBe(0);
  const [root, alone] = [await project.test(), await project.test(['--config', 'cart/jest.config.js'])];
  expect(root.output).toMatch(/^Findings +2 errors/m);
  expect(root.output).not.toContain('Validation Warning');
  expect(alone.output).toMatch(/^Findings +1 error/m);
});

test("a command that starts the runner in each package records them all in the root's baseline", async () => {
  const project = newcomer('jest30', { ...WORKSPACE, 'strict-doubles.config.json': '{}' });
  const { stdout } = await project.command(['baseline', '--command', 'node each.js']);
  expect(stdout).toContain('strict-doubles.baseline.json has 2 entries: 2 added, 0 removed.');
  expect(names(project.entries())).toEqual(['cart', 'stock']);
});

test("at the root of a workspace, the trial and init reach each package's own runner", async () => {
  const inPackage = (name) => ({
    [`${name}/package.json`]: JSON.stringify({ name, scripts: { test: 'jest -i' } }),
    [`${name}/a.test.js`]: unused(name),
  });
  const manifest = { workspaces: ['cart', 'stock'], scripts: { test: 'npm test --workspaces' } };
  const files = { 'package.json': JSON.stringify(manifest), ...inPackage('cart'), ...inPackage('stock') };
  const project = newcomer('jest30', files);
  const { status, stdout } = await project.command();
  expect([status, stdout]).toEqual([1, expect.stringContaining('In all 2 runs: 2 findings, 0 other failures.')]);
  expect((await project.command(['init'])).stdout).toContain('Edited cart/package.json.\nEdited stock/package.json.');
});

test('a command that starts no runner is no clean run', async () => {
  const project = newcomer('jest30', { 'nothing.js': '' });
  const { status, stderr } = await project.command(['--command', 'node nothing.js']);
  expect(stderr).toContain('node nothing.js started no Jest or Vitest that we could reach, so nothing was judged.');
  expect(status).toBe(2);
});

test('init names the projects that it could not reach', async () => {
  const config = `export default { test: { projects: ['web'].map((name) => ({ test: { name } })) } };`;
  const { status, stdout } = await newcomer('vitest4', { 'vitest.config.mjs': config }).command(['init']);
  expect(stdout).toContain('Nothing is checked yet in web.');
  expect(status).toBe(2);
});

test.each([
  ['this is Jest 26.6.3', { 'node_modules/jest/package.json': '{ "version": "26.6.3" }' }],
  ['it needs jest-circus', { 'jest.config.json': '{ "testRunner": "./other.js" }', 'other.js': '' }],
  [
    'the edits were taken back',
    { 'jest.config.js': `const config = {}; if (config.reporters) throw new Error('no'); module.exports = config;` },
  ],
])('init leaves every file as it was when %s', async (reason, files) => {
  const project = newcomer('jest30', files);
  const before = filesIn(project.root);
  const { status, stderr } = await project.command(['init']);
  expect(stderr).toContain(reason);
  expect([status, filesIn(project.root)]).toEqual([2, before]);
});
