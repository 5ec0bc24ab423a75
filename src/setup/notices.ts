// Messages for standard error, when neither a failure nor the reporter can carry them.
import path from 'node:path';
import { describeExcuse, describeFinding } from '../findings/errors.ts';
import type { FileRecord } from '../findings/record.ts';
import type { Test } from '../recording/test-tree.ts';

export const warningNotices = ({ tests, findings }: FileRecord, root: string): string[] =>
  [...tests.flatMap((test) => test.findings), ...findings]
    .filter(({ severity }) => severity === 'warn')
    .map((finding) => `strict-doubles warning, ${describeFinding(finding, root)}`);

const WHY_STOPPED = {
  overflow:
    'the call stack overflowed while it was watching a double. If a test overflows it on purpose, move that test to a file of its own.',
  saved: 'the file was saved while it ran, so its lines are not those that ran. Run it again.',
  concurrent: 'it has concurrent tests, which cannot be told apart in a browser or before Jest 28.1.',
};

/** `test` is the first one that went unjudged, if any did. */
export function stoppedNotice(
  why: keyof typeof WHY_STOPPED,
  testFile: string,
  test: Test | undefined,
  root: string,
): string {
  const from = test ? `from the test "${test.titles.join(' > ')}" on` : 'on its shared lines';
  return `strict-doubles gave no verdict in ${path.relative(root, testFile)} ${from}: ${WHY_STOPPED[why]}`;
}

export const unmappedNotice = (file: string, root: string): string =>
  `strict-doubles could not find some lines of ${path.relative(root, file)} in its source, and did not judge them. ` +
  'Have the transformer of that file give a source map, or clear the cache if it does.';

const printed = new Set<string>();

/** A notice about the whole run is printed once by each worker. Only the reporter can print it once for all. */
export const notYetPrinted = (notices: readonly string[]): string[] =>
  notices.filter((notice) => !printed.has(notice) && printed.add(notice));

export const excusedNotices = ({ excused = [] }: FileRecord, root: string): string[] =>
  excused.map(
    (line) =>
      `strict-doubles excused ${path.relative(root, line.file).replaceAll('\\', '/')}:${line.line}:${line.column}, ${describeExcuse(line)}`,
  );
