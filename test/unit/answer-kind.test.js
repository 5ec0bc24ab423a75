import { expect, test } from 'vitest';
import { kindOfAnswer } from '../../src/ledger/answer-kind.ts';

test.each([
  ['() => {}', 'empty'],
  ['async function named(a, b) { /* later */ }', 'empty'],
  ['value => {\n// nothing\n}', 'empty'],
  ['() => { cov_2k9x().f[3]++; }', 'empty'],
  ['() => __awaiter(void 0, void 0, void 0, function* () { })', 'empty'],
  ['class {}', 'empty'],
  ['() => undefined', 'undefined'],
  ['() => { return Promise.resolve(); }', 'undefined'],
  ['() => ({})', 'real'],
  ['() => () => {}', 'real'],
  ['() => "http://example.com"', 'real'],
  ['() => null', 'real'],
  ['(done) => { done(); }', 'real'],
  ['Math.max', 'real'],
])('%s is an answer of the kind %s', (code, kind) => {
  expect(kindOfAnswer('mockImplementation', [new Function(`return ${code}`)()])).toBe(kind);
});
