// Signs that the test of an unused answer does not reach the code that it was written for.
import path from 'node:path';
import type * as t from '@babel/types';
import type { Answer } from '../../recording/records.ts';
import { kindOf, type AnswerRole } from '../../source/answers/roles.ts';
import type { Position } from '../../source/parsing/position.ts';
import type { SourceFile } from '../../source/parsing/source-file.ts';
import type { SourceLine } from '../../source/source-line.ts';
import type { RuleContext, SourceReader } from '../rule.ts';
import { answerLine } from './lines.ts';

type Syntax = NonNullable<SourceLine['syntax']>;

/** Ignores lines in other files and in module factories: those are defaults, not a test's choice. */
function chosenLine(answer: Answer, { source }: RuleContext): SourceLine | undefined {
  const subject = answerLine(answer);
  const line = subject && source.isInTestFile(subject.site) ? source.lineOf(subject) : undefined;
  return line?.has('module-mock') ? undefined : line;
}

/** Treats a swallowed exception as a sign of a broken test, unless the test around `at` expects it. */
export function signInException(
  { name, message, file, line }: Position & { name: string; message: string },
  at: { source: SourceFile; call: t.Node },
  source: Pick<SourceReader, 'root' | 'sourceOf'>,
  syntax: Pick<RuleContext['syntax'], 'expectsError'>,
): string | undefined {
  const text = source.sourceOf(file)?.lines[line - 1] ?? '';
  if (syntax.expectsError(at.source, at.call, name, /\b(throw|reject)\b/.test(text))) return undefined;
  const place = `${path.relative(source.root, file).replaceAll('\\', '/')}:${line}`;
  return `a ${name} was thrown at ${place} and swallowed (${message.slice(0, 200)})`;
}

function swallowedException({ givenIn }: Answer, at: Syntax, { source, syntax }: RuleContext): string | undefined {
  for (const { name, message, site } of givenIn.exceptions) {
    const position = source.locate(site);
    const sign = position && signInException({ ...position, name, message }, at, source, syntax);
    if (sign) return sign;
  }
  return undefined;
}

function isOneOfAllUnused(answer: Answer, inBody: readonly Answer[], context: RuleContext): boolean {
  const own = inBody.filter((each) => {
    const line = chosenLine(each, context);
    return line?.test && line.answer() !== 'tripwire' && kindOf(line.answer()) === 'real';
  });
  return own.includes(answer) && own.every(({ uses }) => uses === 0) && new Set(own.map(({ site }) => site)).size > 1;
}

/**
 * An unused error or side effect suggests a missed code path. Side effects outside the test's body are usually just
 * defaults.
 */
function signInRole(role: AnswerRole | undefined, isInBody: boolean): string | undefined {
  if (role === 'error') return 'the answer is an error, so an error path never ran';
  return role === 'acts' && isInBody ? 'the answer does more than give a value, and that never happened' : undefined;
}

/** `inBody` lists the answers set in the test's body that were used or should have been. */
export function signFor(answer: Answer, inBody: readonly Answer[], context: RuleContext): string | undefined {
  const line = chosenLine(answer, context);
  if (!line?.syntax) return undefined;
  return (
    swallowedException(answer, line.syntax, context) ??
    signInRole(line.answer(), answer.givenInBody) ??
    (isOneOfAllUnused(answer, inBody, context) ? "none of the test's own answers was used" : undefined)
  );
}
