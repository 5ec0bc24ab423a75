export type AnyFunction = (this: never, ...args: never[]) => unknown;

/** The position of a call in the transformed code, before source maps. Equal positions share one object. */
export interface CallSite {
  readonly kind: 'call';
  readonly id: number;
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/**
 * The `mock('x')` line of an automocked module. The runner does not report its position, so the test file is searched.
 */
export interface ModuleSite {
  readonly kind: 'module';
  readonly id: number;
  /** Whether `specifier`, as written in the test file, resolves to this module. */
  means(specifier: string): boolean;
}

export type Site = CallSite | ModuleSite;

export type Frame = Pick<NodeJS.CallSite, 'getFileName' | 'getLineNumber' | 'getColumnNumber'>;
/** Gives up to `limit` stack frames below `boundary`. */
export type ReadFrames = (boundary: AnyFunction, limit: number) => Frame[];

type Frames = NodeJS.CallSite[];
const keepFrames = (_error: Error, frames: Frames): Frames => frames;

/**
 * The raw stack frames below `boundary`. Formatting a stack through source maps costs far more than capturing it. V8
 * also decodes each frame above `boundary`, so this calls no helper, and callers should keep the stack shallow.
 */
export function framesBelow(boundary: AnyFunction, limit: number): Frames {
  const { prepareStackTrace, stackTraceLimit } = Error;
  const holder: { stack?: Frames } = {};
  try {
    Error.stackTraceLimit = limit;
    Error.prepareStackTrace = keepFrames;
    Error.captureStackTrace(holder, boundary);
    const { stack } = holder;
    // During the formatting of another stack, which can call a mocked `fs`, V8 returns a string instead of frames.
    return Array.isArray(stack) ? stack : [];
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
    Error.prepareStackTrace = prepareStackTrace;
  }
}

function pathOfUrl(url: string): string {
  const { host, pathname } = new URL(url);
  return (host && `//${host}`) + decodeURIComponent(pathname).replace(/^\/(?=[a-z]:)/i, '');
}

/** Normalises a path or file URL from a runner or a stack frame. */
export function plainPath(file: string): string {
  const path = file.startsWith('file:') ? pathOfUrl(file) : file.replace(/\?[^/\\]*$/, '');
  return /^[a-z]:[\\/]/i.test(path) ? path.charAt(0).toUpperCase() + path.slice(1).replaceAll('\\', '/') : path;
}

/** Whether `path` is in an installed package. The project at `root` may itself sit under a node_modules folder. */
export const isInPackage = (path: string, root: string): boolean =>
  (path.startsWith(`${root}/`) ? path.slice(root.length) : path).includes('/node_modules/');

/** Enough frames to get from a matcher, through the runner's `expect`, to the test. */
const ASSERTION_DEPTH = 12;

/** Turns stack frames into sites. Library code has no sites, since it is never judged. */
export class Sites {
  private readonly files = new Map<string, { path: string; sites: Map<number, CallSite> } | undefined>();
  private readonly modules = new Map<string, ModuleSite>();
  private readonly unbundled = new Map<CallSite, CallSite | undefined>();
  private count = 0;

  constructor(
    private readonly root: string,
    private readonly ownDirectory: string,
    /** Finds the source of a position in a bundle, whose own name does not say which file a line is in. */
    private readonly unbundle?: (site: CallSite) => Pick<CallSite, 'file' | 'line' | 'column'> | undefined,
    private readonly readFrames: ReadFrames = framesBelow,
  ) {}

  /** The line that called `callee`, which must be on the stack. */
  callerOf(callee: AnyFunction): CallSite | undefined {
    return this.of(this.readFrames(callee, 1)[0]);
  }

  /** Whether a package's code called `callee`, as opposed to the project's, Node's or a built-in function. */
  isCalledByLibrary(callee: AnyFunction): boolean {
    const [frame] = this.readFrames(callee, 1);
    return /^(?!node:)./.test(frame?.getFileName() ?? '') && !this.of(frame);
  }

  /** The nearest project line below `callee`, skipping library frames. */
  nearest(callee: AnyFunction): CallSite | undefined {
    for (const frame of this.readFrames(callee, ASSERTION_DEPTH)) {
      const site = this.of(frame);
      if (site) return site;
    }
    return undefined;
  }

  of(frame: Frame | undefined): CallSite | undefined {
    const name = frame?.getFileName();
    return frame && name ? this.at(name, frame) : undefined;
  }

  at(name: string, frame: Omit<Frame, 'getFileName'>): CallSite | undefined {
    const site = this.intern(name, frame.getLineNumber() ?? 0, frame.getColumnNumber() ?? 0);
    if (!site || !this.unbundle) return site;
    if (!this.unbundled.has(site)) {
      const source = this.unbundle(site);
      this.unbundled.set(site, source && this.intern(source.file, source.line, source.column));
    }
    return this.unbundled.get(site);
  }

  private intern(name: string, line: number, column: number): CallSite | undefined {
    if (!this.files.has(name)) {
      const path = plainPath(name);
      this.files.set(name, this.isProjectFile(path) ? { path, sites: new Map() } : undefined);
    }
    const file = this.files.get(name);
    if (!file) return undefined;
    const key = line * 2 ** 24 + column;
    let site = file.sites.get(key);
    if (!site) file.sites.set(key, (site = { kind: 'call', id: (this.count += 1), file: file.path, line, column }));
    return site;
  }

  /** An automock is regenerated after each reset of the module registry. `key` keeps its site the same. */
  ofModule(key: string, means: ModuleSite['means']): ModuleSite {
    let site = this.modules.get(key);
    if (!site) this.modules.set(key, (site = { kind: 'module', id: (this.count += 1), means }));
    return site;
  }

  /** The files outside the project that have made, set up or called a double. */
  *libraryFiles(): Generator<string> {
    for (const [name, inProject] of this.files) if (!inProject) yield plainPath(name);
  }

  private isProjectFile(path: string): boolean {
    if (!/^(\/|[A-Z]:\/)/.test(path) || path.startsWith(`${this.ownDirectory}/`)) return false;
    return !isInPackage(path, this.root);
  }
}
