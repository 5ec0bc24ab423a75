import type { Answer } from '../recording/records.ts';
import { isConstant } from '../source/answers/roles.ts';
import { isNamedLike } from '../source/names.ts';
import { stringOf } from '../source/parsing/syntax.ts';
import type { SourceLine } from '../source/source-line.ts';
import type { Period, Usage } from './evidence.ts';
import { defineRule, type Observation, type RuleContext, type Subject } from './rule.ts';
import { answerLine, doubleLine } from './support/lines.ts';
import { isVerified } from './support/usage.ts';

const messages = {
  data: '{{object}} is a mock of plain data: only constant values are read from it.',
  useReal: 'Use the real value: build it from that data, with its constructor or as a plain object.',
} as const;

export const mockedValue = defineRule({
  name: 'mocked-value',
  summary: 'An object is mocked, and only constant data is read from it.',
  category: 'stub',
  preset: 'strict',
  severity: 'warn',
  needs: [],
  messages,
  check,
});

/** An object with one constant member may be a clock or an id generator rather than data. */
const MIN_MEMBERS = 2;
/** Objects that a test cannot construct. */
const AMBIENT = /^(window|document|navigator|location|process|global|globalThis|self|screen)\b|\.prototype$/;

interface Member {
  usage: Usage;
  subject: Subject;
  line: SourceLine;
  key: string;
  isGetter: boolean;
  /** Its only answer, if that is a constant and no call had arguments. */
  constant: string | undefined;
}

function constantOf({ calls }: Usage, { source, values }: RuleContext): string | undefined {
  const [answer, ...others] = new Set(calls.map((call) => call.answer));
  if (answer?.kind !== 'real' || others.length > 0 || calls.some((call) => call.args.length > 0)) return undefined;
  const subject = answerLine(answer);
  const line = subject && source.lineOf(subject);
  const syntax = line?.syntax;
  // An async result suggests a service, not data.
  if (!syntax || !isConstant(line.answer()) || isAsync(answer)) return undefined;
  const [given] = syntax.call.arguments;
  return typeof answer.value === 'function' && given ? syntax.source.textOf(given) : values.formatValue(answer.value);
}

const isAsync = ({ method, value }: Answer): boolean =>
  /Resolve/.test(method) ||
  (typeof value === 'function' && /\basync\b|Promise|__awaiter/.test(Function.prototype.toString.call(value)));

/** The members that were called in the period, by the name of their object. */
function usedMembers(period: Period, context: RuleContext): Map<string, Member[]> {
  const objects = new Map<string, Member[]>();
  for (const usage of period.usages.values()) {
    const subject = usage.calls.length > 0 ? doubleLine(usage.double) : undefined;
    const line = subject && context.source.lineOf(subject);
    if (!subject || !line?.syntax || line.has('module-mock')) continue;
    const name = usage.double.named ? usage.double.member : line.name;
    const [, owner = '', key] = /^(?:(.+)\.)?([\w$]+)$/.exec(name ?? '') ?? [];
    const { source, call } = line.syntax;
    // An unnamed object literal, such as one that a helper returns, is identified by its position.
    const literal = source
      .ancestorsOf(call)
      .findLast((node) => node.type === 'ObjectExpression' || node.type.endsWith('Statement'));
    const id = owner || (literal?.type === 'ObjectExpression' ? `@${literal.start}` : undefined);
    if (!key || !id || AMBIENT.test(owner)) continue;
    const isGetter = stringOf(call.arguments[2]) === 'get';
    const isService = (usage.double.origin === 'spy' && !isGetter) || isNamedLike('generator', key);
    const constant = isService ? undefined : constantOf(usage, context);
    objects.set(id, [...(objects.get(id) ?? []), { usage, subject, line, key, isGetter, constant }]);
  }
  return objects;
}

function* check(period: Period, context: RuleContext): Generator<Observation<typeof messages>> {
  for (const [id, members] of usedMembers(period, context)) {
    const [first] = members.toSorted((one, other) => one.line.position.line - other.line.position.line);
    if (!first) continue;
    const line = { ...first.line, name: id.startsWith('@') ? undefined : id };
    const subject = { ...first.subject, group: { key: id, line } };
    // An object that acts as a service in any test is not reported.
    if (members.some(({ constant, usage }) => constant === undefined || isVerified(usage))) yield subject;
    else if (new Set(members.map(({ key }) => key)).size >= MIN_MEMBERS) {
      const fields = members.map(
        ({ key, isGetter, constant }) => `${key}: ${isGetter || constant?.includes('=>') ? '' : '() => '}${constant}`,
      );
      const name = line.name ?? 'This object';
      yield {
        ...subject,
        violation: {
          describe: () => ({
            message: { id: 'data', object: name },
            detail: [`{ ${[...new Set(fields)].join(', ')} }`],
            remedy: { id: 'useReal' },
          }),
        },
      };
    }
  }
}
