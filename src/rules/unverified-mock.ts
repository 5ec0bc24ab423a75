import type { Scope } from '../findings/finding.ts';
import type { Call, Period } from '../recording/records.ts';
import type { Site } from '../recording/site.ts';
import type { Exemption } from '../source/calls/exemptions.ts';
import type { Observation, Rule, RuleContext, Subject, Values, Violation } from './rule.ts';
import { mockLine } from './support/lines.ts';
import { isStub, mockOf } from './support/mock-role.ts';
import { perFile } from './support/per-file.ts';
import { isVerified } from './support/usage.ts';
import { listCalls, MOST_CALLS, times } from './support/wording.ts';

export const unverifiedMock: Rule = {
  name: 'unverified-mock',
  summary: 'The code sent a command to a mock, and no test verified it.',
  category: 'mock',
  preset: 'recommended',
  severity: 'error',
  needs: ['unanswered-call-sites'],
  check,
};

/** The unverified calls on one line, in all the tests of the file. */
interface FileCalls {
  count: number;
  callers: Set<Site | undefined>;
  /** After those of the first test. Most lines run in one test only, and its arguments must not be kept alive. */
  later: Call[];
}

const callsByLine = perFile(() => new Map<string, FileCalls | 'verified'>());
const keyOf = ({ site, member }: Subject): string => `${site.id} ${member}`;

const callersOf = (calls: readonly Call[]): (Site | undefined)[] =>
  calls.filter(({ traced }) => traced).map(({ site }) => site);

const isEventAndListener = ({ args }: Call): boolean => args.length > 1 && typeof args[0] !== 'object';

/** What is true, but so seldom worth a change that only the strict preset reports it. */
function noiseIn({ usages }: Period, calls: readonly Call[]): Exemption[] {
  return [
    'placeholder',
    'logger',
    'event-method',
    ...(calls.every(isEventAndListener) ? (['on-or-off'] as const) : []),
    // This test is about another double, and this command has a test of its own.
    ...([...usages.values()].some(isVerified) ? (['name-verified-elsewhere'] as const) : []),
    { everyCaller: 'through-this', and: 'method-verified-elsewhere' },
  ];
}

function exemptionsFor(period: Period, calls: readonly Call[], strict: boolean): Exemption[] {
  return [
    // A mocked logger is like a silenced console, and calls made while a module loads belong to no test.
    period.test ? 'module-logger' : 'module-mock',
    ...(calls.every(({ deferred }) => deferred) ? (['synchronous-test'] as const) : []),
    ...(strict ? [] : noiseIn(period, calls)),
    { everyCaller: 'uses-result' },
  ];
}

function violationOf(calls: readonly Call[], inFile: FileCalls, unless: Exemption[], values: Values): Violation {
  const howOften = (scope: Scope): string =>
    scope === 'common' ? '' : ` ${times(scope === 'own' ? calls.length : inFile.count)}`;
  return {
    unless,
    callers: (scope) => (scope === 'own' ? callersOf(calls) : [...inFile.callers]),
    describe: (name, code, scope) => ({
      message: `${name} was called${howOften(scope)} and never verified.`,
      detail:
        scope === 'own'
          ? listCalls(name, calls, values)
          : listCalls(name, [...calls, ...inFile.later], values, inFile.count),
      remedy: code
        ? `Verify it with expect(${code}).toHaveBeenCalledWith(…). If the calls do not matter: lenient(${code}).`
        : 'Keep it in a variable, and verify that with toHaveBeenCalledWith(…). If the calls do not matter, pass it to lenient().',
    }),
  };
}

function* check(period: Period, context: RuleContext): Generator<Observation> {
  const strict = context.settings.preset === 'strict';
  const lines = callsByLine(context);
  for (const usage of period.usages.values()) {
    const verified = isVerified(usage);
    const made = mockLine(usage.double);
    if (made && (verified || isStub(usage.double, strict))) yield made;
    const { line, calls = [] } = mockOf(usage, strict) ?? {};
    if (!line || calls.length === 0) continue;
    // A mock object has every member, so a framework that probes for a hook such as `onModuleInit` calls it.
    const mayBeProbed = usage.double.probed || line.site === usage.double.memberOf?.site;
    if (mayBeProbed && !callersOf(calls).some(Boolean)) continue;
    const key = keyOf(line);
    if (verified) {
      lines.set(key, 'verified');
      yield line;
      continue;
    }
    const known = lines.get(key);
    const inFile: FileCalls = typeof known === 'object' ? known : { count: 0, callers: new Set(), later: [] };
    if (inFile.count > 0) inFile.later.push(...calls.slice(0, MOST_CALLS - inFile.later.length));
    inFile.count += calls.length;
    for (const caller of callersOf(calls)) inFile.callers.add(caller);
    if (!known) lines.set(key, inFile);
    yield { ...line, violation: violationOf(calls, inFile, exemptionsFor(period, calls, strict), context.values) };
  }
}
