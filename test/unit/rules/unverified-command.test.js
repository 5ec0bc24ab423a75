import { testRule } from '../../support/rule-tester.js';

const message = 'db.remove is a command, since the code throws its answer away, and no test in this file verifies it.';
const withDb = (body, answer = 'mockResolvedValue({})') =>
  `test('a', async () => { const db = { remove: vi.fn() }; db.remove.${answer}; ${body} });\n`;
const sharing = (...bodies) =>
  `const db = { remove: vi.fn() }; ${bodies.map((body) => `test('a', async () => { db.remove.mockResolvedValue({}); ${body} });`).join('\n')}`;
const REMOVES = 'await db.remove(7);';

testRule('unverified-command', {
  valid: {
    'a result that is used': withDb('const result = await db.remove(7);'),
    'a result that is used after a loop': withDb(
      `for (let call = 0; call < 5; call += 1) ${REMOVES} if (await db.remove(7));`,
    ),
    'a result that is returned': withDb('const close = () => db.remove(7); await close();'),
    'a call that is verified': withDb(`${REMOVES} expect(db.remove).toHaveBeenCalled();`),
    'a later test that verifies it': withDb(REMOVES) + withDb(`${REMOVES} expect(db.remove).toHaveBeenCalled();`),
    'a later test that uses the result': sharing(REMOVES, 'if (await db.remove(7));'),
    'an answer that fails': withDb(`try { ${REMOVES} } catch {}`, 'mockRejectedValue(new Error())'),
    'an answer that does work': withDb(REMOVES, 'mockImplementation((id) => [].push(id))'),
    'an answer that is bound to arguments': withDb(
      `when(db.remove).calledWith(7).thenReturn(1); ${REMOVES}`,
      'mockClear()',
    ),
    'a statement that throws in another test': `
      const close = async (db) => { await db.access(7); };
      test('a', () => close({ access: vi.fn().mockResolvedValue({}) }));
      test('b', () => close({ access: vi.fn().mockRejectedValue(new Error()) }).catch(() => {}));`,
    'a logger': `test('a', () => { const logger = { info: vi.fn(() => 1) }; logger.info('x'); });`,
  },
  invalid: {
    'an awaited call, once a double': {
      code: sharing(REMOVES, REMOVES),
      errors: [
        {
          line: 1,
          message,
          detail: 'expect(db.remove).toHaveBeenCalledWith(7);',
          remedy: 'Add the assertion that is shown, and drop the answer.',
        },
      ],
    },
    'a command in a loop': {
      code: withDb(`for (let call = 0; call < 5; call += 1) ${REMOVES}`),
      errors: [{ line: 1, message }],
    },
    'an explicit undefined': { code: withDb(REMOVES, 'mockResolvedValue(undefined)'), errors: [{ line: 1, message }] },
  },
});
