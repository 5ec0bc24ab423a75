import fs from 'node:fs';
import type { AnswerKind } from '../ledger/entries.ts';
import type { CallSite } from '../ledger/site.ts';
import { kindOfPlainAnswer } from '../source/plain-answers.ts';
import { explain, type Explainer } from './explainer.ts';

/** Looks up answers whose functions a transform has rewritten, once for each line. */
export class WrittenAnswers {
  private readonly kinds = new Map<CallSite, AnswerKind>();
  private readonly files = new Map<string, string[]>();

  constructor(private readonly explainer: Explainer) {}

  /** An answer that cannot be found in the source counts as real. */
  kindAt(site: CallSite, method: string): AnswerKind {
    let kind = this.kinds.get(site);
    if (!kind) this.kinds.set(site, (kind = this.read(site, method) ?? 'real'));
    return kind;
  }

  private read(site: CallSite, method: string): AnswerKind | undefined {
    const position = this.explainer.locate(site);
    if (!position) return undefined;
    const plainKind = kindOfPlainAnswer(this.linesOf(site.file), position, method);
    if (plainKind) return plainKind;
    const source = this.explainer.sourceOf(site.file);
    const call = source?.callAt(position.line, position.column, method);
    return source && call && explain().kindGivenBy(source, call);
  }

  private linesOf(file: string): string[] {
    let lines = this.files.get(file);
    if (!lines)
      this.files.set(file, (lines = fs.existsSync(file) ? fs.readFileSync(file, 'utf8').split(/\r\n?|\n/) : []));
    return lines;
  }
}
