import { expect, test } from 'vitest';
import { testRule } from '../../support/rule-tester.js';
import { runSample } from '../../support/sample-runner.js';

const message = (name) => `This assertion that ${name} was not called could not have failed.`;
const withSpy = (body, outside = '') => `
  const guard = { check() {} }; const check = vi.spyOn(guard, 'check');
  ${outside}
  test('a', () => { ${body} });`;
const RESTORED = 'beforeAll(() => check.mockRestore());';
const NEVER = 'expect(check).not.toHaveBeenCalled();';
const withCopies = (act) => `
  vi.mock('./mail.js', () => ({ send: vi.fn() }));
  const stale = require('./mail.js');
  test('a', () => { const fresh = require('./mail.js'); ${act} expect(stale.send).not.toHaveBeenCalled(); });`;

const neverHanded = (act) => `
  test('a', () => {
    const check = vi.fn();
    ${act}
    ${NEVER}
  });`;

testRule('vacuous-verification', {
  valid: {
    'a spy that is in place': withSpy(NEVER),
    'a spy that is taken off after the code ran': withSpy(`String(1); guard.check = () => {}; ${NEVER}`),
    'a spy that a wrapper may call': withSpy(`guard.check = guard.check.bind(guard); String(1); ${NEVER}`),
    'a spy that was read from its object before it was restored': withSpy(
      NEVER,
      `const held = guard.check; ${RESTORED}`,
    ),
    'a spy that code may have taken as it loaded': withSpy(NEVER, `require('node:os'); ${RESTORED}`),
    'a spy that another test shows the code to hold': withSpy(
      `${NEVER} }); test('b', () => { held(); expect(check).toHaveBeenCalled();`,
      `let held; beforeAll(() => { held = guard.check; }); ${RESTORED}`,
    ),
    'a spy that a helper restores after the act': withSpy(
      `guard.other?.(); tidy(); ${NEVER}`,
      'function tidy() { vi.restoreAllMocks(); }',
    ),
    'a spy that the code replaces': withSpy(`Object.assign(guard, { check() {} }); guard.check(); ${NEVER}`),
    'calls that are cleared before the act': withSpy(`guard.check(); check.mockClear(); String(1); ${NEVER}`),
    'an assertion that comes before an act': withSpy(`guard.check(); check.mockClear(); ${NEVER} String(1);`),
    'a double that the code is given': neverHanded('String({ check });'),
    'a double that a function calls': neverHanded('String(() => check());'),
    'a zero that is no list of calls': withSpy('check.mock.calls; expect([]).toHaveLength(0);', RESTORED),
    'two copies of a module that the test both holds': withCopies(
      'fresh.send(); expect(fresh.send).toHaveBeenCalled();',
    ),
    'a second copy of a module that is not called either': withCopies(''),
    'two doubles from one helper': `
      const make = () => vi.fn();
      test('a', () => { const [one, two] = [make(), make()]; two(); expect(one).not.toHaveBeenCalled(); });`,
  },
  invalid: {
    'a spy that a hook restored': {
      code: withSpy(`guard.check(); ${NEVER}`, RESTORED),
      errors: [
        {
          line: 3,
          message: message('check'),
          category: 'spy',
          detail: 'The spy was restored before the code ran, so no call could reach it.',
        },
      ],
    },
    'the list of calls of such a spy': {
      code: withSpy('guard.check(); expect(check.mock.calls).toHaveLength(0);', RESTORED),
      errors: [{ line: 3, message: message('guard.check') }],
    },
    'a spy that is made after the act': {
      code: `test('a', () => { Math.cbrt(1); const check = vi.spyOn(Math, 'cbrt'); ${NEVER} });`,
      errors: [{ line: 1, message: message('check'), remedy: 'Make the spy before the code runs.' }],
    },
    'a double that nothing is given': {
      code: neverHanded('String({});'),
      errors: [{ line: 4, message: message('check'), advice: { id: 'handOver' } }],
    },
    'calls that mockRestore erased': {
      code: withSpy(`guard.check(); check.mockRestore(); ${NEVER}`),
      errors: [
        { line: 3, message: message('check'), remedy: 'Assert before the double is cleared, reset or restored.' },
      ],
    },
    'a verify': {
      code: withSpy('guard.check(); verify(check, never()).called();', RESTORED),
      errors: [{ line: 3, message: message('check') }],
    },
    "a stale copy of a module's double": {
      code: withCopies('fresh.send();'),
      errors: [{ line: 3, message: message('stale.send'), category: 'mock' }],
    },
  },
});

test('a vacuous assertion excuses no answer', async () => {
  const { findings } = await runSample(withSpy(`check.mockReturnValue(1); guard.check(); ${NEVER}`, RESTORED));
  expect(findings.map(({ rule }) => rule).sort()).toEqual(['unused-stub', 'vacuous-verification']);
});

test('with the rule off, such an assertion still spares the answer', async () => {
  const code = withSpy(`check.mockReturnValue(1); guard.check(); ${NEVER}`, RESTORED);
  expect((await runSample(code, { config: { rules: { 'vacuous-verification': 'off' } } })).findings).toEqual([]);
});
