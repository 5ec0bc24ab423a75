// Judges the lines outside the test files, such as those of a helper. One use in any test file clears a line.
import { matchesLenientPattern } from '../../config/lenient-patterns.ts';
import { ANONYMOUS } from '../../findings/finding.ts';
import type { CommonLine, CommonViolation } from '../../findings/record.ts';
import { putIntoWords } from '../../findings/wording.ts';
import { RECOMMENDED_RULES } from '../../rules/presets/recommended.ts';
import { STRICT_RULES } from '../../rules/presets/strict.ts';
import type { Rule } from '../../rules/rule.ts';
import { lineFor, type SourceLine } from '../../source/source-line.ts';
import { nameFields, sentBy, type Candidate } from '../candidate.ts';
import { commandsOf } from '../commands.ts';
import { once } from '../once.ts';
import { judgeLine, type LineVerdict, type RunContext, type RunFile } from './verdicts.ts';

const RULES = new Map([...RECOMMENDED_RULES, ...STRICT_RULES].map((rule) => [rule.name, rule]));

interface Seen {
  line: CommonLine;
  violation: CommonViolation;
  file: RunFile;
}

const sourceLineOf = (
  { line, violation: { method, member, isNamed } }: Seen,
  { sourceOf }: RunContext,
): SourceLine | undefined => lineFor({ position: line, method, member, isNamed }, sourceOf);

function namesOf(seen: Seen, context: RunContext): string[] {
  const namesOn = (line: SourceLine | undefined): string[] =>
    [line?.name, ...(line?.formerNames ?? [])].map((name) => name ?? ANONYMOUS);
  const { member, isNamed } = seen.violation;
  // Earlier releases named a member of a mock object after the object alone.
  const ofObject = member
    ? namesOn(sourceLineOf({ ...seen, violation: { ...seen.violation, member: undefined } }, context))
    : [];
  return [...(isNamed && member ? [member] : namesOn(sourceLineOf(seen, context))), ...ofObject];
}

function candidateFor(seen: Seen, isUsed: boolean, unused: readonly Seen[], context: RunContext): Candidate {
  const { violation, file } = seen;
  const { sourceOf } = context;
  const rule = RULES.get(violation.rule) as Rule;
  const line = once(() => sourceLineOf(seen, context));
  const names = once(() => namesOf(seen, context));
  return {
    rule,
    preset: violation.preset,
    has: (circumstance) =>
      circumstance === 'used-elsewhere' ? isUsed : violation.circumstances.includes(circumstance),
    line,
    names,
    commands: once(() => commandsOf(violation.senders.own, () => violation.senders.others, sourceOf)),
    siblings: once(() =>
      unused
        .filter((other) => other.line.file === seen.line.file && other.violation.rule === violation.rule)
        .map((other) => sourceLineOf(other, context)),
    ),
    matchesLenientPattern: () => matchesLenientPattern(file.record.lenientPatterns, names(), [seen.line.file]),
    toFinding(commands) {
      const { position, expression } = line() as SourceLine;
      return {
        rule: violation.rule,
        category: rule.category,
        severity: 'warn',
        scope: 'common',
        ...nameFields(names(), expression),
        ...position,
        testFile: file.record.testFile,
        test: null,
        ...putIntoWords(rule.messages, violation.description, names()[0] ?? ANONYMOUS, expression),
        ...sentBy(commands, sourceOf),
        ...(violation.callsThrough && { callsThrough: true }),
      };
    },
    isBaselined: (finding) => context.isBaselined(finding, file),
  };
}

/** The violation that counts is that of the first of `files` to have one. */
export function judgeCommonLines(files: readonly RunFile[], context: RunContext): LineVerdict[] {
  const lines = new Map<string, { line: CommonLine; isUsed: boolean; seen?: Seen }>();
  for (const file of files) {
    for (const line of file.record.common) {
      const key = `${line.file}:${line.key}`;
      const state = lines.get(key) ?? { line, isUsed: false };
      if (line.violation) state.seen ??= { line, violation: line.violation, file };
      else state.isUsed = true;
      lines.set(key, state);
    }
  }
  const unused = [...lines.values()].flatMap(({ isUsed, seen }) => (!isUsed && seen ? seen : []));
  return [...lines.values()].map(({ line: { file, key }, isUsed, seen }) => ({
    file,
    key,
    ...(seen && judgeLine(candidateFor(seen, isUsed, unused, context), seen.file)),
  }));
}
