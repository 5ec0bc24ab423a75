import { expect, test } from 'vitest';
import { runSample } from '../../support/sample-runner.js';

const FIXTURE = `let db;
beforeEach(() => { db = { count: vi.fn().mockReturnValue(1) }; });`;
const OVERRIDES = `test('a', () => { db.count.mockReturnValue(2); db.count(); });`;
const IGNORES = `test('b', () => {});`;

const COMMANDS = `let db;
beforeEach(() => { db = { save: vi.fn(), close: vi.fn() }; });`;
const VERIFIES = `test('a', () => { db.save(); db.close(); expect(db.save).toHaveBeenCalled(); });`;
const SENDS = `test('b', () => { db.close(); });`;

async function severities(code, preset) {
  const { findings } = await runSample(code, { config: { preset } });
  const judged = findings.filter(({ rule }) => rule === 'unused-stub' || rule === 'unverified-mock');
  return [...new Set(judged.map(({ severity }) => severity))];
}

const MODULE = `const clock = vi.hoisted(() => ({ now: vi.fn().mockReturnValue(1) }));`;

test.for(
  Object.entries({
    "a module's default": MODULE + IGNORES,
    'a default that the first test overrides': FIXTURE + OVERRIDES + IGNORES,
    'a default that a later test overrides': FIXTURE + IGNORES + OVERRIDES,
    'a shared command, where the first test verifies another': COMMANDS + VERIFIES + SENDS,
    'a shared command, where a later test verifies another': COMMANDS + SENDS + VERIFIES,
    'a command that its test cannot name': `test('a', () => {
      const db = { save: vi.fn(), open: () => ({ close: vi.fn() }) };
      db.save(); db.open().close();
      expect(db.save).toHaveBeenCalled();
    });`,
  }),
)('%s is an error only under the strict preset', async ([, code]) => {
  expect([await severities(code, 'recommended'), await severities(code, 'strict')]).toEqual([['warn'], ['error']]);
});

test.for(
  Object.entries({
    "a hook's answer that nothing asks for": FIXTURE + IGNORES,
    "a module's default that a reset wiped": `${MODULE} test('a', () => { clock.now.mockReset(); clock.now(); });`,
    "a test's own answer that it overrides": `test('a', () => { vi.fn().mockReturnValue(1).mockReturnValue(2)(); });`,
    'a shared command, where no test verifies anything': COMMANDS + SENDS,
    "a test's own command": VERIFIES.replace('{', '{ const db = { save: vi.fn(), close: vi.fn() };'),
  }),
)('%s stays an error', async ([, code]) => expect(await severities(code, 'recommended')).toEqual(['error']));
