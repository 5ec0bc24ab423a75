import type { Wording } from '../findings/finding.ts';
import type { Chain } from '../ledger/declared.ts';
import type { Period } from '../ledger/period.ts';
import { whereRan } from './evidence.ts';
import type { Observation, Problem } from './rule.ts';
import { inCode } from './wording.ts';

function word({ method, lacks }: Chain, name: string): Wording {
  const start = `${method}(${inCode(name)})`;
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

export function* unfinished(period: Period): Generator<Observation> {
  for (const { double, chains = [] } of period.usages.values()) {
    for (const chain of chains) {
      const { site, method, lacks, inBody } = chain;
      // A chain that a hook begins is there for its tests to complete, and one that does is enough.
      if (!site || (inBody && !lacks)) continue;
      const problem: Problem | undefined = lacks && {
        ran: whereRan(period, period, inBody),
        exact: true,
        category: method === 'when' ? 'stub' : 'mock',
        word: (name) => word(chain, name),
      };
      yield { site, method, double, problem };
    }
  }
}
