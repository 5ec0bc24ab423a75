import type { PhraseOf } from '../findings/wording.ts';
import { calledTwinOf } from '../recording/module-copies.ts';
import type { Double } from '../recording/records.ts';
import { demandsCall, forbidsCall } from '../recording/verifications.ts';
import type { Period, Usage, Verification } from './evidence.ts';
import { defineRule, perFile, type Observation, type RuleContext, type Subject } from './rule.ts';
import { doubleLine, namedAfter, verificationLine } from './support/lines.ts';
import { isVerified, usagesWhere } from './support/usage.ts';
import { times } from './support/wording.ts';

const messages = {
  vacuous: 'This assertion that {{double}} was not called could not have failed.',
  staleCopy: 'Its module was loaded again, and the code called the new copy {{times}}.',
  loadAgain: 'Load the module again in the test too, after the reset, and assert on that copy.',
  restored: 'The spy was restored before the code ran, so no call could reach it.',
  spyInTest: 'Make the spy in this test or in a beforeEach hook, after whatever restores the method.',
  cleared: 'Its calls were erased after the code had run.',
  assertFirst: 'Assert before the double is cleared, reset or restored.',
  late: 'The spy was made after the code had run.',
  spyFirst: 'Make the spy before the code runs.',
  neverHanded: 'Nothing but assertions refers to the double, so the code could not call it.',
  handOver: 'Pass the double to the code, or delete the assertion.',
} as const;
type Phrase = PhraseOf<typeof messages>;

export const vacuousVerification = defineRule({
  name: 'vacuous-verification',
  summary: 'An assertion that a double was not called could not have failed.',
  category: 'mock',
  preset: 'recommended',
  severity: 'warn',
  needs: ['denials'],
  blamesRunningTest: true,
  messages,
  check,
});

/** Spies that were called after they were taken off their object, so the code must hold a reference of its own. */
const heldByCode = perFile(() => new WeakSet<Double>());

type Cause = [detail: Phrase, remedy: Phrase];

/** The test holds a double from before its module was loaded again, and never looks at the one that the code called. */
function staleCopy(usage: Usage, { source, syntax }: RuleContext): Cause | undefined {
  const { double, period } = usage;
  const fresh = double.madeIn === period && double.madeInBody ? undefined : calledTwinOf(usage);
  const made = fresh && !isVerified(fresh) ? doubleLine(double) : undefined;
  if (!fresh || !made) return undefined;
  // Only a module factory's doubles are copies of each other. A helper also creates several on one line, but unrelated
  // ones.
  const at = made.site.kind === 'call' ? source.lineOf(made)?.syntax : undefined;
  if (made.site.kind === 'call' && !(at && syntax.isMadeByFactory(at.source, at.call))) return undefined;
  return [{ id: 'staleCopy', times: times(fresh.calls.length) }, { id: 'loadAgain' }];
}

/** The spy was restored before the test's body began, and no code could have kept a reference to it. */
function restoredSpy({ isRestored }: Verification, { double, period }: Usage, context: RuleContext): Cause | undefined {
  if (!isRestored || double.madeInBody || period.resetInBody || heldByCode(context).has(double)) return undefined;
  const at = context.source.lineOfDouble(double)?.syntax;
  return at && !context.syntax.mayBeHandedOn(at.source, at.call)
    ? [{ id: 'restored' }, { id: 'spyInTest' }]
    : undefined;
}

/** Why the code could not reach the double that `verification` is about, if it could not. */
export function whyOutOfReach(
  verification: Verification<'denials'>,
  usage: Usage,
  context: RuleContext,
): Cause | undefined {
  if (!verification.site || !forbidsCall(verification) || usage.calls.length > 0 || usage.period.overlapped)
    return undefined;
  return staleCopy(usage, context) ?? restoredSpy(verification, usage, context);
}

/** Why nothing that the test's own statements do could have recorded a call. */
function whyNothingRan(
  line: Subject,
  { double, period, calls }: Usage,
  { source, syntax }: RuleContext,
): Cause | undefined {
  const isNew = double.madeIn === period && double.madeInBody && !double.isReused;
  const position =
    calls.length === 0 && !period.overlapped && (isNew || period.resetInBody) ? source.locate(line.site) : undefined;
  const file = position && source.sourceOf(position.file);
  const gap = file && syntax.gapBefore(file, position, line.method);
  if (gap === 'cleared') return [{ id: 'cleared' }, { id: 'assertFirst' }];
  if (gap === 'late' && isNew && double.origin === 'spy') return [{ id: 'late' }, { id: 'spyFirst' }];
  return gap === 'never-handed' && isNew ? [{ id: 'neverHanded' }, { id: 'handOver' }] : undefined;
}

function* check(period: Period<'denials'>, context: RuleContext): Generator<Observation<typeof messages>> {
  const held = heldByCode(context);
  for (const usage of usagesWhere(period, ({ verifications, emptyReads }) => verifications.length || emptyReads)) {
    const { double, verifications, emptyReads = [] } = usage;
    for (const verification of [...verifications, ...(emptyReads as Verification<'denials'>[])]) {
      if (verification.isRestored && demandsCall(verification)) held.add(double);
      const assertion = forbidsCall(verification) ? verificationLine(verification, usage) : undefined;
      if (!assertion) continue;
      const line = { ...assertion, method: verification.writtenAs ?? assertion.method };
      const outOfReach = whyOutOfReach(verification, usage, context);
      const [detail, remedy] = outOfReach ?? whyNothingRan(line, usage, context) ?? [];
      if (!detail || !remedy) continue;
      const subject = verification.writtenAs ? onRecordedCalls(line, double, context) : line;
      if (!subject) continue;
      const category = double.spiedOn ? 'spy' : 'mock';
      yield {
        ...subject,
        violation: {
          stillApplies: () => !outOfReach || !held.has(double),
          describe: () => ({ message: { id: 'vacuous' }, detail: [detail], remedy, category }),
        },
      };
    }
  }
}

/** A value matcher is about the double only if its subject is written as the double's `mock.calls`. */
function onRecordedCalls(assertion: Subject, double: Double, context: RuleContext): Subject | undefined {
  const at = context.source.lineOf(assertion)?.syntax;
  return at && context.syntax.assertsOnCallList(at.source, at.call)
    ? namedAfter(double, assertion, context)
    : undefined;
}
