import { expect, test } from 'vitest';
import { argumentMismatch } from '../../../src/rules/argument-mismatch.ts';
import * as values from '../../../src/values/index.ts';
import { startRecording } from '../../support/recording.js';
import { testRule } from '../../support/rule-tester.js';

const message = 'find was called with arguments that none of its answers expects.';
const DIFF = `- Expected
+ Received

  (
    {
-     id: 1,
+     id: "1",
    },
  )

Differs at:
  id (expected a number, received a string)`;
const withFind = (body, title = 'a') => `
  test('${title}', () => {
    const find = vi.fn();
    when(find).calledWith({ id: 1 }).thenReturn('ada');
    ${body}
  });`;

testRule('argument-mismatch', {
  valid: {
    'a call that matches': withFind('find({ id: 1 });'),
    'a call with a fallback': withFind(`find.mockReturnValue('nobody'); find({ id: 2 });`),
    'a lenient double, which returns undefined': withFind('lenient(find); expect(find({ id: 2 })).toBeUndefined();'),
    'a spy, whose real code is the fallback': `
      test('a', () => {
        when(vi.spyOn(Math, 'cbrt')).calledWith(1).thenReturn(0);
        expect(Math.cbrt(8)).toBe(2);
      });`,
    'a call from a hook, after the body': `
      const find = vi.fn();
      afterEach(() => { try { find(2); } catch {} });
      test('a', () => { when(find).calledWith(1).thenReturn('ada'); find(1); });`,
  },
  invalid: {
    'an error that fails the test, reported once': {
      code: withFind(`find({ id: '1' });`, 'throws'),
      errors: [
        {
          line: 3,
          message,
          detail: DIFF,
          remedy:
            'Correct the arguments here or in the code, or add an answer for this call. To keep it: lenient(find).',
        },
      ],
    },
    'an error that the code swallows, although the answer is used too': {
      code: withFind('find({ id: 1 }); try { find({ id: 2 }); } catch {}'),
      errors: [{ line: 3, message, test: 'a' }],
    },
    'a warning, with which the call returns undefined': {
      code: withFind('expect(find({ id: 2 })).toBeUndefined();'),
      config: { rules: { 'argument-mismatch': 'warn' } },
      errors: [{ line: 3, message, severity: 'warn' }],
    },
  },
});

// The Vitest that runs these tests has no `vi.when`, so this records what its hooks would.
test.for([
  ['the closest unused answer is reported', [['bob', 3]], [2]],
  ['a call that matches is fine', [['bob', 2]], []],
  [
    'an unmatched call is fine once every answer is used',
    [
      ['ada', 1],
      ['bob', 2],
      ['bob', 3],
    ],
    [],
  ],
])("with the runner's own argument-bound answers, %s", ([, calls, lines]) => {
  const { recorder, double, period, give, call } = startRecording();
  const answers = [give({ line: 1, bound: ['ada', 1] }), give({ line: 2, bound: ['bob', 2] })];
  const dispatcher = () => {};
  recorder.dispatch(dispatcher, undefined);
  for (const args of calls) {
    call(dispatcher, args);
    const match = answers.find(({ bound }) => String(bound) === String(args));
    if (match) recorder.matched(match);
  }
  const violations = [...argumentMismatch.check(period, { values })].filter(({ violation }) => violation);
  expect(violations).toMatchObject(lines.map((line) => ({ site: { line }, double })));
});
