import { expect, test } from 'vitest';
import { testRule } from '../../support/rule-tester.js';
import { runSample } from '../../support/sample-runner.js';

const message = (name) => `This assertion that ${name} was not called could not have failed.`;
const withSpy = (body, outside = '') => `
  const guard = { check() {} }; const check = vi.spyOn(guard, 'check'); const held = guard.check;
  ${outside}
  test('a', () => { ${body} });`;
const RESTORED = 'beforeAll(() => check.mockRestore());';
const NEVER = 'expect(check).not.toHaveBeenCalled();';
const withCopies = (act) => `
  vi.mock('./mail.js', () => ({ send: vi.fn() }));
  const stale = require('./mail.js');
  test('a', () => { const fresh = require('./mail.js'); ${act} expect(stale.send).not.toHaveBeenCalled(); });`;

testRule('vacuous-verification', {
  valid: {
    'a spy that is in place': withSpy(NEVER),
    'a spy that is taken off after the code ran': withSpy(`String(1); guard.check = () => {}; ${NEVER}`),
    'a spy that a wrapper may call': withSpy(`guard.check = () => held(); String(1); ${NEVER}`),
    'a spy that the code holds by itself': withSpy(
      `${NEVER} }); test('b', () => { held(); expect(check).toHaveBeenCalled();`,
      RESTORED,
    ),
    'an assertion that demands a call': withSpy('held(); expect(check).toHaveBeenCalled();', RESTORED),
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
    'a spy that another double replaced': {
      code: withSpy('guard.check = vi.fn(); guard.check(); expect(check).toHaveBeenCalledTimes(0);'),
      errors: [{ line: 3, message: message('check'), detail: expect.stringContaining('was replaced') }],
    },
    'calls that mockRestore erased': {
      code: withSpy(`guard.check(); check.mockRestore(); ${NEVER}`),
      errors: [{ line: 3, message: message('check'), remedy: 'Restore the spy after the assertion.' }],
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
