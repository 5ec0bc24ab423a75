import type { Period } from '../recording/records.ts';
import type { Trait } from '../source/traits.ts';
import type { Observation, Rule, RuleContext, Violation } from './rule.ts';
import { doubleLine } from './support/lines.ts';
import { isStub, mockOf } from './support/mock-role.ts';
import { isVerified } from './support/usage.ts';
import { inCode, listCalls, times } from './support/wording.ts';

export const unverifiedMock: Rule = {
  name: 'unverified-mock',
  summary: 'A mock was called and never verified.',
  category: 'mock',
  preset: 'recommended',
  severity: 'error',
  check,
};

/** A mocked logger is like a silenced console, and calls made while a module loads belong to no test. */
function excusesFor({ test }: Period, strict: boolean): Trait[] {
  return [test ? 'module-logger' : 'module-mock', ...(strict ? [] : (['placeholder'] as const))];
}

function* check(period: Period, { settings, values }: RuleContext): Generator<Observation> {
  const strict = settings.preset === 'strict';
  for (const usage of period.usages.values()) {
    const verified = isVerified(usage);
    const made = doubleLine(usage.double);
    if (made && (verified || isStub(usage.double, strict))) yield made;
    const mock = mockOf(usage, strict);
    if (!mock || mock.calls.length === 0) continue;
    const { line, calls } = mock;
    const violation: Violation = {
      unless: excusesFor(period, strict),
      describe: (name) => ({
        message: `${name} was called ${times(calls.length)} and never verified.`,
        detail: listCalls(name, calls, values),
        remedy: `Verify it with expect(${inCode(name)}).toHaveBeenCalledWith(…). If the calls do not matter: lenient(${inCode(name)}).`,
      }),
    };
    yield verified ? line : { ...line, violation };
  }
}
