// Assigns a site and a name to each function of a Vitest automock.
import { isProxy } from 'node:util/types';
import type { DoubleInit } from '../../recording/recorder.ts';
import type { Site } from '../../recording/site.ts';
import { isNativeMock, wrapMethod, type Method, type NativeMock } from '../native-mock.ts';
import { requireInternals } from '../requirements.ts';
import { logsAmong } from '../spied-member.ts';
import type { Watcher } from '../watcher.ts';
import type { VitestDoubles } from './doubles.ts';
import type { ModuleMocker, WorkerState } from './internals.ts';

type AutomockSite = Pick<DoubleInit, 'site' | 'method'>;

/** The doubles in an automock, each with the shortest path to it. */
function membersOf(automock: unknown): Map<NativeMock, string> {
  const members = new Map<NativeMock, string>();
  const paths = new Map<unknown, string>([[automock, '']]);
  for (const [value, path] of paths) {
    if (isNativeMock(value)) members.set(value, path);
    for (const key of Object.getOwnPropertyNames(value)) {
      const member: unknown = Object.getOwnPropertyDescriptor(value, key)?.value;
      const isBranch =
        isNativeMock(member) || (typeof member === 'object' && member !== null && !ArrayBuffer.isView(member));
      const isRecord = key === 'mock' && isNativeMock(value);
      if (isBranch && !isRecord && !paths.has(member) && !isProxy(member))
        paths.set(member, path ? `${path}.${key}` : key);
    }
  }
  return members;
}

export class VitestAutomocks {
  /** Set while `vi.mockObject` runs. */
  private direct: AutomockSite | undefined;

  constructor(
    private readonly watcher: Watcher,
    private readonly doubles: VitestDoubles,
    private readonly worker: () => WorkerState,
  ) {}

  watchMockObject(vi: object): void {
    wrapMethod(vi, 'mockObject', (native) => {
      const mockObject: Method = (...args) => {
        this.direct = { site: this.watcher.recorder.sites.callerOf(mockObject), method: 'mockObject' };
        try {
          return native.apply(vi, args);
        } finally {
          this.direct = undefined;
        }
      };
      return mockObject;
    });
  }

  watchMocker(mocker: ModuleMocker): void {
    const inBrowser = 'getMockedModuleById' in mocker;
    requireInternals('Vitest', mocker, inBrowser ? ['mockObject'] : ['mockObject', 'getMockerRegistry']);
    wrapMethod(mocker, 'mockObject', (native) => {
      const mockObject: Method = (...args) => {
        const automock = native.apply(mocker, args);
        this.watcher.faults.attempt(() => {
          const site = (): Site | undefined =>
            inBrowser ? this.siteInBrowser(mocker, mockObject) : this.siteOf(mocker, automock);
          const origin = this.direct ?? { site: site(), method: 'mock' };
          this.attach(origin, automock, args.includes('autospy') ? args[0] : undefined);
        });
        return automock;
      };
      return mockObject;
    });
    // Vitest 3 makes the methods of an automocked class's instances with this `spyOn`.
    const spyModule = { ...mocker.spyModule };
    wrapMethod(
      spyModule,
      'spyOn',
      (native) =>
        (...args) =>
          this.doubles.spy(args, () => native(...args)),
    );
    if (mocker.spyModule && !('createMockInstance' in spyModule)) mocker.spyModule = spyModule;
  }

  /** `real` is the original value, if the automock only spies on it. */
  private attach(origin: AutomockSite, automock: unknown, real: unknown): void {
    const { watcher, direct } = this;
    const members = membersOf(automock);
    for (const [mock, path] of members) {
      if (watcher.recorder.doubleOf(mock)) continue;
      // `vi.mockObject` wraps its argument in `{ value }`.
      const member = direct ? path.replace(/^value\.?/, '') : path;
      watcher.markInternal((mock.getMockImplementation as () => unknown)());
      const double = watcher.recorder.create({ origin: real ? 'autospy' : 'automock', ...origin, member });
      if (logsAmong(path, () => members.values())) double.logs = true;
      if (real) double.original = () => path.split('.').reduce<unknown>((owner, key) => Object(owner)[key], real);
      this.doubles.attach(mock, double);
    }
  }

  /** There the mocked module's own code asks for its automock. */
  private siteInBrowser(mocker: ModuleMocker, mockObject: Method): Site | undefined {
    const id = this.watcher.recorder.sites.callerOf(mockObject)?.file;
    return id === undefined ? undefined : this.moduleSite(id, mocker.getMockedModuleById?.(id)?.raw);
  }

  private moduleSite(id: string, written: string | undefined): Site {
    return this.watcher.recorder.sites.ofModule(
      `${this.worker().filepath} ${id}`,
      (specifier) => specifier === written,
    );
  }

  /** Vitest caches an automock before populating it, under an id from which the original specifier can be looked up. */
  private siteOf(mocker: ModuleMocker, automock: unknown): Site | undefined {
    const { moduleCache, evaluatedModules } = this.worker();
    for (const [key, node] of evaluatedModules?.idToModuleMap ?? moduleCache ?? []) {
      if (
        !key.startsWith('mock:') ||
        ('mockedExports' in node ? node.mockedExports : Reflect.get(node, 'exports')) !== automock
      )
        continue;
      const registry = mocker.getMockerRegistry();
      const id = key.slice('mock:'.length);
      return this.moduleSite(id, (registry.getById?.(id) ?? registry.get(id))?.raw);
    }
    return undefined;
  }
}
