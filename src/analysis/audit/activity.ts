// What `audit` needs to know of a period, as plain data.
import { mayCallThrough } from '../../environment/call-guard.ts';
import type { Runner } from '../../environment/runner.ts';
import type { Activity, ServedAnswer, TestEnded } from '../../findings/audit.ts';
import type { Answer, Period, Usage } from '../../recording/records.ts';
import type { Site } from '../../recording/site.ts';
import type { Position } from '../../source/position.ts';

const locate = (site: Site | undefined, runner: Runner): Position | undefined =>
  site?.kind === 'call' ? runner.originalPosition(site) : undefined;

function describeAnswer(answer: Answer, { double, calls }: Usage, runner: Runner): ServedAnswer[] {
  const position = locate(answer.site, runner);
  if (position?.file !== runner.testFile) return [];
  const sites = new Set(calls.filter((call) => call.answer === answer).map(({ site }) => site));
  const callers = [...sites].map((site) => locate(site, runner) ?? null);
  return [{ position, method: answer.method, lenient: double.exemption !== undefined, callers }];
}

export function activityIn(periods: readonly Period[], runner: Runner): Activity {
  const usages = periods.flatMap((period) => [...period.usages.values()]);
  return {
    answers: usages.flatMap((usage) => usage.served.flatMap((answer) => describeAnswer(answer, usage, runner))),
    callsThrough: usages.some(({ double, calls }) => calls.some((call) => mayCallThrough(double, call))),
  };
}

export const exceptionsIn = ({ exceptions }: Period, runner: Runner): TestEnded['exceptions'] =>
  exceptions.flatMap(({ name, message, site }) => {
    const position = locate(site, runner);
    return position ? { ...position, name, message } : [];
  });
