import { ANONYMOUS } from '../findings/finding.ts';
import type { Answer, Period, Usage, Verification } from '../recording/records.ts';
import { demandsCall } from '../recording/verifications.ts';
import type { Observation, Rule, RuleContext } from './rule.ts';
import { verificationLine } from './support/lines.ts';
import { perFile } from './support/per-file.ts';
import { isStubbedQuery } from './support/queries.ts';
import { assertionOf, statedArguments } from './support/verifications.ts';

export const looseArgument: Rule = {
  name: 'loose-argument',
  summary: 'A call is verified, and no test in the file pins its arguments.',
  category: 'mock',
  preset: 'strict',
  severity: 'warn',
  needs: ['verification-sites'],
  check,
};

const MATCHES_ANYTHING = Symbol.for('strict-doubles.matchesAnything');

/** The doubles whose arguments some test has asserted, by name, since each test may create its own instance. */
const pinnedIn = perFile(() => new Set<string>());

function matchesAnything(value: unknown): boolean {
  if (typeof value !== 'object' || value === null || !('asymmetricMatch' in value)) return false;
  const { sample, constructor } = value as { sample?: { name?: string }; constructor?: { name?: string } };
  if (constructor?.name === 'Any') return sample?.name === 'Object';
  if (constructor?.name === 'ObjectContaining') return Reflect.ownKeys(sample ?? {}).length === 0;
  return constructor?.name === 'Anything' || Reflect.get(value, MATCHES_ANYTHING) === true;
}

function isPin(verification: Verification): boolean {
  const args = statedArguments(verification);
  return args !== undefined && (args.length === 0 || !args.every(matchesAnything));
}

/** An answer that is bound to the arguments or computed from them makes a wrong argument affect the result. */
const dependsOnArguments = ({ bound, value, method }: Answer): boolean =>
  bound?.every(matchesAnything) === false ||
  (typeof value === 'function' && value.length > 0 && /^(fn|thenAnswer)$|Implementation/.test(method));

const isPinned = ({ reads, verifications, served }: Usage): boolean =>
  reads > 0 || verifications.some(isPin) || served.some(dependsOnArguments);

/** A callback or an omitted option has no value worth asserting. */
const isWorthPinning = (argument: unknown): boolean => argument !== undefined && typeof argument !== 'function';

function* check(period: Period, context: RuleContext): Generator<Observation> {
  const { source, values } = context;
  const pinned = pinnedIn(context);
  for (const usage of period.usages.values()) {
    if (usage.reads + usage.verifications.length + usage.served.length === 0) continue;
    const lines = usage.verifications.map((verification) => verificationLine(verification, usage));
    const names = [source.nameOf(usage.double), ...lines.map((line) => line && source.lineOf(line)?.name)];
    const known = names.filter((name) => name !== undefined).filter((name) => name !== ANONYMOUS);
    if (isPinned(usage)) {
      for (const name of known) pinned.add(name);
      continue;
    }
    const call = usage.calls.find(({ args, late }) => !late && args.some(isWorthPinning));
    const index = usage.verifications.findIndex(demandsCall);
    const [model, line] = [usage.verifications[index], lines[index]];
    if (!call || !model || !line || isStubbedQuery(usage, context)) continue;
    yield {
      ...line,
      violation: {
        stillApplies: () => !known.some((name) => pinned.has(name)),
        describe: (name, code) => ({
          message: `${name} is verified without its arguments, and no test in this file pins them, so any would pass.`,
          detail: assertionOf(code, call, model, values),
          remedy: 'State the arguments, here or in one other test.',
        }),
      },
    };
  }
}
