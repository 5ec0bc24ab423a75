// It has no `check`, since any test of the run may check a statement. `analysis/whole-run/effects.ts` finds its violations.
import type { Description, PhraseOf } from '../findings/wording.ts';
import { defineRule } from './rule.ts';
import { calledWith } from './support/wording.ts';

const messages = {
  unchecked: 'No test checks this call of {{double}}.',
  verify:
    'Add the assertion that is shown to a test that runs the statement. If the call does not matter, make its double lenient.',
} as const;

export const uncheckedEffect = defineRule({
  name: 'unchecked-effect',
  summary: 'A statement of the project sends a command, and no test of the run checks it.',
  category: 'mock',
  preset: 'recommended',
  severity: 'warn',
  needs: ['senders'],
  messages,
});

/** `args` is the argument list of one of the statement's calls, as code. */
export const describeUncheckedEffect = (args: string): Description<PhraseOf<typeof messages>> => ({
  message: { id: 'unchecked' },
  detail: [calledWith(args)],
  remedy: { id: 'verify' },
});
