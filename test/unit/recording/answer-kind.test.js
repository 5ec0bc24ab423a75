import { expect, test } from 'vitest';
import { kindOfAnswer } from '../../../src/recording/answer-kind.ts';
import { classifyAnswer } from '../../../src/source/answers/classify.ts';
import { kindOf } from '../../../src/source/answers/roles.ts';
import { kindOfPlainAnswer } from '../../../src/source/answers/plain-answers.ts';
import { SourceFile } from '../../../src/source/parsing/source-file.ts';

const kindAtRunTime = (code) =>
  kindOfAnswer('mockImplementation', [new Function(`return ${code}`)()], () => 'up to the source');

test.each([
  ['() => {}', 'empty'],
  ['async function named(a, b) { /* later */ }', 'empty'],
  ['value => {\n// nothing\n}', 'empty'],
  ['() => { cov_2k9x().f[3]++; }', 'empty'],
  ['() => __awaiter(void 0, void 0, void 0, function* () { })', 'empty'],
  ['class {}', 'empty'],
  ['(at = (cov_2k9x().b[0][0]++, now())) => {}', 'empty'],
  ['() => undefined', 'undefined'],
  ['() => { return Promise.resolve(); }', 'undefined'],
  ['() => ({})', 'real'],
  ['() => () => {}', 'real'],
  ['() => "http://example.com"', 'real'],
  ['() => null', 'real'],
  ['(done) => { done(); }', 'real'],
  ['Math.max', 'real'],
])('%s is an answer of the kind %s', (code, kind) => {
  expect(kindAtRunTime(code)).toBe(kind);
});

test.each([
  'function (_x) { return _ref.apply(this, arguments); }',
  '() => _async_to_generator(function* () {})()',
  'function () { return __generator(this, function (_a) { return [2]; }); }',
  'function (_ref) { var id = _ref.id; }',
  'function (a) { if (a === void 0) { a = 1; } }',
  'function Box() { _classCallCheck(this, Box); }',
])('the source decides for %s', (code) => expect(kindAtRunTime(code)).toBe('up to the source'));

test.each([
  ['async () => {}', 'empty', true],
  ['async function save({ id }: Row, ...rest): Promise<void> {\n  // nothing\n}', 'empty', true],
  ['async (id) => undefined', 'undefined', true],
  ['async () => { return; }', 'undefined', true],
  ['() => Promise.resolve()', 'undefined', true],
  ['async () => ({})', 'real', true],
  ['async () => { return {}; }', 'real', true],
  ['async () => Promise.resolve(user)', 'real', true],
  ['async () => "http://example.com"', 'real', true],
  ['async (row) => { await save(row); }', 'real', true],
  ['async () => () => {}', 'real', false],
  ['async () => undefined ?? 1', 'real', false],
  ['async () => void save()', 'real', false],
  ['async () => (undefined as never)', 'undefined', false],
  ['async () => { return (undefined); }', 'undefined', false],
  ['async () => { return Promise.resolve<void>(undefined); }', 'undefined', false],
  ['async () => (Promise.resolve())', 'undefined', false],
  ['async (at = now()) => {}', 'empty', false],
  ['(async () => {}) as Save', 'empty', false],
  ['class {}', 'empty', false],
  ['noop', 'empty', false],
  ['changing', 'real', false],
  ['shadowed', 'real', false],
  ['imported', 'real', false],
])('in the source, %s is %s', (code, kind, isPlain) => {
  const declarations = 'const noop = async () => {}, shadowed = noop; let changing = noop;';
  const text = `${declarations}\n(shadowed) => [vi.fn(), vi.fn(${code})];`;
  const source = new SourceFile('a.ts', text);
  const position = { line: 2, column: 28 };
  expect(kindOf(classifyAnswer(source, source.callAt(position.line, position.column, 'fn')))).toBe(kind);
  expect(kindOfPlainAnswer(text.split('\n'), position, 'fn')).toBe(isPlain ? kind : undefined);
});

test.each([
  ['fn', [() => {}], 'empty'],
  ['thenAnswer', [() => {}], 'empty'],
  ['mockImplementationOnce', [() => {}], 'empty'],
  ['mockImplementation', [undefined], 'undefined'],
  ['mockReturnValue', [() => {}], 'real'],
  ['mockReturnValue', [null], 'real'],
  ['mockReturnValue', [undefined], 'undefined'],
  ['mockResolvedValue', [], 'empty'],
  ['mockReturnThis', [], 'real'],
])('%s with %o is of the kind %s', (method, args, kind) => {
  expect(kindOfAnswer(method, args)).toBe(kind);
});
