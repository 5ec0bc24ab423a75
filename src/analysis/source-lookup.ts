// Resolves sites and doubles to lines and names. This reads source files, so it runs only for violations.
import fs from 'node:fs';
import type { Runner } from '../environment/runner.ts';
import { ANONYMOUS } from '../findings/finding.ts';
import type { Double } from '../recording/records.ts';
import type { Site } from '../recording/site.ts';
import type { Test } from '../recording/test-tree.ts';
import type { RuleContext, SourceReader, Subject } from '../rules/rule.ts';
import type { Position } from '../source/position.ts';
import type { SourceFile } from '../source/source-file.ts';
import type { SourceLine } from '../source/source-line.ts';
import type { Sources } from '../source/sources.ts';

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
    if (!this.lines.has(key)) this.lines.set(key, this.readLine(subject));
    return this.lines.get(key);
  }

  sourceOf(file: string): SourceFile | undefined {
    this.sources ??= new this.syntax.Sources();
    if (file !== this.testFile || this.sources.has(file) || versionOf(file) === this.version)
      return this.sources.get(file);
    this.onSaved();
    return undefined;
  }

  /** The name that a finding on `line` uses. */
  nameFor({ double, group }: Subject, line: SourceLine): string {
    if (double?.named && !group) return this.nameOf(double);
    return line.name ?? (double ? this.nameOf(double) : ANONYMOUS);
  }

  /** The name that `double` has where it was made. */
  nameOf(double: Double): string {
    const { site, method, member } = double;
    if (double.named && member) return member;
    return (
      (site && this.lineOf({ site, method, double, member })?.name) ?? member ?? this.nameInAnswer(double) ?? ANONYMOUS
    );
  }

  /** Whether `line` is written in the callback of `test`, and of no other test. */
  isOwnLine(line: SourceLine | undefined, test: Test): boolean {
    const title = line?.test;
    if (typeof title !== 'string') return title === true;
    const sharesTitle = (other: Test): boolean => other.titles.some((each) => each.includes(title));
    return test.titles.at(-1) === title && this.runner.tests().filter(sharesTitle).length === 1;
  }

  /** Whether `double` wraps a real function, as in `fn(actual.save)`. */
  wrapsRealCode(double: Double): boolean {
    const { origin, site, method, member } = double;
    const made = origin === 'fn' && site ? this.lineOf({ site, method, double, member }) : undefined;
    return made?.syntax !== undefined && this.syntax.isMadeAroundCode(made.syntax.call);
  }

  /** A double created by a library has no site, so its name comes from the line that sets its answer. */
  private nameInAnswer(double: Double): string | undefined {
    const { site, method = '' } = double.lasting ?? {};
    return site && this.lineOf({ site, method, double })?.name;
  }

  private readLine({ site, method, member }: Subject): SourceLine | undefined {
    const { automockLine, lineAt } = this.syntax;
    const source = this.sourceOf(site.kind === 'call' ? site.file : this.runner.testFile);
    if (!source) return undefined;
    if (site.kind === 'module') return automockLine(source, site.means, member ?? '');
    const position = this.runner.originalPosition(site);
    const line = position && lineAt(source, position, method);
    return line && member ? { ...line, name: line.name ? `${line.name}.${member}` : member } : line;
  }
}
