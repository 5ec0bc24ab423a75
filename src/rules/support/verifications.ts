// What a verification asserts, whether it came from a runner's matcher or from `verify`.
import type { Call, Verification } from '../../recording/records.ts';
import { argumentsAtCall } from '../../recording/shown-calls.ts';
import { demandsCall } from '../../recording/verifications.ts';
import type { Values } from '../rule.ts';
import { inCode } from './wording.ts';

const COUNTS = /(Times|CalledOnce|ExactlyOnceWith)$/;

/** The arguments that it requires a call with, if it specifies any. */
export function statedArguments(verification: Verification): readonly unknown[] | undefined {
  const { matcher, expected, withArguments = /Called\w*With$/.test(matcher) } = verification;
  if (!withArguments || !demandsCall(verification)) return undefined;
  return matcher.includes('Nth') ? expected.slice(1) : expected;
}

export function statesCount({ matcher, negated, count }: Verification): boolean {
  return count ? Number.isFinite(count.max) && count.max > 0 : !negated && COUNTS.test(matcher);
}

/** Code that asserts exactly this call, in the style of `model`. */
export function assertionOf(code: string | undefined, call: Call, model: Verification, values: Values): string {
  const args = values.argumentsAsCode(argumentsAtCall(call));
  const double = inCode(code);
  return model.matcher === 'verify'
    ? `verify(${double}).calledWith${args};`
    : `expect(${double}).toHaveBeenCalledWith${args};`;
}
