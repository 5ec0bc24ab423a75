// What may explain a test that failed by itself. A hint never fails anything.
import type { RuleName } from '../findings/catalog.ts';
import type { Hint } from '../findings/record.ts';
import type { Usage } from '../ledger/entries.ts';
import type { Period } from '../ledger/period.ts';
import { argumentsAtCall } from '../ledger/shown-calls.ts';
import { isVerified } from '../rules/evidence.ts';
import { inCode } from '../rules/wording.ts';
import { explain, type Explainer } from './explainer.ts';
import type { Charge } from './observe.ts';

const MOST_OF_A_KIND = 8;
const CALL_WIDTH = 120;

/** The other rules ask for assertions, which a failed test may simply not have reached. */
const TELLING: readonly RuleName[] = ['unused-stub', 'leaked-stub', 'argument-mismatch', 'dummy-used'];

function fromCharge({ subject, problem }: Charge, explainer: Explainer): Hint[] {
  const line = explainer.lineOf(subject);
  if (!line || line.traits.some((trait) => problem.unless?.includes(trait))) return [];
  return [{ message: problem.word(explainer.nameFor(subject, line)).message, position: line.position }];
}

/** An `undefined` from a double that nobody answered is the usual cause of "cannot read properties of undefined". */
function fromUnanswered(usage: Usage, explainer: Explainer): Hint[] {
  const { double, calls } = usage;
  if (double.exemption || double.origin.endsWith('spy') || isVerified(usage)) return [];
  const call = calls.findLast((each) => !each.answer && !each.late && !each.refused);
  if (!call || (!double.site && !call.site)) return [];
  const site = call.site ?? double.site;
  const position = site && explainer.locate(site);
  const args = explain().briefArguments(argumentsAtCall(call), CALL_WIDTH);
  const message = `${inCode(explainer.nameOf(double))}${args} had no answer, so it returned undefined.`;
  return [{ message, ...(position && { position }) }];
}

export function hintsFor(period: Period, charges: readonly Charge[], explainer: Explainer): Hint[] {
  const telling = charges.filter(
    ({ rule, problem }) =>
      TELLING.includes(rule) && problem.thrown !== 'fatal' && (problem.ran === 'body' || problem.ran === 'here'),
  );
  return [
    ...telling.slice(0, MOST_OF_A_KIND).flatMap((charge) => fromCharge(charge, explainer)),
    ...[...period.usages.values()].flatMap((usage) => fromUnanswered(usage, explainer)).slice(-MOST_OF_A_KIND),
  ];
}
