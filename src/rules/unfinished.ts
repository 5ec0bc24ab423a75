import type { Description, PhraseOf } from '../findings/wording.ts';
import type { Chain } from '../recording/records.ts';
import type { Period } from './evidence.ts';
import { defineRule, type Observation, type Violation } from './rule.ts';
import { usagesWhere } from './support/usage.ts';

const messages = {
  notAwaited: '{{method}}({{code}}) waits for calls and was not awaited, so it checks nothing.',
  putAwait: 'Put await before it.',
  noCheck: 'verify({{code}}) was never completed, so it checks nothing.',
  completeCheck: 'Go on with .calledWith(…) or .called(), or delete it.',
  noAnswer: 'when({{code}}) was never given an answer, so it stubs nothing.',
  completeStub: 'Go on with {{rest}} or another answer, or delete it.',
} as const;

export const unfinished = defineRule({
  name: 'unfinished',
  summary: 'A when() or a verify() was never completed, or never awaited.',
  category: 'stub',
  preset: 'recommended',
  severity: 'error',
  needs: [],
  messages,
  check,
});

function describe({ method, lacks }: Chain): Description<PhraseOf<typeof messages>> {
  if (lacks === 'await') return { message: { id: 'notAwaited', method }, remedy: { id: 'putAwait' } };
  if (method === 'verify') return { message: { id: 'noCheck' }, remedy: { id: 'completeCheck' } };
  const rest = `${lacks === 'arguments' ? '.calledWith(…)' : ''}.thenReturn(…)`;
  return { message: { id: 'noAnswer' }, remedy: { id: 'completeStub', rest } };
}

function* check(period: Period): Generator<Observation<typeof messages>> {
  for (const { double, chains = [] } of usagesWhere(period, ({ chains }) => chains)) {
    for (const chain of chains) {
      const { site, method, lacks, inBody } = chain;
      // A chain begun in a hook is meant for the tests to complete, and one test doing so is enough.
      if (!site || (inBody && !lacks)) continue;
      const category = method === 'when' ? 'stub' : 'mock';
      const violation: Violation<PhraseOf<typeof messages>> | undefined = lacks && {
        everyRun: true,
        describe: () => ({ ...describe(chain), category }),
      };
      yield { site, method, double, ran: { period, inBody }, violation };
    }
  }
}
