// The whole report of each rule that the strict preset adds. test/cases/strict has what they spare.
import { expect, test } from 'vitest';
import { openProject, runCommand, steady } from '../support/report.js';

const FILES = {
  'strict-doubles.config.json': '{ "preset": "strict" }',
  'cart.js': 'export class Cart {\n  net() { return 1; }\n  gross() { return this.net() * 2; }\n}\n',
  'advice.test.js': `import os from 'node:os';
import { when } from 'strict-doubles';
import { Cart } from './cart.js';
const [zone, flags, audit] = [vi.fn(), vi.fn(), vi.fn()];
const signedIn = () => ({
  role: vi.fn(() => {
    // the highest
    return 'admin';
  }),
});
test('some calls', () => {
  const charge = vi.fn();
  charge('a', 10);
  charge('b', new Date(0));
  expect(charge).toHaveBeenCalledTimes(2);
  expect(charge).toHaveBeenCalledWith('a', 10);
});
test('no count', () => {
  const save = vi.fn();
  [save, audit].forEach((double) => double('in'));
  expect(save).toHaveBeenCalledWith('in');
  expect(audit.mock.calls).toEqual([['in']]);
});
test('no count, and not cleared', () => {
  audit('out');
  expect(audit).toHaveBeenCalledWith('out');
});
test('loose', () => {
  const publish = vi.fn();
  publish({ tags: new Set(['new']), done() {} }, '[Function]');
  expect(publish).toHaveBeenCalledTimes(1);
});
test('query', () => {
  const rate = vi.fn().mockReturnValue(0.2);
  when(flags).calledWith('ada').thenReturn({ beta: true });
  flags('ada');
  rate('DE');
  expect(rate).toHaveBeenCalledWith('DE');
});
test('gives', () => {
  when(flags).calledWith('ada').thenReturn({ beta: true });
  flags('ada');
  zone.mockReturnValue('UTC')();
});
test('inherits', () => {
  when(flags).calledWith('ada').thenReturn({ beta: true });
  flags('ada');
  expect([zone(), signedIn().role()]).toEqual(['UTC', 'admin']);
});
test('design', () => {
  const money = { cents: vi.fn().mockReturnValue(500), currency: vi.fn(() => 'EUR') };
  const cart = new Cart();
  vi.spyOn(cart, 'net').mockReturnValue(5);
  vi.spyOn(os, 'hostname').mockReturnValueOnce('box');
  const bill = { price: [money.cents(), money.currency()], gross: cart.gross(), host: os.hostname() };
  expect(bill.price).toEqual([500, 'EUR']);
  expect(bill.gross).toBe(10);
  expect(bill.host).toBe('box');
});
test('error', () => {
  const error = Object.assign(new Error('gone'), { code: 410 });
  expect(error.name).toBe('Error');
  expect(error.message).toBe('gone');
  expect(error.code).toBe(410);
});
`,
};

test.for(['jest29', 'vitest5'])('%s: each rule gives its reason and its rewrite', async (runner) => {
  const project = openProject(runner, FILES);
  const { output } = await project.run([], { STRICT_DOUBLES_JSON: 'report.json' });
  await expect(steady(output, project.root)).toMatchFileSnapshot(`reporter/expected/strict.${runner}.txt`);

  const sarif = await runCommand(runner, project.root, ['report', 'report.json', '--format', 'sarif']);
  const levels = JSON.parse(sarif.stdout).runs[0].results.map(({ ruleId, level }) => [ruleId, level]);
  expect(Object.fromEntries(levels)).toMatchObject({ 'uncounted-mock': 'error', 'field-by-field': 'warning' });
});

test('a baseline holds back the errors and the warnings alike', async () => {
  const project = openProject('jest30', FILES);
  await project.command(['baseline', '--runner', 'jest']);
  const { status } = await project.run([], { STRICT_DOUBLES_JSON: 'report.json' });
  const { findings, baseline } = project.readJson('report.json');
  expect([status, findings, Object.keys(baseline.findings).length]).toEqual([0, [], 11]);
});
