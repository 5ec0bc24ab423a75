// Wires a runner to a session. This is the entry of the bundle that runs in the private realm.
import path from 'node:path';
import process from 'node:process';
import { SURVEY_VARIABLE, type Survey } from '../baseline/survey.ts';
import { loadConfig } from '../config/config-file.ts';
import { readMode } from '../config/validate.ts';
import type { Workshop } from '../doubles/workshop.ts';
import { jestRunner } from '../environment/jest/runner.ts';
import { listenForRuntime, type FoundRuntime } from '../environment/jest/runtime.ts';
import { UnsupportedError, type Runner, type TestGlobal } from '../environment/runner.ts';
import { currentFileOf, findRunnerApi, vitestRunner, type ImportModule } from '../environment/vitest/runner.ts';
import { Watcher } from '../environment/watcher.ts';
import { CHANNEL_VARIABLE, type Channel } from '../findings/channel.ts';
import { Ledger } from '../ledger/ledger.ts';
import { plainPath, Sites } from '../ledger/site.ts';
import { Timeline } from '../ledger/timeline.ts';
import { Shield } from '../realm/shield.ts';
import { createError } from './errors.ts';
import { Session } from './session.ts';
import { SLOT, type Slot } from './slot.ts';
import { expectVerifying, openWorkshop } from './workshop.ts';

export { loadedCopiesOf } from '../environment/jest/runtime.ts';

const shield = new Shield();
const watchers = new WeakMap<TestGlobal, Watcher>();

/** From the tests' own environment, which an earlier setup file may have changed. */
const variable = (global: TestGlobal, name: string): string | undefined => (global.process ?? process).env[name];

/** Without the reporter to tell us, the run's root is the working folder if the project lies within it. */
function runRootFor({ root }: Runner): string {
  return path.relative(process.cwd(), root).startsWith('..') ? root : process.cwd();
}

function openSession(runner: Runner): Session {
  const { global } = runner;
  const channel = JSON.parse(variable(global, CHANNEL_VARIABLE) ?? 'null') as Channel | null;
  const runRoot = channel?.root ?? runRootFor(runner);
  const mode = readMode(variable(global, 'STRICT_DOUBLES'));
  const config = mode === 'off' ? { root: runRoot, config: {} } : loadConfig(runner.root, runRoot);
  const timeline = new Timeline(() => runner.currentBlock());

  let watcher = watchers.get(global);
  if (!watcher) {
    watcher = new Watcher(
      new Ledger(new Sites(plainPath(runner.root), plainPath(__dirname)), timeline),
      shield,
      global,
    );
    runner.watch(watcher);
    watchers.set(global, watcher);
  }
  watcher.faults.reset();
  watcher.ledger.timeline = timeline;
  watcher.keepsFailures = channel !== null || runner.keepsRecords;

  const survey = variable(global, SURVEY_VARIABLE) as Survey | undefined;
  const session = new Session(runner, watcher, { ...config, mode, channel: channel ?? undefined, runRoot, survey });
  runner.follow(session);
  return session;
}

/** Our stack would only bury a message that says what to change. */
function plainly<T>(global: TestGlobal, work: () => T): T {
  try {
    return shield.around(work);
  } catch (error) {
    const { name, message } = error as Error;
    throw name.startsWith('StrictDoubles') ? createError(global, name, message, '') : error;
  }
}

/** Listed twice, or beside the environment, the setup runs once. */
function start(global: TestGlobal, file: unknown, findRunner: () => Runner): void {
  if (SLOT in global && (global[SLOT] as Slot).file === file) return;
  let session: Session | undefined;
  let workshop: Workshop | undefined;
  const slot: Slot = {
    file,
    off: plainly(global, () => readMode(variable(global, 'STRICT_DOUBLES'))) === 'off',
    session: () => (session ??= plainly(global, () => openSession(findRunner()))),
    imported: () => expectVerifying(slot.session()),
    workshop: () => (workshop ??= openWorkshop(slot.session())),
  };
  // Where files share a global, the package is imported only once.
  if (!slot.off || watchers.has(global)) slot.session();
  Object.defineProperty(global, SLOT, { value: slot, configurable: true });
}

/** `loadSomething` must load a module through the test's `require`, which is how Jest's runtime shows itself. */
export function startInJest(global: TestGlobal, loadSomething: () => unknown): void {
  let found: FoundRuntime | undefined;
  const stop = listenForRuntime('requireModule', (candidate) => Boolean((found = candidate)));
  try {
    loadSomething();
  } finally {
    stop();
  }
  start(global, 'jest', () => {
    if (found) return jestRunner(found);
    const inVitest = '__vitest_worker__' in global;
    throw new UnsupportedError(
      inVitest
        ? 'Vitest loaded the setup file that is meant for Jest'
        : 'it runs under Jest and Vitest, and found neither',
      'List "strict-doubles/setup", spelled just so, in the "setupFiles" of one of them',
    );
  });
}

/** For a test environment, which Jest makes just before the runtime. The runtime's constructor ends by resetting its modules. */
export function startWithJestEnvironment(environment: object): () => void {
  return listenForRuntime('resetModules', (found) => {
    if (found.runtime._environment !== environment) return false;
    start(found.runtime._environment.global, 'jest', () => jestRunner(found));
    return true;
  });
}

export async function startInVitest(global: TestGlobal, importModule: ImportModule): Promise<void> {
  if (!('__vitest_worker__' in global)) return startInJest(global, () => undefined);
  const api = await findRunnerApi(global, importModule);
  start(global, currentFileOf(global), () => vitestRunner(global, api));
}
