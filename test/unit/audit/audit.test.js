import fc from 'fast-check';
import { expect, test } from 'vitest';
import { AnswerSearch } from '../../../src/audit/reruns/answer-search.ts';
import { fileRunOf } from '../../../src/audit/reruns/file-run.ts';
import { Watchdog } from '../../../src/audit/reruns/watchdog.ts';
import { changeableAnswersIn } from '../../../src/audit/instrumenting/changeable-answers.ts';
import { fixturesIn } from '../../../src/audit/instrumenting/fixtures.ts';
import { instrument } from '../../../src/audit/instrumenting/instrument.ts';
import { planFieldRemoval } from '../../../src/fix/edits/removal.ts';
import { textWithout } from '../../../src/fix/edits/rewrite.ts';
import { SourceFile } from '../../../src/source/parsing/source-file.ts';

/** Runs a search on tests that each have their own answers. `effects` says what the opposite of each does. */
function search(effects) {
  const answers = effects.flatMap((own, key) => own.map((effect) => ({ effect, tests: [String(key)] })));
  answers.forEach((answer, id) => (answer.id = id));
  const reliable = new Set(effects.map((_, key) => String(key)));
  const searching = new AnswerSearch(answers, {
    reliable,
    endsNormallyIn: (run) => run.ends.length > 0 && !run.errors,
  });
  while (searching.remaining > 0) {
    const changed = searching.next();
    const events = [{ type: 'file-started' }];
    let errors = 0;
    const reachesEnd = [...reliable].every((key) => {
      const { effect } = answers.find(({ id, tests }) => changed.includes(id) && tests[0] === key) ?? {};
      events.push({ type: 'test-started', key });
      if (effect === 'hangs') return false;
      if (effect === 'rejects') events.push({ type: 'disturbance', key });
      if (effect === 'breaks a hook') errors += 1;
      return events.push({ type: 'test-ended', key, passed: effect !== 'fails' });
    });
    if (reachesEnd) events.push({ type: 'file-ended', changed });
    searching.record(fileRunOf(events, { errors, wasCutShort: false }));
  }
  return { answers, unnoticed: [...searching.unnoticed.keys()].sort((one, other) => one.id - other.id) };
}

test('whatever the other answers do, just those with no effect are unnoticed', () => {
  const effect = fc.constantFrom('none', 'fails', 'hangs', 'rejects', 'breaks a hook');
  const isExact = (effects) => {
    const { answers, unnoticed } = search(effects);
    expect(unnoticed).toEqual(answers.filter((answer) => answer.effect === 'none'));
  };
  fc.assert(fc.property(fc.array(fc.array(effect, { maxLength: 3 }), { maxLength: 6 }), isExact), { seed: 17 });
});

test.each([
  ['a test that has just started', 5_000, 'test-started', [false, []]],
  ['a test that has long been silent', 20_000, 'test-started', [true, ['/a']]],
  ['a file that is slow to load', 60_000, undefined, [false, []]],
  ['a file that never loads', 100_000, undefined, [true, ['/a']]],
  ['a file that has ended', 20_000, 'file-ended', [false, []]],
  ['a runner that does not exit', 60_000, 'file-ended', [true, []]],
])('the watchdog on %s', (_name, now, last, expected) => {
  const first = { duration: 10_000, files: [{ testFile: '/a', duration: 1000 }] };
  const events = [{ type: 'file-started' }, ...(last ? [{ type: last }] : [])];
  const watchdog = new Watchdog(first, ['/a'], { writtenAt: () => 0, read: () => events }, 0);
  expect([watchdog.isStuck(now), watchdog.hung]).toEqual(expected);
});

test.each([
  'test("a", { timeout: 1 }, () => {});',
  'vi.mock("a", () => ({ b: 1 }));',
  'const size = { a: 1 }; jest.mock("a", () => size);',
  'import.meta.glob("./*", { eager: true });',
  'expect(a).toEqual({ a: 1 }); expectUser(a, { a: 1 }); const expected = { a: 1 };',
  'export const user = { a: 1 };',
  '@Component({ a: 1 }) class A {}',
])('no fixture: %s', (text) => {
  expect(fixturesIn(new SourceFile('a.test.ts', text))).toEqual([]);
});

test('instrumented code has the same values', () => {
  const text = `const b = { b: 1 }; function f(){return{ ...b, c: [{ d: (0, 2) }] }}\nfn(() => ({ ...{ e: f() } }))() // end`;
  const source = new SourceFile('a.test.js', text);
  const same = (_id, value) => value;
  const probes = { object: same, spread: same, answer: same, loaded() {} };
  const results = [];
  const fn = (answer) => () => results.push(answer());
  const instrumented = instrument(source, fixturesIn(source), changeableAnswersIn(source));
  new Function('fn', 'globalThis', instrumented)(fn, { __strictDoublesAudit: probes });
  expect(results).toEqual([{ e: { b: 1, c: [{ d: 2 }] } }]);
});

test.each([
  ['f({ ✗a: 1, b: 2, ✗c: 3, ✗d: 4 });', 'f({ b: 2 });'],
  ['f({ ✗a: 1, ✗b: 2 });', 'f({});'],
  ['f({\n  a: 1, // kept\n  ✗b: 2, // gone\n});', 'f({\n  a: 1, // kept\n});'],
  ['f({\n  a: 1, // kept\n  ✗b: 2\n});', 'f({\n  a: 1 // kept\n});'],
  ['f({\n  a: 1,\n  // TODO: more\n  ✗b: 2,\n  ✗c: 3\n});', 'f({\n  a: 1\n  // TODO: more\n});'],
  ['f({\r\n  ✗a: {\r\n    b: 1,\r\n  },\r\n  c: 2,\r\n});', 'f({\r\n  c: 2,\r\n});'],
  ['const age = 41;\nf({ name, ✗age });', 'f({ name });'],
  ['f({ name, ✗id: nextId() });', 'effects'],
])('removing fields: %j', (marked, expected) => {
  const source = new SourceFile('a.test.js', marked.replaceAll('✗', ''));
  const offsets = [...marked.matchAll(/✗/g)].map(({ index }, earlier) => index - earlier);
  const removal = planFieldRemoval(source, offsets);
  expect(typeof removal === 'string' ? removal : textWithout(source, [removal])).toBe(expected);
});
