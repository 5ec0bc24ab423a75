// What the two kinds of line that only a whole run can judge have in common.
import type { Finding } from '../../findings/finding.ts';
import type { ExcusedLine, FileRecord } from '../../findings/record.ts';
import type { Position } from '../../source/parsing/position.ts';
import { excusedLine, type Candidate } from '../candidate.ts';
import type { SourceOf } from '../commands.ts';
import { verdictOn } from '../excuses.ts';

/** A test file's record, with where it ran. */
export interface RunFile {
  record: FileRecord;
  project: string | undefined;
}

export interface RunContext {
  sourceOf: SourceOf;
  /** Uses up the baseline's entry for a finding that arose in `file`, if there is one. */
  isBaselined(finding: Finding, file: RunFile): boolean;
}

/** The verdict on one line. With neither a finding nor an excuse, some test used or checked it. */
export interface LineVerdict {
  file: string;
  /** Identifies the line within its file, in every shard. */
  key: string;
  rule?: string;
  /** Present with an excuse only if the baseline is that excuse. */
  finding?: Finding;
  project?: string | undefined;
  excuse?: string;
  /** Under `STRICT_DOUBLES=explain`. */
  excused?: ExcusedLine[];
}

export function judgeLine(
  candidate: Candidate,
  { record, project }: RunFile,
  position?: Position,
): Omit<LineVerdict, 'file' | 'key'> {
  const { finding, excuse } = verdictOn(candidate);
  const excused = excuse && record.excused && excusedLine(candidate, excuse, position);
  return { rule: candidate.rule.name, finding, project, excuse: excuse?.name, excused };
}
