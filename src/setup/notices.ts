// What the setup says on standard error, when no failure and no reporter can say it.
import path from 'node:path';
import process from 'node:process';
import type { FileRecord } from '../findings/record.ts';
import { describeFinding } from './errors.ts';

/** Past the console and past any spy on the stream: a test may be watching either. */
export function printNotice(text: string): void {
  const { write } = Object.getPrototypeOf(process.stderr) as NodeJS.WriteStream;
  write.call(process.stderr, `${text}\n\n`);
}

export function printWarnings({ tests, findings }: FileRecord, root: string): void {
  for (const finding of [...tests.flatMap((test) => test.findings), ...findings]) {
    if (finding.severity === 'warn') printNotice(`strict-doubles warning, ${describeFinding(finding, root)}`);
  }
}

export function printUnmapped(files: Iterable<string>, root: string): void {
  for (const file of files) {
    printNotice(
      `strict-doubles could not find some lines of ${path.relative(root, file)} in its source, and did not judge them. ` +
        'Have the transformer of that file give a source map.',
    );
  }
}
