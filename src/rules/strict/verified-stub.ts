import type { Period } from '../../ledger/period.ts';
import { argumentsAtCall } from '../../ledger/shown-calls.ts';
import type { Observation, RuleContext } from '../rule.ts';
import { inCode } from '../wording.ts';
import { isStubbedQuery } from './queries.ts';
import { demandsCall, statedArguments, verificationLine } from './verifications.ts';

export function* verifiedStub(period: Period, context: RuleContext): Generator<Observation> {
  for (const usage of period.usages.values()) {
    const verification = usage.verifications.find(demandsCall);
    const line = verification && verificationLine(verification, usage);
    const [call] = usage.calls;
    if (!line || !call || !isStubbedQuery(usage, context)) continue;
    const pinsArguments = usage.verifications.some((each) => statedArguments(each)?.length) && !call.answer?.bound;
    const count = usage.calls.length;
    yield {
      ...line,
      problem: {
        ran: 'body',
        word: (name) => ({
          message: `${name} is a query that is stubbed and verified too, although the result already proves the call.`,
          ...(pinsArguments && {
            detail: `when(${inCode(name)}).calledWith${context.values.formatArguments(argumentsAtCall(call))}.${/Resolve/.test(call.answer?.method ?? '') ? 'thenResolve' : 'thenReturn'}(…);`,
          }),
          remedy: pinsArguments
            ? 'Bind the answer to its arguments as shown, and delete the assertion.'
            : `Delete the assertion. If it is a limit on cost, say so: verify(${inCode(name)}, atMost(${count})).called().`,
        }),
      },
    };
  }
}
