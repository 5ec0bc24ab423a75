import type { Description } from '../findings/finding.ts';
import type { Chain, Period } from '../recording/records.ts';
import type { Observation, Rule, Violation } from './rule.ts';
import { inCode } from './support/wording.ts';

export const unfinished: Rule = {
  name: 'unfinished',
  summary: 'A when() or a verify() was never completed, or never awaited.',
  category: 'stub',
  preset: 'recommended',
  severity: 'error',
  check,
};

function describe({ method, lacks }: Chain, code: string | undefined): Description {
  const start = `${method}(${inCode(code)})`;
  if (lacks === 'await') {
    return {
      message: `${start} waits for calls and was not awaited, so it checks nothing.`,
      remedy: 'Put await before it.',
    };
  }
  if (method === 'verify') {
    return {
      message: `${start} was never completed, so it checks nothing.`,
      remedy: 'Go on with .calledWith(…) or .called(), or delete it.',
    };
  }
  const rest = `${lacks === 'arguments' ? '.calledWith(…)' : ''}.thenReturn(…)`;
  return {
    message: `${start} was never given an answer, so it stubs nothing.`,
    remedy: `Go on with ${rest} or another answer, or delete it.`,
  };
}

function* check(period: Period): Generator<Observation> {
  for (const { double, chains = [] } of period.usages.values()) {
    for (const chain of chains) {
      const { site, method, lacks, inBody } = chain;
      // A chain begun in a hook is meant for the tests to complete, and one test doing so is enough.
      if (!site || (inBody && !lacks)) continue;
      const category = method === 'when' ? 'stub' : 'mock';
      const violation: Violation | undefined = lacks && {
        everyRun: true,
        describe: (_name, code) => ({ ...describe(chain, code), category }),
      };
      yield { site, method, double, ran: { period, inBody }, violation };
    }
  }
}
