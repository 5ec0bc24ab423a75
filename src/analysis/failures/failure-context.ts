import type { Channel } from '../../findings/channel.ts';
import type { AssertionRecord } from '../../findings/record.ts';
import type { Double } from '../../recording/records.ts';
import type { Site } from '../../recording/site.ts';
import type { Position } from '../../source/parsing/position.ts';
import type { SourceFile } from '../../source/parsing/source-file.ts';
import type { SourceLine } from '../../source/source-line.ts';

export interface FailureContext {
  locate(site: Site): Position | undefined;
  nameOf(double: Double): string;
  /** What the source says about the call of `method` at `site`. */
  lineOf(site: Site, method: string): SourceLine | undefined;
  sourceOf(file: string): SourceFile | undefined;
  channel: Channel;
}

/** The explanation of a failed assertion. Without a headline, the runner's message is kept. */
export type Explanation = Pick<AssertionRecord, 'headline' | 'detail' | 'calls'>;
