// Matches the test that a line is written in with the tests that the runner has.
import type { Test } from '../../recording/test-tree.ts';
import type { Placement } from '../../source/tests/placement.ts';

const titleOf = ({ titles }: Test): string => titles.at(-1) ?? '';

/** The tests whose callback may contain the function that a line is in. Empty if the source does not show that. */
function authorsOf({ closureIn }: Placement, tests: () => Test[]): Test[] {
  if (!closureIn) return [];
  const title = new RegExp(closureIn.title);
  return tests().filter(
    (test) => title.test(titleOf(test)) && closureIn.blocks.every((block) => test.titles.includes(block)),
  );
}

/** Whether a line that ran during `running` is another test's, as in an answer, a factory or a timer that it left behind. */
export function isLeftByAnotherTest(line: Placement, running: Test | undefined, tests: () => Test[]): boolean {
  const authors = authorsOf(line, tests);
  return authors.length > 0 && !authors.includes(running as Test);
}

/** Whether `line` is written in the callback of `test`, and of no other test. */
export function isOwnLine(line: Placement, test: Test, tests: () => Test[]): boolean {
  const { test: title, likeTitles = [], depth } = line;
  if (!title || authorsOf(line, tests).some((author) => author !== test)) return false;
  if (title === true) return true;
  // A user's wrapper may declare several tests, or a block. If so, the runner has more tests with similar titles than
  // the source has calls.
  const written = [...likeTitles];
  const claim = (name: string): boolean =>
    written.includes(name) && written.splice(written.indexOf(name), 1).length > 0;
  return (
    titleOf(test) === title &&
    tests()
      .map(titleOf)
      .filter((name) => name.includes(title))
      .every(claim) &&
    test.titles.length === depth + 1
  );
}
