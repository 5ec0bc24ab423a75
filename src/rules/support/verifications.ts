// What a verification asserts, whether it came from a runner's matcher or from `verify`.
import type { DetailLine } from '../../findings/wording.ts';
import { demandsCall } from '../../recording/verifications.ts';
import type { Verification } from '../evidence.ts';
import { calledWith, snippet } from './wording.ts';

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

/** Code that asserts a call with `args`, in the style of `model`. */
export const assertionOf = (args: string, model: Verification): DetailLine =>
  model.matcher === 'verify' ? snippet('verify(', `).calledWith${args};`) : calledWith(args);
