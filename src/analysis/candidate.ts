// A violation on its way to becoming a finding.
import type { Preset } from '../config/rule-meta.ts';
import type { Finding } from '../findings/finding.ts';
import type { Circumstance, ExcusedLine } from '../findings/record.ts';
import type { RuleInfo } from '../rules/rule.ts';
import type { SourceLine } from '../source/source-line.ts';
import type { Command, SourceOf } from './commands.ts';

/** The methods read source, so they are called only when the cheaper excuses have not applied. */
export interface Candidate {
  readonly rule: RuleInfo;
  readonly preset: Preset;
  has(circumstance: Circumstance): boolean;
  /** The line that makes the double, gives its answer or verifies it. */
  line(): SourceLine | undefined;
  /** The double's name, followed by any other that it has or had. */
  names(): readonly string[];
  /** The places that made the calls, for a violation about calls. */
  commands(): readonly Command[];
  /** The other lines that break the same rule in the same scope. */
  siblings(): readonly (SourceLine | undefined)[];
  matchesLenientPattern(): boolean;
  /** `commands` are those that no excuse covers. */
  toFinding(commands: readonly Command[]): Finding;
  /** Uses up the baseline's entry for the finding, if it has one. */
  isBaselined(finding: Finding): boolean;
}

const LONGEST_LINE = 300;

/** The fields of a finding that name its double. The name that version 0.1 gave has a field of its own. */
export function nameFields(
  [name = '', formerName = name, ...others]: readonly string[],
  expression: string | undefined,
): Pick<Finding, 'double' | 'formerName' | 'earlierNames' | 'expression'> {
  const earlierNames = [...new Set(others)].filter((other) => other !== name && other !== formerName);
  return {
    double: name,
    ...(formerName !== name && { formerName }),
    ...(earlierNames.length > 0 && { earlierNames }),
    ...(expression && { expression }),
  };
}

/** The statements of `commands`, each with its first line. */
export function sentBy(commands: readonly Command[], sourceOf: SourceOf): Pick<Finding, 'sentBy'> {
  const distinct = new Map(commands.flatMap(({ statement: at }) => (at ? [[JSON.stringify(at), at]] : [])));
  const statements = [...distinct.values()].map((at) => ({
    ...at,
    source: sourceOf(at.file)?.lines[at.line - 1]?.slice(0, LONGEST_LINE) ?? '',
  }));
  return statements.length > 0 ? { sentBy: statements } : {};
}

/** For `STRICT_DOUBLES=explain`. A violation whose line is unknown has a notice of its own. */
export function excusedLine(
  candidate: Candidate,
  { name, reason }: { name: string; reason: string },
  position = candidate.line()?.position,
): ExcusedLine[] {
  const [double = null] = position ? candidate.names() : [];
  return position ? [{ rule: candidate.rule.name, ...position, double, excuse: name, reason }] : [];
}
