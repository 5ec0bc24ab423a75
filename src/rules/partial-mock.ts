import type { Call, Double, Period } from '../recording/records.ts';
import { hasMethod, mayInheritFromLibrary } from '../source/doubles/inheritance.ts';
import type { SourceLine } from '../source/source-line.ts';
import { calleeName, receiverOf } from '../source/parsing/syntax.ts';
import type { Observation, Rule, RuleContext } from './rule.ts';
import { answerLine } from './support/lines.ts';

export const partialMock: Rule = {
  name: 'partial-mock',
  summary: "A method is replaced, and its object's real code calls it.",
  category: 'spy',
  preset: 'strict',
  severity: 'warn',
  needs: ['call-sites'],
  check,
};

/** Whether the enclosing class or object literal has a method `key`. Other fields may be injected callbacks. */
function definesMethod({ source, call }: NonNullable<SourceLine['syntax']>, key: string): boolean {
  const owner = source
    .ancestorsOf(call)
    .findLast((node) => node.type === 'ClassBody' || node.type === 'ObjectExpression');
  return owner !== undefined && hasMethod(owner, key);
}

/** The line of the object's own code that made `call` through `this`. */
function selfCall({ site }: Call, double: Double, key: string, { source }: RuleContext): SourceLine | undefined {
  const line = site && source.lineOf({ site, method: key, double: undefined });
  const { syntax } = line ?? {};
  if (!syntax || calleeName(syntax.call) !== key || receiverOf(syntax.call)?.type !== 'ThisExpression')
    return undefined;
  // Replacing what a library's base class provides is how such a class is cut off from the outside.
  if (mayInheritFromLibrary(syntax.source, syntax.call, key, (file) => source.sourceOf(file))) return undefined;
  const madeAt = double.site && source.lineOf({ site: double.site, method: double.method, double })?.syntax;
  // `spyOn` always replaces a method. An `fn` does so only if it is assigned to one.
  const isAssigned = madeAt?.source.ancestorsOf(madeAt.call).some((node) => node.type === 'AssignmentExpression');
  return double.origin === 'spy' || (isAssigned && definesMethod(syntax, key)) ? line : undefined;
}

function* check(period: Period, context: RuleContext): Generator<Observation> {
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
        violation: {
          describe: (name) => ({
            message: `${name} is replaced while the rest of its object runs for real, so the test checks an object that never exists.`,
            detail: `Called as this.${key}() at ${file.replace(/^.*\//, '')}:${line}`,
            remedy: `Use the real ${key}, or move it to a collaborator and double that.`,
          }),
        },
      };
    }
  }
}
