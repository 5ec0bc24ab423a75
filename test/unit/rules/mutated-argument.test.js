import { testRule } from '../../support/rule-tester.js';

const message = 'save passes this assertion only because an argument changed after the call.';
const afterChange = (assertion) => `
  test('a', () => {
    const [save, token] = [vi.fn(), { kind: 'user' }];
    save('first');
    save(token);
    token.id = 7;
    ${assertion}
  });`;
const detail = 'At the call: save({ kind: "user" })\nNow: save({ kind: "user", id: 7 })';

testRule('mutated-argument', {
  valid: {
    'a call too late to be copied may be the one that matches': `
      test('a', () => {
        const [save, early, late] = [vi.fn(), { id: 0 }, { id: 1 }];
        for (let call = 0; call < 10_000; call += 1) save(call === 0 ? early : call);
        save(late);
        [early.id, late.id] = [1, 2];
        expect(save).toHaveBeenCalledWith({ id: 1 });
      });`,
    'the very same object': afterChange('expect(save).toHaveBeenCalledWith(token);'),
    'a field that did not change': afterChange(
      `expect(save).toHaveBeenCalledWith(expect.objectContaining({ kind: 'user' }));`,
    ),
    'another call that did match': afterChange(
      `save({ ...token }); expect(save).toHaveBeenCalledWith({ kind: 'user', id: 7 });`,
    ),
    'the very same object, from mock.calls': afterChange('expect(save.mock.calls[1][0]).toBe(token);'),
    'an unchanged field, from mock.calls': afterChange(`expect(save.mock.calls[1][0].kind).toBe('user');`),
    'the object itself, after a read of the calls': afterChange(
      `save.mock.calls; expect(token).toEqual({ kind: 'user', id: 7 });`,
    ),
    'a count': afterChange('expect(save).toHaveBeenCalledTimes(2);'),
    'a matcher from outside the runner': afterChange(
      'expect(save).toHaveBeenCalledWith({ asymmetricMatch: ({ id }) => id === 7 });',
    ),
    'a change beyond what is copied': `
      test('a', () => {
        const [save, list] = [vi.fn(), Array(1001).fill(0)];
        save(list);
        list[0] = 1;
        expect(save).toHaveBeenCalledWith([...list]);
      });`,
  },
  invalid: {
    'a field that is set after the call': {
      code: afterChange(`expect(save).toHaveBeenCalledWith({ kind: 'user', id: 7 });`),
      errors: [
        {
          line: 6,
          message,
          detail,
          remedy:
            'Have the code finish the value before the call, or assert what it really passed. To keep it: lenient(save).',
        },
      ],
    },
    'an argument from mock.calls': {
      code: afterChange(`expect(save.mock.calls[1][0]).toEqual({ kind: 'user', id: 7 });`),
      errors: [{ line: 6, message, detail }],
    },
    'a field of an argument from mock.lastCall, through a variable': {
      code: afterChange(`const [saved] = save.mock.lastCall; expect(saved.id).toBe(7);`),
      errors: [{ line: 6, message, detail }],
    },
    'a numbered call': {
      code: afterChange('expect(save).toHaveBeenNthCalledWith(2, expect.objectContaining({ id: 7 }));'),
      errors: [{ line: 6, message, detail }],
    },
    'an assertion in a helper, which fails the test that runs it': {
      code: `
        const expectSaved = (save) => expect(save).toHaveBeenLastCalledWith([1]);
        test('a', () => { const [save, list] = [vi.fn(), []]; save(list); list.push(1); expectSaved(save); });`,
      errors: [{ line: 1, message, test: 'a' }],
    },
  },
});
