// The lines that a rule can report. Each function returns `undefined` for a line in a library.
import type { Answer, Double, Misuse } from '../../recording/records.ts';
import type { Usage, Verification } from '../evidence.ts';
import type { RuleContext, Subject } from '../rule.ts';

export function answerLine({ site, method, double, givenIn, givenInBody }: Answer): Subject | undefined {
  return site && { site, method, double, ran: { period: givenIn, inBody: givenInBody } };
}

/** The line that made `double`. */
export function doubleLine(double: Double): Subject | undefined {
  const { site, method, member, madeIn, madeInBody } = double;
  return site && { site, method, double, member, ran: { period: madeIn, inBody: madeInBody } };
}

/** The line that made `double`, or else the library's mock object that it is a member of. */
export function mockLine(double: Double): Subject | undefined {
  const { memberOf, madeIn, madeInBody } = double;
  return memberOf ? { ...memberOf, double, ran: { period: madeIn, inBody: madeInBody } } : doubleLine(double);
}

export function verificationLine(
  { site, matcher }: Verification<'verification-sites'>,
  { double, period }: Usage,
): Subject | undefined {
  return site && { site, method: matcher, double, ran: { period, inBody: true } };
}

export function misuseLine(misuse: Misuse): Subject {
  const { site, method, double } = misuse;
  return { site, method, double, misuse };
}

/** For an assertion whose subject is not the double itself, but something from its `mock.calls`. */
export function namedAfter(double: Double, assertion: Subject, { source }: RuleContext): Subject | undefined {
  const line = source.lineOf(assertion);
  const { name, formerNames = [], expression } = source.lineOfDouble(double) ?? {};
  return (
    line && { ...assertion, group: { key: `${assertion.site.id}`, line: { ...line, name, formerNames, expression } } }
  );
}
