// From sites and doubles to lines and names. Everything here reads source, so it runs only for a problem.
import fs from 'node:fs';
import path from 'node:path';
import type { Runner } from '../environment/runner.ts';
import type * as Explain from '../explain/index.ts';
import { ANONYMOUS, type Position } from '../findings/finding.ts';
import type { Double } from '../ledger/entries.ts';
import type { Period } from '../ledger/period.ts';
import type { Site } from '../ledger/site.ts';
import type { SourceReader, Subject, Values } from '../rules/rule.ts';
import type { SourceFile } from '../source/source-file.ts';
import type { SourceLine } from '../source/source-line.ts';

let bundle: typeof Explain | undefined;

/** The bundle that `src/explain/index.ts` is built into, loaded on first use. */
export function explain(): typeof Explain {
  return (bundle ??= require(`${__dirname}/explain.cjs`) as typeof Explain);
}

export const values: Values = {
  formatValue: (value) => explain().formatValue(value),
  formatArguments: (args) => explain().formatArguments(args),
  argumentsAsCode: (args) => explain().argumentsAsCode(args),
  diffArguments: (expected, actual) => explain().diffArguments(expected, actual),
  closest: (args, candidates) => candidates.indexOf(explain().closest(args, candidates) ?? []),
};

function versionOf(file: string): string {
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  return `${stats?.mtimeMs} ${stats?.size}`;
}

export class Explainer implements SourceReader {
  /** Files in which a problem's line could not be found, so that it went unreported. */
  readonly unmapped = new Set<string>();
  private sources: Explain.Sources | undefined;
  private readonly lines = new Map<string, SourceLine | undefined>();

  private readonly version: string;

  /** `onSaved` is told when the test file on disk is no longer the one that runs. */
  constructor(
    private readonly runner: Runner,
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

  get testFile(): string {
    return this.runner.testFile;
  }

  /** The line of a problem that is to be reported. */
  lineToReport(subject: Subject): SourceLine | undefined {
    const { site } = subject;
    const line = this.lineOf(subject);
    if (!line && site.kind === 'call' && this.sourceOf(site.file)) this.unmapped.add(site.file);
    return line;
  }

  lineOf(subject: Subject): SourceLine | undefined {
    if (subject.line) return subject.line;
    const key = `${subject.site.id} ${subject.member}`;
    if (!this.lines.has(key)) this.lines.set(key, this.readLine(subject));
    return this.lines.get(key);
  }

  sourceOf(file: string): SourceFile | undefined {
    this.sources ??= new (explain().Sources)();
    if (file !== this.testFile || this.sources.has(file) || versionOf(file) === this.version)
      return this.sources.get(file);
    this.onSaved();
    return undefined;
  }

  /** The name that a finding on `line` uses. */
  nameFor({ double, topic }: Subject, line: SourceLine): string {
    if (double?.named && topic === undefined) return this.nameOf(double);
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

  signAt(subject: Subject, { exceptions }: Period, isInBody: boolean): string | undefined {
    const { syntax, traits } = this.lineOf(subject) ?? {};
    if (!syntax || traits?.includes('module-mock')) return undefined;
    const { expectsError, signInAnswer } = explain();
    for (const { name, message, site } of exceptions) {
      const position = this.locate(site);
      const text = position && this.sourceOf(position.file)?.text.split(/\r\n?|\n/)[position.line - 1];
      if (!position || expectsError(syntax.source, syntax.call, name, /\b(throw|reject)\b/.test(text ?? ''))) continue;
      const place = `${path.relative(this.runner.root, position.file).replaceAll('\\', '/')}:${position.line}`;
      return `a ${name} was thrown at ${place} and swallowed (${message.slice(0, 200)})`;
    }
    return signInAnswer(syntax.source, syntax.call, isInBody);
  }

  /** A library's double has no line of its own, but the user's answer on it names it. */
  private nameInAnswer(double: Double): string | undefined {
    const { site, method = '' } = double.lasting ?? {};
    return site && this.lineOf({ site, method, double })?.name;
  }

  private readLine({ site, method, member }: Subject): SourceLine | undefined {
    const { automockLine, lineAt } = explain();
    const source = this.sourceOf(site.kind === 'call' ? site.file : this.runner.testFile);
    if (!source) return undefined;
    if (site.kind === 'module') return automockLine(source, site.means, member ?? '');
    const position = this.runner.originalPosition(site);
    const line = position && lineAt(source, position, method);
    return line && member ? { ...line, name: line.name ? `${line.name}.${member}` : member } : line;
  }
}
