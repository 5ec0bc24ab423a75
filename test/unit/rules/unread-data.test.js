import { expect, test } from 'vitest';
import { auditSample } from '../../support/audit-sample.js';
import { testRule } from '../../support/rule-tester.js';

const message = (names) => `Nothing reads ${names}, so a reader cannot tell which fields decide the outcome.`;
const KIM = `{ name: 'Kim', age: 41 }`;
/** The test is on line 2. */
const greeting = (body, title = 'greets') => `const greet = (user) => 'Hi ' + user.name;
  test('${title}', () => { ${body} });`;
const greets = (literal) => `expect(greet(${literal})).toBe('Hi Kim');`;
const shared = (rest) => `const kim = { name: 'Kim', age: 41, town: 'Oslo' };
  test('a', () => expect(kim.name.length).toBe(3));
  ${rest}`;
const reported = (body, names, detail) => ({
  code: greeting(body),
  errors: [{ line: 2, message: message(names), detail }],
});

testRule('unread-data', {
  valid: {
    'every field is read': greeting(greets(`{ name: 'Kim' }`)),
    'a name in the title': greeting(greets(KIM), 'greets at all ages'),
    'a value in the title': greeting(greets(KIM), 'greets at 41'),
    'a name in an assertion': greeting(`${greets(KIM)} expect('Hi').not.toContain('age');`),
    'a constant in an assertion': greeting(
      `const secret = 'sesame'; expect(greet({ name: 'Kim', key: 'sesame' })).not.toContain(secret);`,
    ),
    'an expected value': greeting(`expect(JSON.parse('{"name":"Kim"}')).not.toEqual(${KIM});`),
    'a value that is compared with itself': greeting(`const kim = ${KIM}; greet(kim); expect([kim]).toEqual([kim]);`),
    'an object that is only passed along': greeting(`expect([${KIM}].length).toBe(1);`),
    'a nested object that is only counted': greeting(`expect({ all: [{ id: 3 }] }.all.length).toBe(1);`),
    'functions and doubles': greeting(greets(`{ name: 'Kim', wave() {}, api: { save: vi.fn() } }`)),
    'the items that a search passes over': greeting(
      `expect([{ id: 2, name: 'Al' }, { id: 3, name: 'Kim' }].find(({ id }) => id > 2).name.length).toBe(3);`,
    ),
    'a field that is only tested for': greeting(`const kim = ${KIM}; greet(kim); if (!('age' in kim)) throw 1;`),
    'a read that tracking does not see': greeting(
      `const kim = ${KIM}; greet(kim); if (require('node:util').inspect(kim).length < 20) throw 1;`,
    ),
    'a test that tracking disturbs': greeting(`const kim = ${KIM}; greet(kim); structuredClone(kim);`),
    'a test that fails': greeting(`${greets(KIM)} throw new Error();`, 'throws'),
    'a shared literal beside a skipped test': shared(`test.skip('b');`),
    'a shared literal whose fields other tests read': shared(`test('b', () => kim.age + kim.town);`),
    'the valid rest of an invalid input': `
      const validate = (user) => { if (!user.name) throw new Error(); return user.age; };
      test('refuses', () => expect(() => validate({ name: '', age: 41 })).toThrow());
      test('accepts', () => validate({ name: 'Kim', age: 41 }));`,
    'data that the code passes on to a double': greeting(
      `const save = vi.fn(); const keep = (user) => save({ user, text: greet(user) }); keep(${KIM});`,
    ),
    'data that the code returns': greeting(
      `const pick = (user) => greet(user) && [user]; expect(pick(${KIM}).length).toBe(1);`,
    ),
    'an answer that the code resolves to': `
      const rename = async (read) => { const user = await read(); user.name += '!'; return user; };
      test('a', async () => { const { name } = await rename(vi.fn(() => (${KIM}))); expect(name.length).toBe(4); });`,
    'a lenient test': greeting(`lenient(); ${greets(KIM)}`),
    'the answer of a lenient double': greeting(`const find = lenient(vi.fn(() => (${KIM}))); ${greets('find()')}`),
    'a lenient pattern': {
      code: greeting(`const find = vi.fn(() => (${KIM})); ${greets('find()')}`),
      config: { lenient: ['find'] },
    },
    'the rule switched off in the file': `configure({ rules: { 'unread-data': 'off' } }); ${greeting(greets(KIM))}`,
  },
  invalid: {
    'an argument': {
      code: greeting(greets(KIM)),
      errors: [
        {
          line: 2,
          message: message('age'),
          detail: `{ name: 'Kim' }`,
          remedy: 'Keep only what is shown. To do that everywhere: npx strict-doubles fix --minimal',
          double: null,
          scope: 'own',
          test: 'greets',
        },
      ],
    },
    'an answer': reported(
      `const find = vi.fn().mockReturnValue(${KIM}); ${greets('find()')}`,
      'age',
      `{ name: 'Kim' }`,
    ),
    'what a factory returns': reported(
      `const make = () => (${KIM}); const kim = make(); ${greets('kim')}`,
      'age',
      `{ name: 'Kim' }`,
    ),
    'nested fields': reported(
      greets(`{ owner: ${KIM}, car: { seats: 4 } }.owner`),
      'owner.age or car',
      `{ owner: { name: 'Kim' } }`,
    ),
    'the items of a list': reported(
      `[${KIM}, { name: 'Al', age: 7 }].map(greet);`,
      'age',
      `[{ name: 'Kim' }, { name: 'Al' }]`,
    ),
    'a literal that is spread into another': reported(
      `const base = ${KIM}; ${greets('{ ...base }')}`,
      'age',
      `{ name: 'Kim' }`,
    ),
    'a shared literal, over all its tests': {
      code: shared(`test('b', () => kim.age);`),
      errors: [{ line: 1, message: message('town'), detail: `{ name: 'Kim', age: 41 }`, scope: 'shared', test: null }],
    },
    'rows that differ only in unread data, once': {
      code: `
        test.each([
          { id: 'a', net: 5, colour: 'red' },
          { id: 'b', net: 5, colour: 'blue' },
          { id: 'c', net: 6, colour: 'red' },
        ])('row $id', ({ net }) => expect(net).toBeTruthy());`,
      errors: [
        {
          line: 1,
          message: '2 rows of this table are needless variations: they differ only in colour, which nothing reads.',
        },
      ],
    },
    'a test that swallows a crash': {
      code: greeting(`const kim = ${KIM}; try { greet(kim); kim.name.x.y; } catch {}`),
      errors: [{ line: 2, message: message('age'), sign: expect.stringMatching(/^a TypeError was thrown at sample/) }],
    },
  },
});

test('a flaky test gets no finding, and is counted', async () => {
  let runs = 0;
  const globals = { isLucky: () => (runs += 1) !== 3 };
  const result = await auditSample(greeting(`${greets(KIM)} if (!isLucky()) throw 1;`), { globals });
  expect(result).toMatchObject({ findings: [], unreliable: 1 });
});

test('what leniency excuses is counted', async () => {
  expect((await auditSample(greeting(`lenient(); ${greets(KIM)}`))).lenient).toEqual({ 'unread-data': 1 });
});
