import fs from 'node:fs';
import path from 'node:path';

interface Original {
  owner: object;
  key: PropertyKey;
  value: unknown;
}

/** The functions that Node calls, on these same objects, when we resolve a package or read or write a file. */
const NODE_FUNCTIONS: [object, string[]][] = [
  [fs, ['readFileSync', 'writeFileSync', 'existsSync', 'realpathSync', 'statSync', 'lstatSync', 'readlinkSync']],
  [fs, ['openSync', 'readSync', 'writeSync', 'fstatSync', 'closeSync', 'mkdirSync', 'appendFileSync', 'rmSync']],
  [fs, ['renameSync', 'unlinkSync']],
  [
    path,
    ['resolve', 'relative', 'normalize', 'join', 'dirname', 'basename', 'extname', 'isAbsolute', 'toNamespacedPath'],
  ],
  [process, ['cwd']],
];

const ownValue = (owner: object, key: PropertyKey): unknown => Object.getOwnPropertyDescriptor(owner, key)?.value;

/**
 * Our realm has its own built-ins, but shares Node's modules with the tests, and a runner maps positions using the
 * tests' built-ins. This temporarily restores any of those that a test has replaced.
 */
export class OriginalBuiltins {
  /** Whether the running code was called by strict-doubles rather than by a test. */
  inUse = false;
  private readonly originals: Original[] = NODE_FUNCTIONS.flatMap(([owner, keys]) =>
    keys.map((key) => ({ owner, key, value: ownValue(owner, key) })),
  );

  /** Called before a spy replaces `owner[key]`. Only native functions are saved, to keep the list short. */
  beforeSpy(owner: object, key: PropertyKey): void {
    const value = ownValue(owner, key);
    if (typeof value !== 'function' || value.name.startsWith('bound ')) return;
    if (!Function.prototype.toString.call(value).endsWith('{ [native code] }')) return;
    if (!this.originals.some((each) => each.value === value)) this.originals.push({ owner, key, value });
  }

  use<T>(work: () => T): T {
    const replaced = this.originals
      .map((original) => ({ original, current: Object.getOwnPropertyDescriptor(original.owner, original.key) }))
      .filter(({ original, current }) => current?.configurable && current.value !== original.value);
    for (const { original } of replaced) Object.defineProperty(original.owner, original.key, { value: original.value });
    const { inUse } = this;
    this.inUse = true;
    try {
      return work();
    } finally {
      this.inUse = inUse;
      for (const { original, current = {} } of replaced) Object.defineProperty(original.owner, original.key, current);
    }
  }
}
