import type { Hint } from '../../findings/record.ts';
import { calledAs } from '../../findings/wording.ts';
import type { ShownCall } from '../../recording/records.ts';
import { lineLimit } from '../../values/diff.ts';
import { briefArguments, formatArguments } from '../../values/format.ts';
import { counted } from '../../values/words.ts';
import type { FailureContext } from './failure-context.ts';

const MAX_IN_FULL = 10;
export const MAX_LISTED = 20;
export const BRIEF_WIDTH = 70;

const MADE_IN = { 'earlier-test': ' (in an earlier test)', 'set-up': ' (before this test, in a hook or an import)' };

export const whoseCall = ({ madeIn }: ShownCall): string => (madeIn ? MADE_IN[madeIn] : '');

/** The calls of one double, as the report lists them under a failure. */
export class CallList {
  constructor(
    readonly name: string,
    readonly calls: readonly ShownCall[],
    private readonly context: FailureContext,
  ) {}

  /** Formats a call in full. `share` is the number of calls that split the line limit. */
  format(args: readonly unknown[], share = 1): string {
    return calledAs(this.name) + formatArguments(args, Math.ceil(lineLimit(this.context.channel.maxDiffLines) / share));
  }

  /** Lists the calls with their sites: those in `whole` in full, `diffed` as a reference, and the rest abbreviated. */
  describe(whole: readonly number[], diffed?: number): Hint[] {
    const inFull = whole.slice(0, MAX_IN_FULL);
    const wanted = new Set([...inFull, ...(diffed === undefined ? [] : [diffed])]);
    for (let index = 0; index < this.calls.length && wanted.size < MAX_LISTED; index += 1) wanted.add(index);
    const listed = [...wanted]
      .sort((a, b) => a - b)
      .map((index) => {
        const { args, argsAtCall, site } = this.calls[index] as ShownCall;
        let text = calledAs(this.name) + briefArguments(argsAtCall ?? args, BRIEF_WIDTH);
        if (index === diffed) text = 'shown above';
        else if (inFull.includes(index)) text = this.inFull(args, argsAtCall, inFull.length);
        const position = site && this.context.locate(site);
        return {
          message: `Call ${index + 1}${whoseCall(this.calls[index] as ShownCall)}: ${text}`,
          ...(position && { position }),
        };
      });
    const more = this.calls.length - listed.length;
    return more > 0 ? [...listed, { message: `and ${counted(more, 'more call')}` }] : listed;
  }

  private inFull(args: readonly unknown[], argsAtCall: readonly unknown[] | undefined, share: number): string {
    const now = this.format(args, share);
    return argsAtCall
      ? `${now}\nIts arguments changed after the call, which was: ${this.format(argsAtCall, share)}`
      : now;
  }
}
