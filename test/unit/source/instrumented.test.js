import { expect, test } from 'vitest';
import { callMatcher } from '../../../src/source/calls/instrumented.ts';
import { SourceFile } from '../../../src/source/parsing/source-file.ts';

/** Where the source has the call at the last `marker` of one line of instrumented code. */
function placeOf(source, instrumented, marker) {
  const frame = { file: 'a.jsx', line: 1, column: instrumented.lastIndexOf(marker) + 1 };
  const found = callMatcher(new SourceFile('a.jsx', source), instrumented)(frame);
  return found && [found.line, found.column];
}

test('calls of one name keep their order, whatever a compiler adds', () => {
  const instrumented = 'cov_a().s[0]++; db.save(jsx("p")); cov_a().s[1]++; db.save(2);';
  expect(placeOf('db.save(<p />);\ndb.save(2);', instrumented, 'save')).toEqual([2, 4]);
});

test('an import that has another name is found by its place among all calls', () => {
  const instrumented = 'const m = await __vite_ssr_import__("m"); cov_a().s[0]++; a(); (0, m.default)(1);';
  expect(placeOf('import send from "m";\na();\nsend(1);', instrumented, '(1)')).toEqual([3, 1]);
});

test('calls that do not line up give no place', () => {
  expect(placeOf('db.save(1);', 'db.save(1); db.save(1);', 'save')).toBeUndefined();
});
