// The errors that the API throws. They belong to the tests' realm, and their stacks start at the user's line.
import { createError, describeFinding } from '../../findings/errors.ts';
import { FINDING_ERROR } from '../../findings/finding.ts';
import type { ExplainedError, Misuse, Period } from '../../recording/records.ts';
import type { AnyFunction } from '../../recording/site.ts';
import type { Rule, Violation } from '../../rules/rule.ts';
import { misuseLine } from '../../rules/support/lines.ts';
import type { ApiHost } from './host.ts';

/** A polling helper fails repeatedly, and only the last few errors can explain a failed test. */
const MAX_EXPLAINED = 20;

/** Captures the stack below `callee`, which must be running. The returned function formats it. */
export function stackBelow({ runner: { global }, watcher }: ApiHost, callee: AnyFunction): () => string {
  const holder: { stack?: unknown } = new global.Error();
  watcher.originals.use(() => global.Error.captureStackTrace(holder, callee));
  // Only V8 starts a stack with a heading. Other engines start with a frame, which has an `@`.
  return () => `\n${String(holder.stack)}`.replace(/^\n[^@\n]*(?=\n|$)/, '');
}

/** An error for incorrect use of the API itself. */
export function usageError({ runner: { global } }: ApiHost, callee: AnyFunction, problem: string): Error {
  const error = new global.TypeError(`strict-doubles: ${problem}`);
  global.Error.captureStackTrace(error, callee);
  return error;
}

export function recordExplainedError({ explainedErrors }: Period, error: ExplainedError): void {
  if (explainedErrors.push(error) > MAX_EXPLAINED) explainedErrors.shift();
}

/** Records `misuse`. Returns the error to throw, or `undefined` if it is only a warning or is excused. */
export function recordMisuse(
  host: ApiHost,
  rule: Rule,
  misuse: Misuse,
  violation: Violation,
  callee: AnyFunction,
): Error | undefined {
  const { watcher, judge, runner, channel } = host;
  const usage = watcher.recorder.usageOf(misuse.double);
  (usage.misuses ??= []).push(misuse);
  const frames = stackBelow(host, callee);
  return watcher.originals.use(() => {
    const finding = judge.preview({ rule, ...misuseLine(misuse), violation }, usage.period);
    if (!finding) return undefined;
    misuse.thrown = describeFinding(finding, channel.root);
    // The report replaces a finding's error with the finding, and outside a test there may be none to show.
    return createError(runner.global, usage.period.test ? FINDING_ERROR : 'Error', misuse.thrown, frames());
  });
}
