import { expect, test } from 'vitest';
import { expectsError, signInAnswer } from '../../../src/source/tests/signs.ts';
import { SourceFile } from '../../../src/source/parsing/source-file.ts';
import { calleeName, receiverOf } from '../../../src/source/parsing/syntax.ts';

function answerIn(text) {
  const source = new SourceFile('a.ts', text);
  return [source, source.calls.find((call) => receiverOf(call)?.name === 'f' && calleeName(call).startsWith('mock'))];
}

test.each([
  ['f.mockRejectedValue(reason)', 'error'],
  ['f.mockImplementation(() => { throw reason; })', 'error'],
  ['f.mockReturnValue(Promise.reject(reason))', 'error'],
  ['f.mockImplementation((done) => done(new Error("x")))', 'error'],
  ['function fail() { throw 1; } f.mockImplementation(fail)', 'error'],
  ['f.mockImplementation((event, handler) => handler(1))', 'more'],
  ['f.mockImplementation((options) => options.onData(1))', 'more'],
  ['f.mockImplementation(async () => { await emitter.go(); return 1; })', 'more'],
  ['f.mockImplementation((done) => setTimeout(done))', 'more'],
  ['f.mockImplementation(() => { seen = true; })', 'more'],
  ['f.mockImplementation((user) => { user.id = 1; })', 'more'],
  ['f.mockReturnValue(1)', undefined],
  ['f.mockImplementation((name) => path.join(name.trim(), build()))', undefined],
  ['f.mockImplementation(() => { const list = []; list.push(1); return list; })', undefined],
  ['f.mockImplementation(() => new Promise((resolve) => { resolve(1); }))', undefined],
  ['f.mockImplementation(() => ({ on: vi.fn((handler) => handler()), close() { throw 1; } }))', undefined],
])('%s has the sign %s', (text, word) => {
  expect(signInAnswer(...answerIn(text), true)?.match(/error|more/)[0]).toBe(word);
});

test.each([
  ['expect(run).toThrow(TypeError)', false, true],
  ['expect(run).toThrow()', false, false],
  ['expect(run).toThrow()', true, true],
  ['expect(run()).toBe(1)', true, false],
])('%s, with a TypeError that is deliberate (%s), expects it: %s', (assertion, isDeliberate, expected) => {
  const [source, call] = answerIn(`test('a', () => { f.mockReturnValue(1); ${assertion}; });`);
  expect(expectsError(source, call, 'TypeError', isDeliberate)).toBe(expected);
});
