import type { Circumstance } from '../findings/record.ts';
import type { Site } from '../recording/site.ts';
import type { Call, Period, Usage } from './evidence.ts';
import { defineRule, perFile, type IsOpen, type Observation, type RuleContext, type Subject } from './rule.ts';
import { assertionsFor, circumstancesOfCalls, sitesOf } from './support/commands.ts';
import { mockLine } from './support/lines.ts';
import { isStub, mockOf } from './support/mock-role.ts';
import { isVerified, usagesWhere } from './support/usage.ts';
import { listCalls, MOST_CALLS, times } from './support/wording.ts';

const messages = {
  unverified: '{{double}} was called {{times}} and never verified.',
  unverifiedAnywhere: '{{double}} was called and never verified.',
  verify: {
    withCode: 'Add the assertion that is shown. If the calls do not matter: lenient({{code}}).',
    withoutCode:
      'Keep it in a variable, and add the assertion that is shown. If the calls do not matter, pass it to lenient().',
  },
} as const;

export const unverifiedMock = defineRule({
  name: 'unverified-mock',
  summary: 'The code sent a command to a mock, and no test verified it.',
  category: 'mock',
  preset: 'recommended',
  severity: 'error',
  needs: ['senders'],
  messages,
  check,
});

/** The unverified calls on one line, in all the tests of the file. */
interface FileCalls {
  count: number;
  sites: Set<Site | undefined>;
  /** The calls from the second test on. Most lines run in only one test, whose arguments must not be kept alive. */
  later: Call[];
  circumstances: Set<Circumstance>;
}

const callsByLine = perFile(() => new Map<string, FileCalls | 'verified'>());

const keyOf = ({ site, member }: Subject): string => `${site.id} ${member}`;

function circumstancesOf(
  { double }: Usage,
  line: Subject,
  calls: readonly Call<'senders'>[],
  period: Period,
  verifiesAny: boolean,
): Circumstance[] {
  // A mock object has every member, so a framework that probes for a hook such as `onModuleInit` calls it.
  const mayBeProbed = double.probed !== undefined || line.site === double.memberOf?.site;
  const shown: [Circumstance, boolean][] = [
    ['probed', mayBeProbed && !sitesOf(calls).some(Boolean)],
    ['outside-tests', !period.test],
    ['deferred-calls', calls.every(({ deferred }) => deferred)],
    ['verifies-another', verifiesAny],
  ];
  return [...shown.flatMap(([name, holds]) => (holds ? name : [])), ...circumstancesOfCalls(double, calls)];
}

function* check(
  period: Period<'senders'>,
  context: RuleContext,
  isOpen: IsOpen,
): Generator<Observation<typeof messages>> {
  const strict = context.settings.preset === 'strict';
  const lines = callsByLine(context);
  const verifiesAny = usagesWhere(period, isVerified).length > 0;
  // A test that gives an answer may own the mock, whoever made it.
  const concerns = ({ double, calls, given }: Usage): boolean =>
    isOpen(mockLine(double)) || (calls.length > 0 && given.some(({ givenInBody }) => givenInBody));
  for (const usage of usagesWhere(period, concerns)) {
    const verified = isVerified(usage);
    const made = mockLine(usage.double);
    if (made && (verified || isStub(usage.double, strict))) yield made;
    const { line, calls = [] } = mockOf(usage, strict) ?? {};
    if (!line || calls.length === 0) continue;
    const key = keyOf(line);
    if (verified) {
      lines.set(key, 'verified');
      yield line;
      continue;
    }
    const known = lines.get(key);
    const inFile: FileCalls =
      typeof known === 'object' ? known : { count: 0, sites: new Set(), later: [], circumstances: new Set() };
    if (inFile.count > 0) inFile.later.push(...calls.slice(0, MOST_CALLS - inFile.later.length));
    inFile.count += calls.length;
    for (const site of sitesOf(calls)) inFile.sites.add(site);
    if (!known) lines.set(key, inFile);
    const circumstances = circumstancesOf(usage, line, calls, period, verifiesAny);
    for (const each of circumstances) inFile.circumstances.add(each);
    yield {
      ...line,
      violation: {
        circumstances,
        inAnyTest: inFile.circumstances,
        senders: (scope) =>
          scope === 'own'
            ? { own: sitesOf(calls), all: period.senders }
            : { own: [...inFile.sites], all: context.senders },
        describe(scope) {
          const [shown, count] = scope === 'own' ? [calls, calls.length] : [[...calls, ...inFile.later], inFile.count];
          return {
            message: scope === 'common' ? { id: 'unverifiedAnywhere' } : { id: 'unverified', times: times(count) },
            detail: [...listCalls(shown, context.values, count), '', ...assertionsFor(calls, context.values)],
            remedy: { id: 'verify' },
          };
        },
      },
    };
  }
}
