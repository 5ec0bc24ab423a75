import type { Site } from '../recording/site.ts';
import type { Period } from './evidence.ts';
import { defineRule, perFile, type Observation, type RuleContext } from './rule.ts';
import { assertionsFor, circumstancesOfCalls, sitesOf } from './support/commands.ts';
import { answerLine, mockLine } from './support/lines.ts';
import { isVerified } from './support/usage.ts';

const messages = {
  unverified: '{{double}} is a command, since the code throws its answer away, and no test in this file verifies it.',
  verify: 'Add the assertion that is shown, and drop the answer.',
} as const;

export const unverifiedCommand = defineRule({
  name: 'unverified-command',
  summary: 'The code throws away the answers of a double, and no test verifies its calls.',
  category: 'mock',
  preset: 'strict',
  severity: 'warn',
  needs: ['senders', 'call-sites'],
  messages,
  check,
});

/** What the tests of a file did with the doubles that one line makes. */
interface DoubleState {
  /** The answer to report. One assertion fixes all the answers of a double, so it is reported once. */
  answer: Site | undefined;
  sites: Set<Site | undefined>;
  isVerified: boolean;
}

const statesIn = perFile(() => new Map<unknown, DoubleState>());

function* check(period: Period<'senders'>, context: RuleContext): Generator<Observation<typeof messages>> {
  const states = statesIn(context);
  // Under the strict preset, `unverified-mock` already reports answers that are `undefined`.
  const kinds = context.settings.preset === 'strict' ? ['real'] : ['real', 'undefined'];
  for (const usage of period.usages.values()) {
    const calls = usage.calls.filter(({ late }) => !late);
    const made = mockLine(usage.double);
    const key = made ? `${made.site.id} ${made.member}` : usage.double;
    const state = states.get(key) ?? { answer: undefined, sites: new Set(), isVerified: false };
    states.set(key, state);
    state.isVerified ||= isVerified(usage);
    for (const site of sitesOf(calls)) state.sites.add(site);

    const answer = calls.find(({ answer }) => answer && kinds.includes(answer.kind))?.answer;
    const subject = answer && answerLine(answer);
    if (!subject || (state.answer ??= subject.site) !== subject.site) continue;
    yield {
      ...subject,
      violation: {
        circumstances: circumstancesOfCalls(usage.double, calls),
        senders: () => ({ own: [...state.sites], all: context.senders }),
        stillApplies: () => !state.isVerified,
        describe: () => ({
          message: { id: 'unverified' },
          detail: assertionsFor(calls, context.values),
          remedy: { id: 'verify' },
        }),
      },
    };
  }
}
