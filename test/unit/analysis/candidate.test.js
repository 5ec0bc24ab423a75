import { expect, test } from 'vitest';
import { nameFields, sentBy } from '../../../src/analysis/candidate.ts';

test.for([
  [['a'], {}],
  [['a', 'a', 'a'], {}],
  [['a', 'b'], { formerName: 'b' }],
  [['a', 'b', 'c', 'a', 'b', 'c'], { formerName: 'b', earlierNames: ['c'] }],
])('of the names %j, a finding keeps for old baselines %j', ([names, earlier]) => {
  expect(nameFields(names, undefined)).toStrictEqual({ double: 'a', ...earlier });
});

test("a finding has each statement that sent its calls once, with its line, and none for a library's call", () => {
  const statement = { file: 'a.js', line: 2, column: 1 };
  const sourceOf = () => ({ lines: ['load();', 'save();'] });
  expect(sentBy([{ statement }, {}, { statement: { ...statement } }], sourceOf)).toEqual({
    sentBy: [{ ...statement, source: 'save();' }],
  });
  expect(sentBy([{}], sourceOf)).toEqual({});
});
