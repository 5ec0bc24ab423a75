import path from 'node:path';
import { expect, test } from 'vitest';
import { COLLECTOR_VARIABLE, freezesSnapshots, recordFileName } from '../../../src/findings/channel.ts';
import { describeFault, describeFinding, findingError } from '../../../src/findings/errors.ts';
import { isConsole } from '../../../src/findings/finding.ts';
import { containsMessage, fingerprint } from '../../../src/findings/fingerprint.ts';
import { putIntoWords } from '../../../src/findings/wording.ts';

test("a finding's error says it all, and its only frame is the line", () => {
  const file = path.resolve('/app/test/a.js');
  const finding = {
    rule: 'unused-stub',
    message: 'Problem.',
    detail: 'one\n\ntwo',
    remedy: 'Remedy.',
    file,
    line: 3,
    column: 7,
  };
  const { message, stack } = findingError(globalThis, finding, path.resolve('/app'));
  expect(message).toBe(
    'unused-stub: Problem.\n\n  test/a.js:3:7\n\n  one\n\n  two\n\nRemedy.\nDocs: node_modules/strict-doubles/docs/rules/unused-stub.md',
  );
  expect(stack).toBe(`StrictDoublesError: ${message}\n    at ${file}:3:7`);
});

test.for([
  [{ stack: 'TypeError: oops' }, '  TypeError: oops'],
  [undefined, '  undefined'],
])('a fault ends with the versions and the cause %j', ([error, cause]) => {
  expect(describeFault(error, 'Jest 30').split('\n').slice(-2)).toEqual([
    expect.stringContaining(`Jest 30, Node ${process.version}`),
    cause,
  ]);
});

test('a fingerprint is short and has no colour, and finds its message behind a prefix', () => {
  const message = `\u001b[31mexpected\u001b[39m ${'x'.repeat(5000)}`;
  expect(fingerprint(message)).toBe(`expected ${'x'.repeat(1991)}`);
  const error = fingerprint(`Timed out: ${message}`);
  expect([containsMessage(error, message), containsMessage(error, 'expected y')]).toEqual([true, false]);
});

test('only the names of the console and the standard streams count as the console', () => {
  const names = ['console.log', 'globalThis.console.warn', 'process.stderr.write'];
  expect([...names, 'app.console.log', 'consoles.log', 'process.exit', undefined].filter(isConsole)).toEqual(names);
});

test("a record's file has a short name for each project and test file", () => {
  const names = [recordFileName('a', '/a.js'), recordFileName('b', '/a.js'), recordFileName('a', '/long'.repeat(100))];
  expect([...new Set(names)]).toEqual(Array(3).fill(expect.stringMatching(/^\w{14}\.json$/)));
});

test("a placeholder in the user's own text stays text", () => {
  const messages = { says: '{{double}} got {{text}}.', keep: { withCode: '{{keep}}', withoutCode: 'Name it.' } };
  const description = {
    message: { id: 'says', text: '{{double}} $&' },
    detail: ['{{code}}', { id: 'snippet', before: 'f(', after: ')' }],
    remedy: { id: 'keep' },
  };
  expect(putIntoWords(messages, description, '$find', 'db.$find')).toEqual({
    message: '$find got {{double}} $&.',
    detail: '{{code}}\nf(db.$find)',
    remedy: 'To keep it: lenient(db.$find).',
    advice: { id: 'keep' },
  });
  expect(putIntoWords(messages, description, 'find')).toMatchObject({ detail: '{{code}}\nf(…)', remedy: 'Name it.' });
});

test("a finding's error names the first five statements that sent its calls", () => {
  const at = (line) => ({ file: '/app/a.js', line, column: 3, source: '  save();' });
  const text = describeFinding({ ...at(9), sentBy: [1, 2, 3, 4, 5, 6].map(at) }, '/app');
  expect(text.match(/.*Sent by.*/g)).toEqual([1, 2, 3, 4, 5].map((line) => `  Sent by a.js:${line}:3  save();`));
});

test('only the runs that try out changes freeze snapshots', () => {
  const freezes = (collector) => freezesSnapshots({ [COLLECTOR_VARIABLE]: collector });
  expect([undefined, 'baseline', 'fix', 'proof'].filter(freezes)).toEqual(['fix', 'proof']);
});

test('a field of 0 is put into words, and a double without a name is called as fn', () => {
  const description = { message: { id: 'says', count: 0 }, remedy: { id: 'keep' } };
  const messages = { says: '{{callee}}() ran {{count}} times.', keep: '{{keep}}' };
  expect(putIntoWords(messages, description, 'An unnamed double')).toStrictEqual({
    message: 'fn() ran 0 times.',
    remedy: 'To keep it, pass the double to lenient().',
    advice: { id: 'keep' },
  });
});
