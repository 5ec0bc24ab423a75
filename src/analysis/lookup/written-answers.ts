import type { CallSite } from '../../recording/site.ts';
import { kindOfPlainAnswer } from '../../source/answers/plain-answers.ts';
import { kindOf, type AnswerKind } from '../../source/answers/roles.ts';
import type { SourceLookup } from './source-lookup.ts';

/** Looks up answers whose functions a transform has rewritten, once for each line. */
export class WrittenAnswers {
  private readonly kinds = new Map<CallSite, AnswerKind>();

  constructor(private readonly lookup: SourceLookup) {}

  /** An answer that cannot be found in the source counts as real. */
  kindAt(site: CallSite, method: string): AnswerKind {
    let kind = this.kinds.get(site);
    if (!kind) this.kinds.set(site, (kind = this.read(site, method) ?? 'real'));
    return kind;
  }

  private read(site: CallSite, method: string): AnswerKind | undefined {
    const position = this.lookup.locate(site);
    if (!position) return undefined;
    return (
      kindOfPlainAnswer(this.lookup.sourceOf(site.file)?.lines ?? [], position, method) ??
      kindOf(this.lookup.lineOf({ site, method, double: undefined })?.answer())
    );
  }
}
