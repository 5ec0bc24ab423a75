import { withoutColour } from '../../findings/fingerprint.ts';
import { counted } from '../../values/words.ts';
import { indent, stackLines } from '../formats/layout.ts';
import type { FileOutcome, StackFrame } from '../outcome.ts';
import { relevantFrames } from '../stack.ts';
import { fileLines } from './file-lines.ts';
import { inertLine, inertLines, withoutCommands } from './inert.ts';
import { LiveLine } from './live-line.ts';
import { isTerminal, type Stream, type Style } from './style.ts';

export interface ConsoleEntry {
  /** Such as `console.log` or `stdout`. */
  kind: string;
  /** The test or the line that wrote it. */
  origin: string;
  text: string;
  /** The stack of the call, where the runner's own reporter would show it. */
  frames?: StackFrame[];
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
    this.#running.delete(file.testFile);
    this.#done.files += 1;
    this.#print(fileLines(file, this.#style));
  }

  logged({ kind, origin, text, frames = [] }: ConsoleEntry): void {
    const lines = inertLines(withoutColour(text).replace(/\r?\n$/, ''));
    const trace = indent(stackLines(relevantFrames(frames), this.#style));
    this.#print([this.#style.colors.dim(inertLine(`${kind}  ${origin}`)), ...indent([...lines, ...trace])]);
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
