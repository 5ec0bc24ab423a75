// A failure's causes are in the report twice: as data under `nested`, and as the last lines of `detail`, which is where
// readers of the first reports look for them.
import type { Failure, NestedFailure } from './report.ts';

export const nestedHeadline = ({ relation, message }: NestedFailure): string =>
  `${relation === 'cause' ? 'Caused by' : 'Contains'}: ${message}`;

export const causesText = (nested: readonly NestedFailure[] = []): string => nested.map(nestedHeadline).join('\n');

/** For a format that shows the causes from `nested`. A stored report may have them under only one of the two keys. */
export function detailWithoutCauses({ detail, nested }: Pick<Failure, 'detail' | 'nested'>): string | undefined {
  const causes = causesText(nested);
  return causes && detail?.endsWith(causes) ? detail.slice(0, -causes.length).trimEnd() : detail;
}
