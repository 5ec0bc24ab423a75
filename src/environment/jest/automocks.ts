// Assigns a site and a name to each function of a Jest automock.
import type { DoubleInit } from '../../recording/recorder.ts';
import type { Double } from '../../recording/records.ts';
import { framesBelow } from '../../recording/site.ts';
import { wrapMethod } from '../native-mock.ts';
import { logsAmong } from '../spied-member.ts';
import type { Watcher } from '../watcher.ts';
import type { Runtime } from './internals.ts';

/** Jest's description of a value to automock. */
export interface Metadata {
  type: string;
  members?: Record<string, Metadata>;
  mockImpl?: unknown;
  /** A value that occurs twice is described once, with a `refID`. Its other places have that number as `ref`. */
  refID?: number;
  ref?: number;
}

type AutomockSite = Pick<DoubleInit, 'site' | 'method'>;

function nameMembers(metadata: Metadata, path: string, names: Map<Metadata, string>): Map<Metadata, string> {
  names.set(metadata, path);
  for (const [key, member] of Object.entries(metadata.members ?? {})) {
    nameMembers(member, path ? `${path}.${key}` : key, names);
  }
  return names;
}

/** The shortest path to each value, which may lead through a reference to it. */
function shortestPaths(root: Metadata, described: Iterable<Metadata>): Map<Metadata, string> {
  const byId = new Map([...described].map((metadata) => [metadata.refID, metadata]));
  const paths = new Map([[root, '']]);
  for (const [metadata, path] of paths) {
    for (const [key, member] of Object.entries(metadata.members ?? {})) {
      const target = member.ref === undefined ? member : byId.get(member.ref);
      if (target && !paths.has(target)) paths.set(target, path ? `${path}.${key}` : key);
    }
  }
  return paths;
}

export class Automocks {
  /** The module that Jest is about to automock. */
  private origin: AutomockSite | undefined;
  private generating:
    { origin: AutomockSite | undefined; names: Map<Metadata, string>; shortest: Map<Metadata, string> } | undefined;
  /**
   * Each instance of a class gets its own methods, from the same metadata as the prototype's. They share one double.
   */
  private readonly methods = new WeakMap<Metadata, Double>();

  constructor(
    private readonly runtime: Runtime,
    private readonly watcher: Watcher,
  ) {}

  watch(): void {
    const { runtime } = this;
    wrapMethod(runtime, '_generateMock', (native) => {
      const generateMock = (...args: unknown[]): unknown => {
        const outer = this.origin;
        const [from, moduleName] = args as [string, string];
        this.origin = this.watcher.faults.attempt(() => this.originOf(from, moduleName, framesBelow(generateMock, 3)));
        try {
          return native.apply(runtime, args);
        } finally {
          this.origin = outer;
        }
      };
      return generateMock;
    });
    const mocker = runtime._environment.moduleMocker;
    wrapMethod(mocker, 'generateFromMetadata', (native) => (metadata) => {
      if (this.methods.has(metadata as Metadata)) return native.call(mocker, metadata);
      const names = nameMembers(metadata as Metadata, '', new Map());
      this.generating = { origin: this.origin, names, shortest: shortestPaths(metadata as Metadata, names.keys()) };
      try {
        return native.call(mocker, metadata);
      } finally {
        this.generating = undefined;
      }
    });
  }

  /** The double for a function that Jest has just made from `metadata`, if that is part of an automock. */
  doubleFor(metadata: Metadata): Double | undefined {
    if (!this.generating) return this.methods.get(metadata);
    const { origin, names, shortest } = this.generating;
    const described = names.get(metadata);
    const member = shortest.get(metadata) ?? described;
    const double = this.watcher.recorder.create({
      origin: 'automock',
      site: undefined,
      method: 'mock',
      ...origin,
      member,
    });
    if (logsAmong(described ?? '', () => names.values())) double.logs = true;
    if (member !== described) double.formerMember = described;
    if (/(^|\.)prototype\./.test(described ?? '')) this.methods.set(metadata, double);
    return double;
  }

  private originOf(from: string, moduleName: string, frames: NodeJS.CallSite[]): AutomockSite {
    const { sites } = this.watcher.recorder;
    const direct = frames.findIndex((frame) => /^(create|gen)MockFromModule$/.test(frame.getFunctionName() ?? ''));
    if (direct >= 0) return { site: sites.of(frames[direct + 1]), method: 'createMockFromModule' };
    const file = this.resolve(from, moduleName);
    const means = (specifier: string): boolean => this.resolve(this.runtime._testPath, specifier) === file;
    return { site: file === undefined ? undefined : sites.ofModule(file, means), method: 'mock' };
  }

  /** Resolves as the test's own `require` does, `moduleNameMapper` included. */
  private resolve(from: string, specifier: string): string | undefined {
    try {
      const { createRequire } = this.runtime.requireActual(from, 'module') as typeof import('node:module');
      return createRequire(from)
        .resolve(specifier)
        .replace(/^node:/, '');
    } catch {
      return undefined;
    }
  }
}
