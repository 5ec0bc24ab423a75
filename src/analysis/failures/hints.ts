// Possible causes of an ordinary test failure. A hint never fails anything.
import type { Hint } from '../../findings/record.ts';
import { calledAs } from '../../findings/wording.ts';
import { calledTwinOf } from '../../recording/module-copies.ts';
import type { Period, Usage } from '../../recording/records.ts';
import { argumentsAtCall } from '../../recording/shown-calls.ts';
import type { Values } from '../../rules/rule.ts';
import { isVerified } from '../../rules/support/usage.ts';
import type { Candidate } from '../candidate.ts';
import { verdictOn } from '../excuses.ts';
import type { Judge } from '../judge.ts';
import type { SourceLookup } from '../lookup/source-lookup.ts';
import { blamesRunningTest, type RuleObservation } from '../observe.ts';

const MAX_PER_KIND = 8;
const CALL_WIDTH = 120;

/** A hint fails nothing, so it is shown for a lenient or baselined line too. */
const NO_BAR_TO_A_HINT = ['test-failed', 'lenient', 'baseline'];

function fromViolation(candidate: Candidate): Hint[] {
  const { finding } = verdictOn(candidate, NO_BAR_TO_A_HINT);
  if (!finding) return [];
  const { message, file, line, column } = finding;
  return [{ message, position: { file, line, column } }];
}

/** An unstubbed double that returns `undefined` is the usual cause of "cannot read properties of undefined". */
function fromUnanswered(usage: Usage, lookup: SourceLookup, values: Values): Hint[] {
  const { double, calls } = usage;
  if (double.exemption || double.probed === 'hook' || double.origin.endsWith('spy') || isVerified(usage)) return [];
  const call = calls.findLast((each) => !each.answer && !each.late && !each.refused);
  if (!call || (!double.site && !call.site)) return [];
  const site = call.site ?? double.site;
  const position = site && lookup.locate(site);
  const args = values.briefArguments(argumentsAtCall(call), CALL_WIDTH);
  const lack =
    double.lasting?.wiped || usage.given.some(({ wiped }) => wiped)
      ? 'had lost its answer to a reset'
      : 'had no answer';
  const message = `${calledAs(lookup.nameOf(double))}${args} ${lack}, so it returned undefined.`;
  return [{ message, ...(position && { position }) }];
}

function fromNestedMember(message: string, { mockMembers }: Period, lookup: SourceLookup): Hint[] {
  const [, key = ''] = /([\w$]+)\.[\w$]+ is not a function/.exec(message) ?? [];
  const double = mockMembers.get(key);
  if (!double) return [];
  const position = double.site && lookup.locate(double.site);
  const text = `${lookup.nameOf(double)} is a member of a mock(), so it has no members itself. Use mockDeep().`;
  return [{ message: text, ...(position && { position }) }];
}

export function hintsFor(
  period: Period,
  errors: readonly { message: string }[],
  observations: readonly RuleObservation[],
  judge: Judge,
  lookup: SourceLookup,
  values: Values,
): Hint[] {
  const relevant = observations.filter((observation) => {
    const { rule, violation, misuse, ran } = observation;
    const isThisTests = blamesRunningTest(observation) || (ran?.period === period && ran.inBody);
    return violation && rule.explainsFailures && isThisTests && !misuse?.fatal;
  });
  // Skip the other copies of an asserted double: the failure message already lists their calls.
  const asserted = period.failedAssertions.flatMap(({ double }) => (double && period.usages.get(double)) ?? []);
  const copies = asserted.filter(({ double }) => double.site?.kind === 'module').map(calledTwinOf);
  const usages = [...period.usages.values()].filter((usage) => !copies.includes(usage));
  const unanswered = usages.flatMap((usage) => fromUnanswered(usage, lookup, values));
  return [
    ...errors.flatMap(({ message }) => fromNestedMember(message, period, lookup)),
    ...relevant
      .flatMap((observation) => fromViolation(judge.candidateIn(period, observation, observations)))
      .slice(0, MAX_PER_KIND),
    ...unanswered.slice(-MAX_PER_KIND),
  ];
}
