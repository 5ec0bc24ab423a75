import type { Double } from '../recording/records.ts';
import { hasMethod, mayInheritFromLibrary } from '../source/doubles/inheritance.ts';
import { calleeName, receiverOf } from '../source/parsing/syntax.ts';
import type { SourceLine } from '../source/source-line.ts';
import type { Call, Period } from './evidence.ts';
import { defineRule, type Observation, type RuleContext } from './rule.ts';
import { answerLine } from './support/lines.ts';

const messages = {
  partial:
    '{{double}} is replaced while the rest of its object runs for real, so the test checks an object that never exists.',
  calledAt: 'Called as this.{{key}}() at {{file}}:{{line}}',
  useReal: 'Use the real {{key}}, or move it to a collaborator and double that.',
} as const;

export const partialMock = defineRule({
  name: 'partial-mock',
  summary: "A method is replaced, and its object's real code calls it.",
  category: 'spy',
  preset: 'strict',
  severity: 'warn',
  needs: ['call-sites'],
  messages,
  check,
});

/** Whether the enclosing class or object literal has a method `key`. Other fields may be injected callbacks. */
function definesMethod({ source, call }: NonNullable<SourceLine['syntax']>, key: string): boolean {
  const owner = source
    .ancestorsOf(call)
    .findLast((node) => node.type === 'ClassBody' || node.type === 'ObjectExpression');
  return owner !== undefined && hasMethod(owner, key);
}

/** The line of the object's own code that made `call` through `this`. */
function selfCall(
  { site }: Call<'call-sites'>,
  double: Double,
  key: string,
  { source }: RuleContext,
): SourceLine | undefined {
  const line = site && source.lineOf({ site, method: key, double: undefined });
  const { syntax } = line ?? {};
  if (!syntax || calleeName(syntax.call) !== key || receiverOf(syntax.call)?.type !== 'ThisExpression')
    return undefined;
  // Stubbing a method inherited from a library's base class is the usual way to isolate such a class.
  if (mayInheritFromLibrary(syntax.source, syntax.call, key, (file) => source.sourceOf(file))) return undefined;
  const madeAt = source.lineOfDouble(double)?.syntax;
  // `spyOn` always replaces a method. An `fn` does so only if it is assigned to one.
  const isAssigned = madeAt?.source.ancestorsOf(madeAt.call).some((node) => node.type === 'AssignmentExpression');
  return double.origin === 'spy' || (isAssigned && definesMethod(syntax, key)) ? line : undefined;
}

function* check(period: Period<'call-sites'>, context: RuleContext): Generator<Observation<typeof messages>> {
  for (const { double, calls } of period.usages.values()) {
    if (double.origin !== 'spy' && double.origin !== 'fn') continue;
    const answered = calls.filter((call) => call.site && call.answer?.site);
    const key = answered.length > 0 ? /\.([\w$]+)$/.exec(context.source.nameOf(double))?.[1] : undefined;
    for (const call of key ? answered : []) {
      const { answer } = call;
      const subject = answer && answerLine(answer);
      const caller = key && selfCall(call, double, key, context);
      if (!key || !subject || !caller) continue;
      const { file, line } = caller.position;
      yield {
        ...subject,
        violation: {
          describe: () => ({
            message: { id: 'partial' },
            detail: [{ id: 'calledAt', key, file: file.replace(/^.*\//, ''), line }],
            remedy: { id: 'useReal', key },
          }),
        },
      };
    }
  }
}
