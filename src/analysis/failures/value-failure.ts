import type { FailedAssertion } from '../../recording/records.ts';
import { closest } from '../../values/closest.ts';
import type { Equality } from '../../values/compare/equality.ts';
import { diffValues, lineLimit, type DiffOptions } from '../../values/diff.ts';
import { realmNote } from '../../values/diff/notes.ts';
import { formatValue } from '../../values/format.ts';
import { isObject } from '../../values/shape.ts';
import type { Explanation } from './failure-context.ts';

/** For each equality matcher: how it compares, and the verb for its headline. */
const EQUALITIES: Record<string, [equality: Equality, relation: string]> = {
  toBe: ['strict', 'be'],
  toEqual: ['loose', 'equal'],
  toStrictEqual: ['strict', 'strictly equal'],
  toMatchObject: ['partial', 'match'],
};

function explainMembership({ received, expected }: FailedAssertion, options: DiffOptions): Explanation | undefined {
  const items = Array.isArray(received) ? Array.from(received, (item: unknown) => [item]) : [];
  const best = closest(expected, items, options);
  const diff = best && diffValues(expected[0], best[0], options);
  if (!best || !diff) return undefined;
  return {
    headline: `No item of the list equals the expected one. The closest is at index ${items.indexOf(best)}.`,
    detail: `${diff}\n\nThe list: ${formatValue(received, lineLimit(options.maxLines))}`,
  };
}

/** A failed assertion on a value. */
export function explainValueMatcher(assertion: FailedAssertion, options: DiffOptions): Explanation {
  const { matcher, negated, received, expected } = assertion;
  const whole = (): string => `Received: ${formatValue(received, lineLimit(options.maxLines))}`;
  const [equality, relation] = EQUALITIES[matcher] ?? [];
  if (!equality) {
    const realm = matcher === 'toBeInstanceOf' && !negated ? realmNote(received, expected[0]) : undefined;
    if (realm) return { detail: `Note: ${realm}.` };
    const membership = matcher === 'toContainEqual' && !negated ? explainMembership(assertion, options) : undefined;
    // Vitest abbreviates the value, as in `{ …(3) }`, and Jest truncates a large one.
    return membership ?? (assertion.message?.includes('…') || isAbridged(assertion) ? { detail: whole() } : {});
  }
  if (negated) return { headline: `The value should not ${relation} the one given, but it does.`, detail: whole() };

  // `toBe` ignores custom equality testers.
  const equals = matcher === 'toBe' ? undefined : options.equals;
  const diff = diffValues(expected[0], received, { ...options, equality, equals });
  if (diff) {
    const relates = matcher === 'toBe' ? 'is not' : `does not ${relation}`;
    return { headline: `The value ${relates} the expected one.`, detail: diff };
  }
  if (matcher !== 'toBe') return { detail: whole() };
  const headline = 'The values are equal but not identical. toBe asks for the same object; toEqual compares content.';
  return { headline, detail: whole() };
}

/** Vitest's messages have `[Array]` or `[Object]` in the place of a nested value. */
function isAbridged({ received, message = '' }: FailedAssertion): boolean {
  return isObject(received) && /\[(Array|Object)\]|\bArray\(\d+\)|\{ Object \(|, \.\.\.\)/.test(message);
}
