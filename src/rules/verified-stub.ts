import type { DetailLine } from '../findings/wording.ts';
import { argumentsAtCall } from '../recording/shown-calls.ts';
import { demandsCall } from '../recording/verifications.ts';
import { argumentsText } from '../source/answers/answers.ts';
import type { Call, Period, Usage } from './evidence.ts';
import { defineRule, type Observation, type RuleContext } from './rule.ts';
import { answerLine, verificationLine } from './support/lines.ts';
import { isStubbedQuery } from './support/usage.ts';
import { statedArguments, statesCount } from './support/verifications.ts';
import { snippet } from './support/wording.ts';

const messages = {
  verified:
    '{{double}} is a query that is stubbed and verified too, although a check of the result would prove the call.',
  bind: 'Bind the answer to its arguments as shown, and check the result in place of the call.',
  checkResult:
    'Check the result in place of the call. For a limit on cost: verify({{code}}, atMost({{count}})).called().',
} as const;

export const verifiedStub = defineRule({
  name: 'verified-stub',
  summary: 'A query is stubbed, and its calls are verified too.',
  category: 'stub',
  preset: 'strict',
  severity: 'warn',
  needs: ['verification-sites'],
  messages,
  check,
});

/** The number of repeated calls, as in retrying or polling, cannot be checked through the result. */
const countsRepeats = ({ calls, verifications }: Usage): boolean =>
  calls.length > 1 &&
  new Set(calls.map(({ args }) => args[0])).size === 1 &&
  verifications.some(statesCount) &&
  !verifications.some(statedArguments);

/**
 * Titles of tests about caching, retrying and the like, where making or skipping the call is the behaviour under test.
 */
const ABOUT_CALLS =
  /cach|memoi[sz]|de-?dup|debounc|throttl|\blaz(y|ily)\b|\bre-?(use|fetch|load|tr[yi])|\b(only )?once\b|\btwice\b|\bpoll/i;

/** The title spells out the query, as in "passes the path to isBinary", so the call is what the test is about. */
function isInTitle({ double, period }: Usage, { source }: RuleContext): boolean {
  const name = source.nameOf(double).replace(/^(.*\.)?(mock)?|(Mock|Spy)$/g, '');
  return /[a-z][A-Z]/.test(name) && period.test?.titles.at(-1)?.toLowerCase().includes(name.toLowerCase()) === true;
}

function stubbingOf(call: Call, { source, values }: RuleContext): DetailLine {
  const method = call.answer?.method ?? '';
  const subject = call.answer && answerLine(call.answer);
  const syntax = subject && source.lineOf(subject)?.syntax;
  const verb = method.includes('Resolve') ? 'thenResolve' : method.includes('Value') ? 'thenReturn' : 'thenAnswer';
  const answer = syntax ? argumentsText(syntax.source, syntax.call) : '(…)';
  return snippet('when(', `).calledWith${values.argumentsAsCode(argumentsAtCall(call))}.${verb}${answer};`);
}

function* check(period: Period<'verification-sites'>, context: RuleContext): Generator<Observation<typeof messages>> {
  if (period.test?.titles.some((title) => ABOUT_CALLS.test(title))) return;
  for (const usage of period.usages.values()) {
    const verification = usage.verifications.find(demandsCall);
    const line = verification && verificationLine(verification, usage);
    const [call] = usage.calls;
    if (!line || !call || countsRepeats(usage) || !isStubbedQuery(usage, context) || isInTitle(usage, context))
      continue;
    const pinsArguments = usage.verifications.some((each) => statedArguments(each)?.length) && !call.answer?.bound;
    const count = usage.calls.length;
    yield {
      ...line,
      violation: {
        describe: () => ({
          message: { id: 'verified' },
          detail: pinsArguments ? [stubbingOf(call, context)] : [],
          remedy: pinsArguments ? { id: 'bind' } : { id: 'checkResult', count },
        }),
      },
    };
  }
}
