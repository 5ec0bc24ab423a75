import { isProxy } from 'node:util/types';
import { ANONYMOUS } from '../findings/finding.ts';
import type { Answer } from '../recording/records.ts';
import { argumentsAtCall } from '../recording/shown-calls.ts';
import { demandsCall } from '../recording/verifications.ts';
import { bindingOf } from '../source/answers/answers.ts';
import { mayFail } from '../source/answers/roles.ts';
import { calleeName } from '../source/parsing/syntax.ts';
import type { Call, Period, Usage, Verification } from './evidence.ts';
import { defineRule, perFile, type Observation, type RuleContext } from './rule.ts';
import { answerLine, verificationLine } from './support/lines.ts';
import { isStubbedQuery } from './support/usage.ts';
import { assertionOf, statedArguments } from './support/verifications.ts';

const messages = {
  noData:
    '{{double}} is verified without the data that it is sent, and no test in this file pins that, so any would pass.',
  noArguments: '{{double}} is verified without its arguments, and no test in this file pins them, so any would pass.',
  anyArguments:
    '{{double}} is stubbed for any arguments, and no test in this file pins them, so a wrong one gets the same answer.',
  state: 'State the arguments, here or in one other test.',
} as const;
type Needs = 'verification-sites' | 'matched-calls';
type Found = Observation<typeof messages> | undefined;

export const looseArgument = defineRule({
  name: 'loose-argument',
  summary: 'A call is verified or stubbed, and no test in the file pins its arguments.',
  category: 'mock',
  preset: 'strict',
  severity: 'warn',
  needs: ['verification-sites', 'matched-calls'],
  messages,
  check,
});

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

function isStructured(value: unknown): boolean {
  if (typeof value !== 'object' || value === null || isProxy(value)) return false;
  const prototype = Object.getPrototypeOf(value) as object | null;
  const isPlain = Array.isArray(value) || !prototype || !Object.getPrototypeOf(prototype);
  // An object with functions is a collaborator, not data, and an empty one has nothing to assert on.
  const members = isPlain
    ? Object.values(Object.getOwnPropertyDescriptors(value)).filter((each) => each.enumerable)
    : [];
  return members.length > 0 && members.every((member) => 'value' in member && typeof member.value !== 'function');
}

/**
 * Whether the call has exactly one object or array argument, its payload, and `stated` matches anything in that
 * position.
 */
function leavesPayloadOpen(stated: readonly unknown[], { args }: Call): boolean {
  const [index, ...others] = args.flatMap((argument, at) => (isStructured(argument) ? at : []));
  return index !== undefined && others.length === 0 && matchesAnything(stated[index]);
}

const isWide = (stated: readonly unknown[]): boolean => stated.length > 0 && stated.every(matchesAnything);

function isPin(verification: Verification<Needs>, { calls }: Usage): boolean {
  const stated = statedArguments(verification);
  const checked = verification.calls ?? calls;
  if (!stated || isWide(stated)) return false;
  return checked.length === 0 || !checked.every((call) => leavesPayloadOpen(stated, call));
}

/** An answer that is bound to the arguments or computed from them makes a wrong argument affect the result. */
const dependsOnArguments = ({ bound, value, method }: Answer): boolean =>
  bound?.every(matchesAnything) === false ||
  (typeof value === 'function' && value.length > 0 && /^(fn|thenAnswer)$|Implementation/.test(method));

const isPinned = (usage: Usage<Needs>): boolean =>
  usage.reads > 0 || usage.verifications.some((each) => isPin(each, usage)) || usage.served.some(dependsOnArguments);

/** A callback or an omitted option has no value worth asserting. */
const isWorthPinning = (argument: unknown): boolean => argument !== undefined && typeof argument !== 'function';

function looseVerification(usage: Usage<Needs>, calls: readonly Call[], context: RuleContext): Found {
  const model = usage.verifications.find(demandsCall);
  const line = model && verificationLine(model, usage);
  const call = calls.find((each) => model?.calls?.includes(each)) ?? calls[0];
  if (!call || !model || !line || isStubbedQuery(usage, context)) return undefined;
  const statesSome = !(statedArguments(model) ?? []).every(matchesAnything);
  return {
    ...line,
    violation: {
      describe: () => ({
        message: statesSome ? { id: 'noData' } : { id: 'noArguments' },
        detail: [assertionOf(context.values.argumentsAsCode(argumentsAtCall(call)), model)],
        remedy: { id: 'state' },
      }),
    },
  };
}

function looseStub(calls: readonly Call[], { source, values }: RuleContext): Found {
  const call = calls.find(({ answer }) => answer?.bound && isWide(answer.bound));
  const line = call?.answer && answerLine(call.answer);
  const syntax = line && source.lineOf(line)?.syntax;
  if (!call || !line || !syntax || mayFail(source.lineOf(line)?.answer())) return undefined;
  const binding = bindingOf(syntax.call);
  return {
    ...line,
    violation: {
      describe: () => ({
        message: { id: 'anyArguments' },
        detail: [
          `.${(binding && calleeName(binding)) ?? 'calledWith'}${values.argumentsAsCode(argumentsAtCall(call))}`,
        ],
        remedy: { id: 'state' },
        category: 'stub',
      }),
    },
  };
}

/** The names by which a double is matched with those of other tests, each of which may create its own. */
function namesOf(usage: Usage<Needs>, { source }: RuleContext): string[] {
  const lines = usage.verifications.map((verification) => verificationLine(verification, usage));
  const names = [source.nameOf(usage.double), ...lines.map((line) => line && source.lineOf(line)?.name)];
  return names.filter((name) => name !== undefined).filter((name) => name !== ANONYMOUS);
}

function* check(period: Period<Needs>, context: RuleContext): Generator<Observation<typeof messages>> {
  const pinned = pinnedIn(context);
  for (const usage of period.usages.values()) {
    if (usage.reads + usage.verifications.length + usage.served.length === 0) continue;
    const names = namesOf(usage, context);
    if (isPinned(usage)) {
      for (const name of names) pinned.add(name);
      continue;
    }
    const calls = usage.calls.filter(({ args, late }) => !late && args.some(isWorthPinning));
    const found = looseVerification(usage, calls, context) ?? looseStub(calls, context);
    const stillApplies = (): boolean => !names.some((name) => pinned.has(name));
    if (found?.violation) yield { ...found, violation: { ...found.violation, stillApplies } };
  }
}
