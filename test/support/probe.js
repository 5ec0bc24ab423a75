// A small project that touches every hook: doubles, automocks, matchers, both kinds of line, and the API.
import { expect } from 'vitest';
import { runCases } from './cases.js';

export const PROBE = {
  'mailer.js': 'export const send = () => "real";\nexport const noop = () => {};\n',
  'own.test.js': `import { lenient } from 'strict-doubles';
import { noop } from './mailer.js';

test('passes', () => {
  const send = vi.fn().mockReturnValueOnce(1);
  lenient(vi.fn(() => 1));
  vi.fn(noop);
  expect(send({ id: 1 })).toBe(1);
  expect(send).toHaveBeenCalledWith({ id: 1 });
});

test('fails', () => {
  const rates = { lookUp: vi.fn() };
  rates.lookUp.mockReturnValue(0.2); // finds: unused-stub rates.lookUp
});
`,
  'shared.test.js': `// file fails
import { send } from './mailer.js';

vi.mock('./mailer.js'); // finds: unverified-mock send

test('passes', () => void send('hello'));
`,
};

/** The probe with `header` at the top of each test file. */
export const probeWith = (header) =>
  Object.fromEntries(
    Object.entries(PROBE).map(([name, text]) => [name, name.includes('.test.') ? `${header}\n${text}` : text]),
  );

/** Runs case files and asserts all that they say. */
export async function expectCases(runner, files, options) {
  const { run, expected, actual } = await runCases(runner, files, options);
  expect(actual).toEqual(expected);
  return run;
}
