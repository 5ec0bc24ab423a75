// Minimal types for the Jest internals that we use.
import type { AnyFunction } from '../../recording/site.ts';
import type { NativeMock, TestGlobal } from '../native-mock.ts';

export interface CircusNode {
  type: 'describeBlock' | 'test';
  name: string;
  parent?: CircusNode;
  mode?: string;
  children?: CircusNode[];
}

export interface CircusTest extends CircusNode {
  fn: (...args: unknown[]) => unknown;
  concurrent?: boolean;
  failing?: boolean;
  errors: unknown[];
}

export interface CircusState {
  currentDescribeBlock: CircusNode;
  rootDescribeBlock: CircusNode;
  hasStarted: boolean;
  unhandledErrors: unknown[];
}

export interface CircusEvent {
  name: string;
  test?: CircusTest;
  describeBlock?: CircusNode;
  /** The body of a test that is being added. */
  fn?: unknown;
}

export type CircusHandler = (event: CircusEvent, state: CircusState) => unknown;

interface MockConfig {
  mockImpl?: AnyFunction;
  specificMockImpls: (AnyFunction | undefined)[];
  /** From Jest 30.5, used by `whenCalledWith`. */
  fallbackImpl?: AnyFunction;
}

export interface Mocker {
  fn(): NativeMock;
  _invocationCallCounter: number;
  _ensureMockConfig(mock: NativeMock): MockConfig;
}

export interface JestEnvironment {
  global: TestGlobal;
  moduleMocker: Mocker;
  handleTestEvent?: CircusHandler;
}

export interface Runtime {
  _config: { id?: string; name?: string; rootDir: string; testRunner: string };
  _environment: JestEnvironment;
  _testPath: string;
  /** Later releases of Jest 30 have `transformCache` in its place. */
  _fileTransforms?: Map<string, { code: string }>;
  transformCache?: { getCachedSource?(file: string): string | undefined };
  /** Later releases of Jest 30 have `mockState` and `jestGlobals` in place of these two and `_createJestObjectFor`. */
  _explicitShouldMock?: Map<string, boolean>;
  _mockFactories?: Map<string, unknown>;
  mockState?: { explicitCjsMock?: Map<string, boolean>; cjsFactories?: Map<string, unknown> };
  jestGlobals?: object;
  _generateMock(from: string, moduleName: string): unknown;
  getSourceMaps(): Map<string, string> | undefined;
  requireActual(from: string, moduleName: string): unknown;
  requireModuleOrMock(from: string, moduleName: string): unknown;
  requireInternalModule(file: string): unknown;
}
