// Turns what `audit` has proved into findings, unless the settings or leniency excuse it.
import type * as t from '@babel/types';
import { CATALOG, type RuleName } from '../../config/catalog.ts';
import { matchesLenientPattern } from '../../config/lenient-patterns.ts';
import type { Severity } from '../../config/rule-meta.ts';
import type { LenientPatterns } from '../../config/settings.ts';
import type { Finding, Words } from '../../findings/finding.ts';
import { signInException } from '../../rules/support/signs.ts';
import { positionOf } from '../../source/parsing/source-file.ts';
import type { Sources } from '../../source/parsing/sources.ts';
import { isCall, type CallNode } from '../../source/parsing/syntax.ts';
import { describeCall } from '../../source/source-line.ts';
import { expectsError } from '../../source/tests/test-callbacks.ts';
import type { ServedAnswer, TestEnded } from '../protocol.ts';
import type { AuditedFile } from './audited-file.ts';

/** A literal, or the call that sets an answer, with the tests that use it. */
export interface Subject {
  file: AuditedFile;
  node: t.Node;
  users: readonly TestEnded[];
}

export interface FindingContext {
  root: string;
  sources: Sources;
  lenientPatternsOf(testFile: string): LenientPatterns;
}

/** `off` if it is so in any project that runs the file. */
export function levelOf({ survey }: AuditedFile, rule: RuleName): Severity | 'off' {
  const levels = survey.ends.map(({ levels }) => levels[rule]);
  return levels.includes('off') ? 'off' : (levels[0] ?? 'off');
}

/** Those of `answers` that `call` has set. */
export const setBy = ({ source }: AuditedFile, call: CallNode, answers: readonly ServedAnswer[]): ServedAnswer[] =>
  answers.filter(({ position: { line, column }, method }) => source.callAt(line, column, method) === call);

export function isLenient({ file, node, users }: Subject, context: FindingContext): boolean {
  const { source, survey } = file;
  const served = [...survey.attempts, ...survey.ends].flatMap(({ answers }) => answers);
  // A literal is as lenient as the double whose answer it is written in.
  const holder = [...source.ancestorsOf(node), node]
    .filter(isCall)
    .findLast((call) => setBy(file, call, served).length > 0);
  const { name, formerNames = [] } = holder ? describeCall(source, holder) : {};
  const names = [name, ...formerNames].filter((each) => each != null);
  return (
    [...users, ...survey.ends, ...(holder ? setBy(file, holder, served) : [])].some(({ lenient }) => lenient) ||
    matchesLenientPattern(context.lenientPatternsOf(source.file), names, [source.file])
  );
}

/** Describes a `TypeError` or `ReferenceError` that one of the subject's tests swallowed, and did not expect. */
export function signOf({ file, node, users }: Subject, { root, sources }: FindingContext): string | undefined {
  const at = { source: file.source, call: node };
  return users
    .flatMap(({ exceptions }) => exceptions)
    .map((each) => signInException(each, at, { root, sourceOf: (name) => sources.get(name) }, { expectsError }))
    .find(Boolean);
}

export function findingFor(
  rule: RuleName,
  subject: Subject,
  description: Words & Pick<Finding, 'double'>,
  context: FindingContext,
): Finding {
  const { file, node, users } = subject;
  const test = file.isOwn(node) ? users[0] : undefined;
  const { line = 0, column = 0 } = node.loc?.start ?? {};
  const sign = test && signOf(subject, context);
  return {
    rule,
    category: CATALOG[rule].category,
    severity: levelOf(file, rule) as Severity,
    scope: test ? 'own' : 'shared',
    file: file.source.file,
    ...(isCall(node) ? positionOf(node) : { line, column: column + 1 }),
    testFile: file.source.file,
    test: test ? test.titles.join(' > ') : null,
    ...description,
    ...(sign && {
      sign,
      advice: { id: 'mayNotReach', sign },
      remedy: `This test may not reach the code that it was written for: ${sign}. Check that first.`,
    }),
  };
}
