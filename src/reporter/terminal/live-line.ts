import type { Stream } from './style.ts';

const ERASE = '\r\u001b[K';
// With wrapping off, the line takes one row in any window, so erasing one row always removes it.
const withoutWrapping = (text: string): string => `\u001b[?7l${text}\u001b[?7h`;
const REDRAW_INTERVAL = 100;

/** A status line at the bottom of a terminal. It is redrawn in place, and erased before any other output. */
export class LiveLine {
  readonly #write: (text: string) => unknown;
  readonly #content: () => string;
  readonly #timer: NodeJS.Timeout;
  readonly #restorers: (() => void)[];
  #shown = false;
  /** Other output ended mid-line, and drawing would erase it. */
  #midLine = false;

  constructor(stream: Stream, content: () => string) {
    this.#write = stream.write.bind(stream);
    this.#content = content;
    const streams = new Set<Stream>([stream, process.stdout, process.stderr]);
    this.#restorers = [...streams].filter(({ isTTY }) => isTTY).map((each) => this.#giveWayTo(each));
    this.#timer = setInterval(() => this.draw(), REDRAW_INTERVAL).unref();
    this.draw();
  }

  draw(): void {
    if (this.#midLine) return;
    this.#write(ERASE + withoutWrapping(this.#content()));
    this.#shown = true;
  }

  stop(): void {
    clearInterval(this.#timer);
    this.#erase();
    for (const restore of this.#restorers) restore();
  }

  #erase(): void {
    if (this.#shown) this.#write(ERASE);
    this.#shown = false;
  }

  #giveWayTo(stream: Stream): () => void {
    const original = stream.write;
    const write = (...args: [string]): unknown => {
      this.#erase();
      if (args[0].length > 0) this.#midLine = !String(args[0].slice(-1)).endsWith('\n');
      return original.apply(stream, args);
    };
    stream.write = write;
    return () => {
      if (stream.write === write) stream.write = original;
    };
  }
}
