import { expect } from 'vitest';
import { testRule } from '../../support/rule-tester.js';

const message = 'publish is verified without its arguments, and no test in this file pins them, so any would pass.';
const withPublish = (body, title = 'a') => `test('${title}', () => { const publish = vi.fn(); ${body} });`;
const CALLED = 'expect(publish).toHaveBeenCalled();';
const loose = (assertion, fields) => ({
  code: withPublish(`publish({ id: 1 }); ${assertion}`),
  errors: [{ line: 1, message, ...fields }],
});

testRule('loose-argument', {
  valid: {
    'an open argument beside another object': withPublish(
      'publish([1], { id: 1 }); expect(publish).toHaveBeenCalledWith([1], expect.anything());',
    ),
    'a stub for any arguments that fails': withPublish(
      'when(publish).calledWith(any()).thenThrow(1); try { publish(1); } catch {}',
    ),
    'a stub for any arguments whose call is pinned': withPublish(
      'when(publish).calledWith(any()).thenReturn(2); publish(1); verify(publish).calledWith(1);',
    ),
    'one argument that is pinned': withPublish(
      'publish(1, 2); expect(publish).toHaveBeenCalledWith(1, expect.anything());',
    ),
    'a type other than Object': withPublish('publish(1); expect(publish).toHaveBeenCalledWith(expect.any(Number));'),
    'a read of the calls': withPublish(`publish(1); ${CALLED} publish.mock.calls;`),
    'callbacks and undefined': withPublish(`publish(() => {}, undefined); ${CALLED}`),
    'an assertion that demands no call': withPublish('publish(1); verify(publish, atMost(1)).called();'),
    'an answer that is worked out from the arguments': withPublish(
      `publish.mockImplementation((id) => id); publish(1); ${CALLED}`,
    ),
    'an answer that is bound to the arguments': withPublish(
      `when(publish).calledWith(1).thenReturn(2); publish(1); ${CALLED}`,
    ),
    'a stubbed query, which has a rule of its own': `test('a', () => { const find = vi.fn(() => 1); find(1); expect(find).toHaveBeenCalled(); });`,
    'a later test that pins a double of that name': `
      ${withPublish(`publish(1); ${CALLED}`)}
      ${withPublish('publish(1); expect(publish).toHaveBeenCalledWith(1);', 'b')}`,
  },
  invalid: {
    'a stub that takes anything': {
      code: withPublish('when(publish).calledWith(any(), any()).thenReturn(2); publish("a", 1);'),
      errors: [
        {
          line: 1,
          message: expect.stringMatching(/^publish is stubbed for any arguments/),
          detail: '.calledWith("a", 1)',
          category: 'stub',
        },
      ],
    },
    'the one object left open': {
      code: withPublish('publish("a", { id: 1 }); verify(publish).calledWith("a", any());'),
      errors: [
        {
          line: 1,
          message: expect.stringMatching(/^publish is verified without the data that it is sent/),
          detail: 'verify(publish).calledWith("a", { id: 1 });',
        },
      ],
    },
    'a bare call matcher': loose(CALLED, {
      detail: 'expect(publish).toHaveBeenCalledWith({ id: 1 });',
      remedy: 'State the arguments, here or in one other test.',
      test: 'a',
    }),
    'any object': loose('expect(publish).toHaveBeenCalledWith(expect.any(Object));'),
    'an empty objectContaining': loose('expect(publish).toHaveBeenCalledWith(expect.objectContaining({}));'),
    'a numbered call with anything': loose('expect(publish).toHaveBeenNthCalledWith(1, expect.anything());'),
    'any()': loose('verify(publish).calledWith(any());', { detail: 'verify(publish).calledWith({ id: 1 });' }),
  },
});
