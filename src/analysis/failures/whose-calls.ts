// Adds a note to a failure if the matcher saw another test's calls, or if this test called another copy of the double.
import { calledTwinOf } from '../../recording/module-copies.ts';
import type { Double, Usage } from '../../recording/records.ts';
import { showCall } from '../../recording/shown-calls.ts';
import { times } from '../../rules/support/wording.ts';
import { isMadeByFactory } from '../../source/doubles/modules.ts';
import { CallList } from './call-list.ts';
import type { Explanation, FailureContext } from './failure-context.ts';

/** Whether a module mock made the double. Doubles from one line of a helper are unrelated, not copies of each other. */
function belongsToModule({ site, method }: Double, context: FailureContext): boolean {
  if (site?.kind !== 'call') return site !== undefined;
  const syntax = context.lineOf(site, method)?.syntax;
  return syntax !== undefined && isMadeByFactory(syntax.source, syntax.call);
}

function earlierCalls({ calls }: CallList): string | undefined {
  const { length } = calls.filter(({ madeIn }) => madeIn === 'earlier-test');
  if (length === 0) return undefined;
  const share = length < calls.length ? `${length} of its calls` : length === 1 ? 'Its one call' : 'All its calls';
  return `${share} came from ${length === 1 ? 'an earlier test' : 'earlier tests'}, and nothing cleared ${length === 1 ? 'it' : 'them'}.`;
}

export function withCallers(
  explanation: Explanation,
  list: CallList,
  usage: Usage | undefined,
  context: FailureContext,
): Explanation {
  const copy = usage && calledTwinOf(usage);
  const adding = (sentence: string): Explanation =>
    explanation.headline
      ? { ...explanation, headline: `${explanation.headline} ${sentence}` }
      : { ...explanation, detail: [explanation.detail, sentence].filter(Boolean).join('\n\n') };
  if (!copy || !belongsToModule(copy.double, context)) {
    const sentence = earlierCalls(list);
    return sentence ? adding(sentence) : explanation;
  }
  const calls = new CallList(
    list.name,
    copy.calls.map((call) => showCall(call.args, call)),
    context,
  ).describe([]);
  const cause =
    'The module was loaded again, as after resetModules, and the test holds a different copy from the code.';
  return {
    ...adding(`Another copy of it was called ${times(copy.calls.length)}. ${cause}`),
    calls: [
      ...(explanation.calls ?? []),
      ...calls.map((hint) => ({ ...hint, message: hint.message.replace(/^Call \d+/, '$& of the other copy') })),
    ],
  };
}
