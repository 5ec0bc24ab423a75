// Resolves sites and doubles to lines and names. This reads source files, so it runs only for violations.
import fs from 'node:fs';
import type { Runner } from '../environment/runner.ts';
import { ANONYMOUS, type Scope } from '../findings/finding.ts';
import type { Double } from '../recording/records.ts';
import type { Site } from '../recording/site.ts';
import type { Test } from '../recording/test-tree.ts';
import type { RuleContext, SourceReader, Subject, Violation } from '../rules/rule.ts';
import type { Position } from '../source/parsing/position.ts';
import type { SourceFile } from '../source/parsing/source-file.ts';
import type { SourceLine } from '../source/source-line.ts';
import type { Sources } from '../source/parsing/sources.ts';
import { isLeftByAnotherTest, isOwnLine } from './line-owners.ts';

type Spelling = 'name' | 'formerName';

function versionOf(file: string): string {
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  return `${stats?.mtimeMs} ${stats?.size}`;
}

export class SourceLookup implements SourceReader {
  /** Files in which a violation's line could not be found, so that it went unreported. */
  readonly unmapped = new Set<string>();
  private sources: Sources | undefined;
  private readonly lines = new Map<string, SourceLine | undefined>();

  private readonly version: string;

  /** `onSaved` is called when the test file on disk differs from the one that is running. */
  constructor(
    private readonly runner: Runner,
    private readonly syntax: RuleContext['syntax'],
    private readonly onSaved: () => void,
  ) {
    this.version = versionOf(runner.testFile);
  }

  isInTestFile(site: Site): boolean {
    return site.kind === 'module' || site.file === this.runner.testFile;
  }

  locate(site: Site): Position | undefined {
    return site.kind === 'call'
      ? this.runner.originalPosition(site)
      : this.lineOf({ site, method: 'mock', double: undefined })?.position;
  }

  get root(): string {
    return this.runner.root;
  }

  get testFile(): string {
    return this.runner.testFile;
  }

  /** The line of a violation that is to be reported. */
  lineToReport(subject: Subject): SourceLine | undefined {
    const { site } = subject;
    const line = this.lineOf(subject);
    if (!line && site.kind === 'call' && this.sourceOf(site.file)) this.unmapped.add(site.file);
    return line;
  }

  lineOf(subject: Subject): SourceLine | undefined {
    if (subject.group) return subject.group.line;
    const key = `${subject.site.id} ${subject.member}`;
    if (this.lines.has(key)) return this.lines.get(key);
    const line = this.readLine(subject);
    // In a browser, a file that is not there yet may arrive later.
    if (line || subject.site.kind !== 'call' || this.sources?.has(subject.site.file)) this.lines.set(key, line);
    return line;
  }

  sourceOf(file: string): SourceFile | undefined {
    this.sources ??= new this.syntax.Sources();
    if (file !== this.testFile || this.sources.has(file) || versionOf(file) === this.version)
      return this.sources.get(file);
    this.onSaved();
    return undefined;
  }

  /** The name that a finding on `line` uses, or with `formerName` the one that version 0.1 used. */
  nameFor(subject: Subject, line: SourceLine, which: Spelling = 'name'): string {
    const { double, group, member } = subject;
    if (double?.named && !group) return this.nameOf(double);
    const formerMember = which === 'formerName' && member !== undefined && !group ? double?.formerMember : undefined;
    const spelled = formerMember === undefined ? line : this.lineOf({ ...subject, member: formerMember });
    return spelled?.[which] ?? (double ? this.nameOf(double, which) : ANONYMOUS);
  }

  /** The name that `double` has where it was made. */
  nameOf(double: Double, which: Spelling = 'name'): string {
    const { site, method } = double;
    const member = (which === 'formerName' && double.formerMember) || double.member;
    if (double.named && member) return member;
    const made = site && this.lineOf({ site, method, double, member });
    return made?.[which] ?? member ?? this.lineOfAnswer(double)?.[which] ?? ANONYMOUS;
  }

  /** Whether the source excuses the violation. */
  isExempt(line: SourceLine, violation: Violation, scope: Scope): boolean {
    const callers = (): (Position | null)[] => this.locateCallers(violation, scope);
    return this.syntax.isExempt(line, violation.unless ?? [], callers, (file) => this.sourceOf(file));
  }

  locateCallers({ callers }: Violation, scope: Scope): (Position | null)[] {
    return [...new Set(callers?.(scope))].map((site) => (site && this.locate(site)) ?? null);
  }

  /** Whether `line` is written in the callback of `test`, and of no other test. */
  isOwnLine(line: SourceLine | undefined, test: Test): boolean {
    return line !== undefined && isOwnLine(line, test, () => this.runner.tests());
  }

  /** Whether the subject's line is written in one test and ran in another, or outside any. */
  isLeftByAnotherTest(subject: Subject): boolean {
    const line = subject.ran && this.lineOf(subject);
    return line !== undefined && isLeftByAnotherTest(line, subject.ran?.period.test, () => this.runner.tests());
  }

  /** Whether `double` wraps a real function, as in `fn(actual.save)`. */
  wrapsRealCode(double: Double): boolean {
    const { origin, site, method, member } = double;
    const made = origin === 'fn' && site ? this.lineOf({ site, method, double, member }) : undefined;
    return made?.syntax !== undefined && this.syntax.isMadeAroundCode(made.syntax.call);
  }

  /** A double created by a library has no site, so its name comes from the line that sets its answer. */
  private lineOfAnswer(double: Double): SourceLine | undefined {
    const { site, method = '' } = double.lasting ?? {};
    return site && this.lineOf({ site, method, double });
  }

  private readLine({ site, method, member, double }: Subject): SourceLine | undefined {
    const { automockLine, lineAt } = this.syntax;
    const source = this.sourceOf(site.kind === 'call' ? site.file : this.runner.testFile);
    if (!source) return undefined;
    if (site.kind === 'module') return automockLine(source, site.means, member ?? '');
    const position = this.runner.originalPosition(site);
    const line = position && lineAt(source, position, method);
    return line && member ? this.syntax.memberLine(line, member, double?.named === true) : line;
  }
}
