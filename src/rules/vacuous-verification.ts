import { calledTwinOf } from '../recording/module-copies.ts';
import type { Double, Period, Usage, Verification } from '../recording/records.ts';
import { demandsCall, forbidsCall } from '../recording/verifications.ts';
import type { Observation, Rule, RuleContext } from './rule.ts';
import { doubleLine, verificationLine } from './support/lines.ts';
import { perFile } from './support/per-file.ts';
import { times } from './support/wording.ts';

export const vacuousVerification: Rule = {
  name: 'vacuous-verification',
  summary: 'An assertion that a double was not called could not have failed.',
  category: 'mock',
  preset: 'recommended',
  severity: 'warn',
  blamesRunningTest: true,
  check,
};

/** Spies that were called after they were taken off their object, so the code must hold a reference of its own. */
const heldByCode = perFile(() => new WeakSet<Double>());

interface Cause {
  detail: string;
  remedy: string;
}

function staleCopy(usage: Usage, { source, syntax }: RuleContext): Cause | undefined {
  const fresh = calledTwinOf(usage);
  const made = fresh && doubleLine(usage.double);
  if (!fresh || !made) return undefined;
  // A helper makes several doubles on one line too.
  const at = made.site.kind === 'call' ? source.lineOf(made)?.syntax : undefined;
  if (made.site.kind === 'call' && !(at && syntax.isMadeByFactory(at.source, at.call))) return undefined;
  return {
    detail: `Its module was loaded again, and the code called the new copy ${times(fresh.calls.length)}.`,
    remedy: 'Load the module again in the test too, after the reset, and assert on that copy.',
  };
}

function detachedSpy(verification: Verification, usage: Usage, context: RuleContext): Cause | undefined {
  const { double, calls, restored } = usage;
  const { spyState } = verification;
  if (!double.spiedOn || !spyState || spyState === 'installed' || calls.length > 0) return undefined;
  if (heldByCode(context).has(double)) return undefined;
  if (restored) {
    return {
      detail: 'mockRestore() took the spy off and erased its calls before this assertion.',
      remedy: 'Restore the spy after the assertion.',
    };
  }
  const line = verificationLine(verification, usage);
  const at = line && context.source.lineOf(line)?.syntax;
  if (!at || context.syntax.restoresAfterActing(at.source, at.call, double.spiedOn.key)) return undefined;
  return {
    detail: `The spy was ${spyState} before the code ran, so no call could reach it.`,
    remedy: 'Make the spy in this test or in a beforeEach hook, after whatever restores or replaces the method.',
  };
}

/** Why `verification` could not have failed, if it could not. */
export function causeOfVacuity(verification: Verification, usage: Usage, context: RuleContext): Cause | undefined {
  if (!verification.site || !forbidsCall(verification) || usage.period.overlapped) return undefined;
  return staleCopy(usage, context) ?? detachedSpy(verification, usage, context);
}

function* check(period: Period, context: RuleContext): Generator<Observation> {
  for (const usage of period.usages.values()) {
    const { double, verifications } = usage;
    for (const verification of verifications) {
      const { spyState = 'installed' } = verification;
      if (spyState !== 'installed' && demandsCall(verification)) heldByCode(context).add(double);
      const cause = causeOfVacuity(verification, usage, context);
      const line = cause && verificationLine(verification, usage);
      if (!line) continue;
      const held = heldByCode(context);
      yield {
        ...line,
        violation: {
          stillApplies: () => !held.has(double),
          describe: (name) => ({
            message: `This assertion that ${name} was not called could not have failed.`,
            ...cause,
            category: double.spiedOn ? 'spy' : 'mock',
          }),
        },
      };
    }
  }
}
