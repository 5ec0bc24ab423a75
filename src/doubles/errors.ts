// The errors that the API throws. They belong to the tests' realm, and their stacks start at the user's line.
import type { RuleName } from '../findings/catalog.ts';
import { FINDING_ERROR } from '../findings/finding.ts';
import type { ExplainedError, Misuse } from '../ledger/declared.ts';
import type { AnyFunction } from '../ledger/entries.ts';
import type { Period } from '../ledger/period.ts';
import type { Accusation } from '../rules/misuse.ts';
import { createError, describeFinding } from '../setup/errors.ts';
import type { Host } from './host.ts';

/** A polling helper fails again and again, and only the last few errors can be behind a failure. */
const MOST_EXPLAINED = 20;

/** The stack below `callee`, which must be running. It is formatted only when it is asked for. */
export function stackBelow({ runner: { global }, watcher }: Host, callee: AnyFunction): () => string {
  const holder: { stack?: unknown } = new global.Error();
  watcher.shield.around(() => global.Error.captureStackTrace(holder, callee));
  return () => /\n[^]*/.exec(String(holder.stack))?.[0] ?? '';
}

/** For a wrong use of the API itself. */
export function usageError({ runner: { global } }: Host, callee: AnyFunction, problem: string): Error {
  const error = new global.TypeError(`strict-doubles: ${problem}`);
  global.Error.captureStackTrace(error, callee);
  return error;
}

export function noteExplained({ explainedErrors }: Period, error: ExplainedError): void {
  if (explainedErrors.push(error) > MOST_EXPLAINED) explainedErrors.shift();
}

/** Books `misuse`. Gives the error to throw for it, unless it is only a warning or is excused. */
export function bookMisuse(
  host: Host,
  rule: RuleName,
  misuse: Misuse,
  { problem, ...subject }: Accusation,
  callee: AnyFunction,
): Error | undefined {
  const { watcher, judge, runner, channel } = host;
  const usage = watcher.ledger.usageOf(misuse.double);
  (usage.misuses ??= []).push(misuse);
  const frames = stackBelow(host, callee);
  return watcher.shield.around(() => {
    const finding = judge.foresee(rule, subject, problem, usage.period);
    if (!finding) return undefined;
    misuse.thrown = describeFinding(finding, channel.root);
    // The report shows a finding in the place of its error, and outside a test there may be no finding to show.
    return createError(runner.global, usage.period.test ? FINDING_ERROR : 'Error', misuse.thrown, frames());
  });
}
