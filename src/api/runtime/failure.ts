// Formats a failed verification, for its error and for the report.
import { createError } from '../../findings/errors.ts';
import { ANONYMOUS } from '../../findings/finding.ts';
import type { Hint } from '../../findings/record.ts';
import { calledAs } from '../../findings/wording.ts';
import type { Period } from '../../recording/records.ts';
import { formatArguments } from '../../values/format.ts';
import { DEFAULT_MOCK_NAME } from '../../values/shapes.ts';
import { counted } from '../../values/words.ts';
import { recordExplainedError } from './errors.ts';
import type { ApiHost } from './host.ts';
import { argumentsOf, type SeenCall } from './seen-calls.ts';
import type { TargetDouble } from './targets.ts';

/** Jest assumes that a plain `AssertionError` comes from `node:assert`, and rewrites its message. */
const VERIFY_ERROR = 'VerifyAssertionError';
const MAX_LISTED = 20;
const LINES_PER_CALL = 250;

export interface VerifyFailure {
  readonly target: TargetDouble;
  readonly name: string;
  readonly headline: string;
  readonly detail?: string;
  readonly calls: Hint[];
}

/** A double that the source does not name may still have a name from `mockName`. */
export function nameOf({ lookup }: ApiHost, { mock, double }: TargetDouble): string {
  const name = lookup.nameOf(double);
  const given = name === ANONYMOUS ? (mock.getMockName as () => string)() : undefined;
  return given && !DEFAULT_MOCK_NAME.test(given) ? given : name;
}

export const formatCall = (name: string, args: readonly unknown[]): string =>
  calledAs(name) + formatArguments(args, LINES_PER_CALL);

/** Each call with the line that made it. `diffed` is shown elsewhere. */
export function listCalls(
  { lookup }: ApiHost,
  calls: readonly SeenCall[],
  nameFor: (target: TargetDouble) => string,
  diffed?: SeenCall,
): Hint[] {
  const listed = calls.flatMap((call, index): Hint[] => {
    if (index >= MAX_LISTED && call !== diffed) return [];
    const text = call === diffed ? 'shown above' : formatCall(nameFor(call.target), argumentsOf(call));
    const position = call.record?.site && lookup.locate(call.record.site);
    return [{ message: `Call ${index + 1}: ${text}`, ...(position && { position }) }];
  });
  const more = calls.length - listed.length;
  return more > 0 ? [...listed, { message: `and ${counted(more, 'more call')}` }] : listed;
}

/** The message is self-contained, since our reporter may not be in use. */
export function failureError(
  host: ApiHost,
  period: Period,
  frames: () => string,
  describe: () => VerifyFailure,
): Error {
  return host.watcher.originals.use(() => {
    const { target, name, headline, detail, calls } = describe();
    const { origin, had } = target.double;
    const category = origin.endsWith('spy') && !Object.values(had).includes(true) ? 'spy' : 'mock';
    const message = [headline, detail, calls.map((call) => call.message).join('\n')].filter(Boolean).join('\n\n');
    recordExplainedError(period, { message, explain: () => ({ category, double: name, headline, detail, calls }) });
    return createError(host.runner.global, VERIFY_ERROR, message, frames());
  });
}
