import { withoutColour } from '../../findings/fingerprint.ts';
import { counted } from '../../values/words.ts';
import { formatDuration } from '../formats/words.ts';
import type { FileOutcome } from '../outcome.ts';
import { countStates } from '../report/counts.ts';
import { isFault, isFinding } from '../report/failures.ts';
import { inertLine, inertLines, withoutCommands } from './inert.ts';
import { LiveLine } from './live-line.ts';
import { isTerminal, type Stream, type Style } from './style.ts';

export interface ConsoleEntry {
  /** Such as `console.log` or `stdout`. */
  kind: string;
  /** The test or the line that wrote it. */
  origin: string;
  text: string;
}

/** Why a file failed although none of its tests did. */
function reasonsOutsideTests({ errors, record }: FileOutcome): string[] {
  const thrown = errors.map(({ error }) => error);
  const findings = record?.findings.filter(({ severity }) => severity === 'error') ?? thrown.filter(isFinding);
  const others = thrown.filter((error) => !isFinding(error) && !isFault(error));
  return [
    findings.length > 0 && `${counted(findings.length, 'finding')} on shared lines`,
    others.length > 0 && `${counted(others.length, 'error')} outside tests`,
    thrown.some(isFault) && 'a fault in strict-doubles',
  ].filter((reason) => reason !== false);
}

/** What is shown while tests run: a line for each file that ends, console output, and on a terminal a live line. */
export class Progress {
  readonly #stream: Stream;
  readonly #style: Style;
  readonly #running = new Set<string>();
  readonly #started = performance.now();
  readonly #fileCount: number;
  readonly #live: LiveLine | undefined;
  readonly #done = { files: 0, tests: 0, failed: 0 };

  constructor(stream: Stream, style: Style, fileCount: number) {
    this.#stream = stream;
    this.#style = style;
    this.#fileCount = fileCount;
    this.#live = isTerminal(stream) && !process.env.CI ? new LiveLine(stream, () => this.#status()) : undefined;
  }

  fileStarted(testFile: string): void {
    this.#running.add(testFile);
    // A test that runs in this process may keep the timer from firing.
    this.#live?.draw();
  }

  testEnded(failed: boolean): void {
    this.#done.tests += 1;
    this.#done.failed += Number(failed);
  }

  fileEnded(file: FileOutcome): void {
    const { testFile, project, state, tests, duration } = file;
    this.#running.delete(testFile);
    this.#done.files += 1;
    const { green, red, yellow, dim } = this.#style.colors;
    const mark = { passed: green('PASS'), failed: red('FAIL'), skipped: yellow('SKIP') }[state];
    const { failed, skipped, todo } = countStates(tests);
    const exceptions = Object.entries({ failed, skipped, todo }).filter(([, count]) => count > 0);
    const facts = [counted(tests.length, 'test'), ...exceptions.map(([word, count]) => `${count} ${word}`)];
    if (state === 'failed' && failed === 0) facts.push(...reasonsOutsideTests(file));
    const name = (project ? `[${inertLine(project)}] ` : '') + this.#style.path(testFile);
    this.#print([`${mark} ${name} ${dim(`(${[...facts, formatDuration(duration)].join(', ')})`)}`]);
  }

  logged({ kind, origin, text }: ConsoleEntry): void {
    const lines = inertLines(withoutColour(text).replace(/\r?\n$/, '')).map((line) => line && `  ${line}`);
    this.#print([this.#style.colors.dim(inertLine(`${kind}  ${origin}`)), ...lines]);
  }

  stop(): void {
    this.#live?.stop();
  }

  #print(lines: string[]): void {
    this.#stream.write(withoutCommands(`${lines.join('\n')}\n`));
  }

  #status(): string {
    const { files, tests, failed } = this.#done;
    const { cyan, red, dim } = this.#style.colors;
    const seconds = Math.floor((performance.now() - this.#started) / 1000);
    const counts = [`${files}/${this.#fileCount} files`, counted(tests, 'test')];
    if (failed > 0) counts.push(red(`${failed} failed`));
    const [oldest] = this.#running;
    return `${cyan('RUNS')} ${[...counts, `${seconds} s`].join(', ')} ${dim(oldest ? this.#style.path(oldest) : '')}`;
  }
}
