// Jest passes errors to a reporter as text.
import type { TestResult } from '@jest/reporters';
import { FAULT_ERROR, FINDING_ERROR } from '../../findings/finding.ts';
import { withoutColour } from '../../findings/fingerprint.ts';
import type { ThrownError } from '../outcome.ts';
import { isFrameLine, parseStack, readable } from '../stack.ts';

const ASSERTION = /^(\w*AssertionError\b|(Error: )?(expect[.(]|assert[.(]))/;
/** How Jest 30 appends the cause of an error, and the members of an AggregateError. */
const NESTED = /\n\n\[(?=(?:cause|errors)\]: )/;

/** How Jest words a timeout, or a thrown value that is not an error. */
export const NOT_AN_ERROR = 'Error: thrown: ';

export function errorFromStack(stack: string, details?: unknown): ThrownError {
  const [own = parseStack(''), ...nested] = readable(stack).split(NESTED).map(parseStack);
  // Jest 30 keeps the test's position in a cause that says nothing else.
  if (own.text.startsWith(NOT_AN_ERROR)) return { ...own, frames: (nested[0] ?? own).frames, assertion: false };
  const causes = nested.map(({ text }) => text.replace(/^cause\]/, 'Caused by').replace(/^errors\]/, 'Contains'));
  const fromMatcher = typeof details === 'object' && details !== null && 'matcherResult' in details;
  return {
    ...own,
    ...(causes.length > 0 && { detail: causes.join('\n') }),
    assertion: fromMatcher || ASSERTION.test(own.text),
  };
}

/**
 * The causes of a file's test failures, in order. Jest 29 includes them only in the text formatted for its own
 * reporter, where each failure begins with a bullet.
 */
export function formattedCauses({ failureMessage }: TestResult): string[] {
  if (!failureMessage?.includes('Cause:')) return [];
  const sections = withoutColour(failureMessage)
    .split(/^ {2}● /m)
    .slice(1);
  return sections.map((section) =>
    Array.from(section.matchAll(/^ +Cause:\n +(.*)/gm), ([, cause]) => `Caused by: ${cause}`).join('\n'),
  );
}

/** Jest joins the stacks of all errors outside tests with line breaks. */
function splitStacks(joined: string): string[] {
  const stacks: string[][] = [];
  const lines = readable(joined).split('\n');
  lines.forEach((line, index) => {
    const afterFrames = line !== '' && !isFrameLine(line) && isFrameLine(lines[index - 1] ?? '');
    const ours = line.startsWith(`${FINDING_ERROR}: `) || line.startsWith(`${FAULT_ERROR}: `);
    if (index === 0 || afterFrames || ours) stacks.push([]);
    stacks.at(-1)?.push(line);
  });
  return stacks.map((stack) => stack.join('\n'));
}

/** The errors that fail a file and none of its tests. */
export function errorsOfFile({ testExecError, failureMessage, testResults }: TestResult): ThrownError[] {
  if (!testExecError) return [];
  const stack = typeof testExecError.stack === 'string' ? testExecError.stack : '';
  const message = readable(typeof testExecError.message === 'string' ? testExecError.message : '').trim();
  if (testResults.length > 0) return splitStacks(stack).map((each) => errorFromStack(each));
  const error = errorFromStack(stack);
  if (!error.text.includes(message)) error.text = [message, error.text].filter(Boolean).join('\n\n');
  return [{ ...error, text: error.text || readable(failureMessage ?? '').trim() }];
}
