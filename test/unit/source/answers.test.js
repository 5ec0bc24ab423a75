import { expect, test } from 'vitest';
import { classifyAnswer } from '../../../src/source/answers/classify.ts';
import { expectsError } from '../../../src/source/tests/test-callbacks.ts';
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
  ['f.mockImplementation((event, handler) => handler(1))', 'acts'],
  ['f.mockImplementation((options) => options.onData(1))', 'acts'],
  ['f.mockImplementation(async () => { await emitter.go(); return 1; })', 'acts'],
  ['f.mockImplementation((done) => setTimeout(done))', 'acts'],
  ['f.mockImplementation(() => { seen = true; })', 'acts'],
  ['f.mockImplementation((user) => { user.id = 1; })', 'acts'],
  ['f.mockImplementation((key) => delete store[key])', 'acts'],
  ['f.mockImplementation((id) => { if (id) return 1; throw new Error(); })', 'routes'],
  ['f.mockImplementation((id) => (id ? 1 : Promise.reject(reason)))', 'routes'],
  ['f.mockReturnValue(1)', 'value'],
  ['f.mockReturnValue({ close: () => { throw 1; } })', 'value'],
  ['f.mockImplementation(async () => ({ where: vi.fn() }))', 'value'],
  ['f.mockImplementation((one, other) => one + other)', 'computed'],
  ['f.mockReturnThis()', 'computed'],
  ['f.mockImplementation(actual.save)', 'delegates'],
  ['f.mockImplementation((name) => path.join(name.trim(), build()))', 'delegates'],
  ['f.mockImplementation(() => { const list = []; list.push(1); return list; })', 'delegates'],
  ['f.mockImplementation(() => new Promise((resolve) => { resolve(1); }))', 'delegates'],
  ['f.mockImplementation(() => ({ on: vi.fn((handler) => handler()), close() { throw 1; } }))', 'delegates'],
  ['f.mockImplementation(() => {})', 'empty'],
  ['f.mockResolvedValue(undefined)', 'undefined'],
])('%s is classified as %s', (text, role) => expect(classifyAnswer(...answerIn(text))).toBe(role));

test.each([
  ['expect(run).toThrow(TypeError)', false, true],
  ['expect(run).toThrow()', false, false],
  ['expect(run).toThrow()', true, true],
  ['expect(run()).toBe(1)', true, false],
])('%s, with a TypeError that is deliberate (%s), expects it: %s', (assertion, isDeliberate, expected) => {
  const [source, call] = answerIn(`test('a', () => { f.mockReturnValue(1); ${assertion}; });`);
  expect(expectsError(source, call, 'TypeError', isDeliberate)).toBe(expected);
});
