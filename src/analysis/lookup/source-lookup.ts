// Resolves sites and doubles to lines and names. This reads source files, so it runs only for violations.
import fs from 'node:fs';
import type { FactCache } from '../../config/fact-cache.ts';
import type { Runner } from '../../environment/runner.ts';
import { ANONYMOUS } from '../../findings/finding.ts';
import type { Double } from '../../recording/records.ts';
import type { CallSite, Site } from '../../recording/site.ts';
import type { Test } from '../../recording/test-tree.ts';
import type { RuleContext, SourceReader, Subject } from '../../rules/rule.ts';
import type { CallMatcher } from '../../source/calls/instrumented.ts';
import type { Position } from '../../source/parsing/position.ts';
import type { SourceFile } from '../../source/parsing/source-file.ts';
import type { Sources } from '../../source/parsing/sources.ts';
import type { LineAddress, SourceLine } from '../../source/source-line.ts';
import { isLeftByAnotherTest, isOwnLine } from './line-owners.ts';

/** A name, followed by those that earlier releases gave, oldest first. */
type Names = [string, ...string[]];

const MOCKED_SPECIFIER = /\b(?:mock|doMock|unstable_mockModule)\s*\(\s*(?:import\s*\(\s*)?(['"`])(.+?)\1/g;

function versionOf(file: string): string {
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  return `${stats?.mtimeMs} ${stats?.size}`;
}

export class SourceLookup implements SourceReader {
  /** Files in which a violation's line could not be found, so that it went unreported. */
  readonly unmapped = new Set<string>();
  private sources: Sources | undefined;
  private readonly lines = new Map<string, SourceLine | undefined>();
  private readonly positions = new Map<Site, Position>();
  private readonly matchers = new Map<string, CallMatcher | undefined>();
  private readonly specifiers = new Map<Site, string | undefined>();
  private readonly version: string;

  /** `onSaved` is called when the test file on disk differs from the one that is running. */
  constructor(
    private readonly runner: Runner,
    private readonly syntax: RuleContext['syntax'],
    private readonly cache: FactCache | undefined,
    private readonly onSaved: () => void,
  ) {
    this.version = versionOf(runner.testFile);
  }

  get root(): string {
    return this.runner.root;
  }

  get testFile(): string {
    return this.runner.testFile;
  }

  isInTestFile(site: Site): boolean {
    return site.kind === 'module' || site.file === this.runner.testFile;
  }

  locate(site: Site): Position | undefined {
    if (site.kind === 'module') return this.lineOf({ site, method: 'mock', double: undefined })?.position;
    const position = this.positions.get(site) ?? this.matchCall(site) ?? this.mapped(site);
    if (position) this.positions.set(site, position);
    return position;
  }

  /** Where the subject's line can be found, by another process too. It parses nothing. */
  addressOf({ site, method, member, double }: Subject): LineAddress | undefined {
    if (site.kind === 'call') {
      const position = this.locate(site);
      return position && { position, method, member, isNamed: double?.named };
    }
    if (!this.specifiers.has(site)) {
      const written = [...(this.sourceOf(this.testFile)?.text.matchAll(MOCKED_SPECIFIER) ?? [])];
      this.specifiers.set(site, written.map(([, , specifier = '']) => specifier).find(site.means));
    }
    const specifier = this.specifiers.get(site);
    return specifier === undefined ? undefined : { file: this.testFile, specifier, member: member ?? '' };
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
    // Reading the file comes first, since that is what notices a test file that has been saved.
    const address =
      this.sourceOf(subject.site.kind === 'call' ? subject.site.file : this.testFile) && this.addressOf(subject);
    const line = address && this.syntax.lineFor(address, (file) => this.sourceOf(file));
    // In a browser, a file that is not there yet may arrive later.
    if (line || subject.site.kind !== 'call' || this.sources?.has(subject.site.file)) this.lines.set(key, line);
    return line;
  }

  /** The line that made `double`. */
  lineOfDouble(double: Double, member = double.member): SourceLine | undefined {
    const { site, method } = double;
    return site && this.lineOf({ site, method, double, member });
  }

  sourceOf(file: string): SourceFile | undefined {
    this.sources ??= new this.syntax.Sources(this.cache);
    if (file !== this.testFile || this.sources.has(file) || versionOf(file) === this.version)
      return this.sources.get(file);
    this.onSaved();
    return undefined;
  }

  /** Keeps what was learnt about the files for later runs. */
  close(): void {
    this.sources?.save();
  }

  /** The names for a finding on `line`. */
  namesFor(subject: Subject, line: SourceLine | undefined): Names {
    const { double, group, member } = subject;
    if (double?.named && !group) return this.namesOf(double);
    const formerMember = member !== undefined && !group ? double?.formerMember : undefined;
    const former = formerMember === undefined ? line : this.lineOf({ ...subject, member: formerMember });
    const [first, ...later] = former?.formerNames ?? [];
    const fallback = (index: number): string => (double && this.namesOf(double)[index]) ?? ANONYMOUS;
    return [line?.name ?? fallback(0), first ?? fallback(1), ...later.filter((name) => name !== null)];
  }

  /** The names that `double` has where it was made. */
  namesOf(double: Double): Names {
    const { member, formerMember = member, named } = double;
    if (named && member) return [member, member];
    const [first, ...later] = this.lineOfDouble(double, formerMember)?.formerNames ?? [];
    const formerName = first ?? formerMember ?? this.lineOfAnswer(double)?.formerNames[0] ?? ANONYMOUS;
    return [this.nameOf(double), formerName, ...later.filter((name) => name !== null)];
  }

  nameOf(double: Double): string {
    const { member, named } = double;
    return (
      (named && member) || (this.lineOfDouble(double)?.name ?? member ?? this.lineOfAnswer(double)?.name ?? ANONYMOUS)
    );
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

  /** Decoding a source map costs more than reading the source, so its results are kept with the file's other facts. */
  private mapped(site: CallSite): Position | undefined {
    const map = (): Position | undefined => this.runner.originalPosition(site);
    const id = this.runner.sourceMapId?.(site.file);
    const source = id && this.sourceOf(site.file);
    return source ? source.remember(`position ${id} ${site.line}:${site.column}`, map) : map();
  }

  /** Does the work of a source map that is known to be wrong. */
  private matchCall(site: Position): Position | undefined {
    if (!this.matchers.has(site.file)) {
      const code = this.runner.instrumentedCode?.(site.file);
      const source = code && this.sourceOf(site.file);
      this.matchers.set(site.file, source ? this.syntax.callMatcher(source, code) : undefined);
    }
    return this.matchers.get(site.file)?.(site);
  }

  /** A double created by a library has no site, so its name comes from the line that sets its answer. */
  private lineOfAnswer(double: Double): SourceLine | undefined {
    const { site, method = '' } = double.lasting ?? {};
    return site && this.lineOf({ site, method, double });
  }
}
