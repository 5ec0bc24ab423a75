// What `audit` needs to know of a period, as plain data.
import { isProxy } from 'node:util/types';
import type { Runner } from '../../environment/runner.ts';
import type { Activity, ServedAnswer, TestEnded } from '../protocol.ts';
import { TRACED_CALLS } from '../../recording/recorder.ts';
import type { Answer, Call, Double, Period, Usage } from '../../recording/records.ts';
import type { Site } from '../../recording/site.ts';
import { statedArguments } from '../../rules/support/verifications.ts';
import type { Position } from '../../source/parsing/position.ts';

/** A library's dispatcher, or that of `when`, may also pass a call on to the real function. */
export const mayCallThrough = ({ origin }: Double, { answer }: Call): boolean =>
  origin.endsWith('spy') && !(answer?.site && answer.implementation);

const locate = (site: Site | undefined, runner: Runner): Position | undefined =>
  site?.kind === 'call' ? runner.originalPosition(site) : undefined;

/** The arguments of every call, and the fields of those that are objects. */
function valuesSentIn(usages: readonly Usage[]): Set<unknown> {
  const args = usages.flatMap(({ calls }) => calls.slice(0, TRACED_CALLS).flatMap((call) => call.args));
  const objects = args.filter(
    (each) => typeof each === 'object' && each !== null && !isProxy(each) && !ArrayBuffer.isView(each),
  );
  const fields = objects.flatMap((each) => Object.values(Object.getOwnPropertyDescriptors(each)));
  return new Set([...args, ...fields.map(({ value }) => value as unknown)]);
}

function describeAnswer(answer: Answer, usage: Usage, sent: ReadonlySet<unknown>, runner: Runner): ServedAnswer[] {
  const { double, calls, served, reads, verifications } = usage;
  const position = locate(answer.site, runner);
  if (position?.file !== runner.testFile) return [];
  const sites = new Set(calls.filter((call) => call.answer === answer).map(({ site }) => site));
  return [
    {
      position,
      method: answer.method,
      lenient: double.exemption !== undefined,
      isPinned: reads > 0 || verifications.some((each) => statedArguments(each)?.length),
      isInSequence: answer.span === 'once' && served.length > 1,
      isPassedOn: sent.has(answer.value),
      callers: [...sites].map((site) => locate(site, runner) ?? null),
    },
  ];
}

export function activityIn(periods: readonly Period[], runner: Runner): Activity {
  const usages = periods.flatMap((period) => [...period.usages.values()]);
  const sent = valuesSentIn(usages);
  return {
    answers: usages.flatMap((usage) => usage.served.flatMap((answer) => describeAnswer(answer, usage, sent, runner))),
    callsThrough: usages.some(({ double, calls }) => calls.some((call) => mayCallThrough(double, call))),
  };
}

export const exceptionsIn = ({ exceptions }: Period, positionOf: Runner['originalPosition']): TestEnded['exceptions'] =>
  exceptions.flatMap(({ name, message, site }) => {
    const position = site.kind === 'call' ? positionOf(site) : undefined;
    return position ? { ...position, name, message } : [];
  });
