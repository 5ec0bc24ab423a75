import type { Call, Double } from '../../ledger/entries.ts';
import type { Period } from '../../ledger/period.ts';
import type { SourceLine } from '../../source/source-line.ts';
import { calleeName, childrenOf, isFunction, keyName, receiverOf } from '../../source/syntax.ts';
import { answerLine, whereRan } from '../evidence.ts';
import type { Observation, RuleContext } from '../rule.ts';

/** The class or object literal around the line has a method of that name. A field may hold an injected callback. */
function definesMethod({ source, call }: NonNullable<SourceLine['syntax']>, key: string): boolean {
  const owner = source
    .ancestorsOf(call)
    .findLast((node) => node.type === 'ClassBody' || node.type === 'ObjectExpression');
  return (owner ? childrenOf(owner) : []).some((member) => {
    const isMethod = isFunction(member) || ('value' in member && isFunction((member.value ?? undefined) as never));
    return isMethod && 'key' in member && keyName(member.key, false) === key;
  });
}

/** The line of the object's own code that made `call` through `this`. */
function selfCall({ site }: Call, double: Double, key: string, { source }: RuleContext): SourceLine | undefined {
  const line = site && source.lineOf({ site, method: key, double: undefined });
  const { syntax } = line ?? {};
  if (!syntax || calleeName(syntax.call) !== key || receiverOf(syntax.call)?.type !== 'ThisExpression')
    return undefined;
  const madeAt = double.site && source.lineOf({ site: double.site, method: double.method, double })?.syntax;
  // `spyOn` replaces a method by its nature. An `fn` does only if it is assigned over one.
  const isAssigned = madeAt?.source.ancestorsOf(madeAt.call).some((node) => node.type === 'AssignmentExpression');
  return double.origin === 'spy' || (isAssigned && definesMethod(syntax, key)) ? line : undefined;
}

export function* partialMock(period: Period, context: RuleContext): Generator<Observation> {
  for (const { double, calls } of period.usages.values()) {
    if (double.origin !== 'spy' && double.origin !== 'fn') continue;
    const answered = calls.filter((call) => call.site && call.answer?.site);
    const key = answered.length > 0 ? /\.([\w$]+)$/.exec(context.source.nameOf(double))?.[1] : undefined;
    for (const call of key ? answered : []) {
      const { answer } = call;
      const subject = answer && answerLine(answer);
      const caller = key && selfCall(call, double, key, context);
      if (!answer || !subject || !caller) continue;
      const { file, line } = caller.position;
      yield {
        ...subject,
        problem: {
          ran: whereRan(period, answer.givenIn, answer.givenInBody),
          word: (name) => ({
            message: `${name} is replaced while the rest of its object runs for real, so the test checks an object that never exists.`,
            detail: `Called as this.${key}() at ${file.replace(/^.*\//, '')}:${line}`,
            remedy: `Use the real ${key}, or move it to a collaborator and double that.`,
          }),
        },
      };
    }
  }
}
