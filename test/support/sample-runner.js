// Runs a small test file inside this process, with no build. The doubles and matchers are those of the Vitest that runs
// the unit tests, watched by the real hooks. Only `describe`, `test`, the hooks and `vi.mock` are imitated.
import { AsyncLocalStorage } from 'node:async_hooks';
import { createRequire } from 'node:module';
import path from 'node:path';
import vm from 'node:vm';
import { expect, vi } from 'vitest';
import { HANDLE_KEY } from '../../src/api/handle.ts';
import { OriginalBuiltins } from '../../src/environment/realm/original-builtins.ts';
import { findVitest } from '../../src/environment/find-runner.ts';
import { Watcher } from '../../src/environment/watcher.ts';
import { readFileBaseline } from '../../src/findings/baseline/read.ts';
import * as api from '../../src/index.ts';
import { WATCHING_LIMITS } from '../../src/recording/copy-limits.ts';
import { Recorder } from '../../src/recording/recorder.ts';
import { plainPath, Sites } from '../../src/recording/site.ts';
import { Block } from '../../src/recording/test-tree.ts';
import { Timeline } from '../../src/recording/timeline.ts';
import { nodePlatform } from '../../src/setup/node-platform.ts';
import * as onDemand from '../../src/setup/on-demand.ts';
import { Session } from '../../src/setup/session.ts';
import { takeSnapshot } from '../../src/values/take-snapshot.ts';
import { scratch } from './scratch.js';

const HOOKS = ['beforeAll', 'beforeEach', 'afterEach', 'afterAll'];
const vitest = (await findVitest(globalThis)).open();
const sites = new Sites(plainPath(vitest.root), plainPath(path.join(import.meta.dirname, '..', '..', 'src')));
const recorder = new Recorder(sites, new Timeline(() => new Block()), takeSnapshot);
const watcher = new Watcher(recorder, new OriginalBuiltins(), globalThis);
watcher.keepsFailures = true;
vitest.watch(watcher);

/** The `describe` blocks and tests of one sample. */
class Suite {
  tests = [];
  root = this.#group([], undefined);
  current = this.root;

  #group(titles, parent) {
    const hooks = Object.fromEntries(HOOKS.map((name) => [name, []]));
    return { titles, parent, block: new Block(parent?.block), children: [], ...hooks };
  }

  globals() {
    const add = (title, body) => {
      const { titles, block, children } = this.current;
      this.tests.push({ id: String(this.tests.length), titles: [...titles, title], block, body });
      children.push(this.tests.at(-1));
    };
    const each = (rows) => (title, body) => rows.forEach((row) => add(title, () => body(...[row].flat())));
    const describe = (title, body) => {
      const parent = this.current;
      parent.children.push((this.current = this.#group([...parent.titles, title], parent)));
      body();
      this.current = parent;
    };
    // Two attempts of one test, as a retry or a repeat makes.
    const twice = (title, body) => {
      add(title, body);
      this.current.children.push(this.tests.at(-1));
    };
    const test = Object.assign(add, { skip: (title) => add(title), each, twice });
    const hooks = HOOKS.map((name) => [name, (hook) => this.current[name].push(hook)]);
    return { describe, test, it: test, ...Object.fromEntries(hooks) };
  }

  async run(session, outcomes, groups = [this.root]) {
    const group = (this.current = groups.at(-1));
    for (const hook of group.beforeAll) await hook();
    for (const child of group.children) {
      if (child.children) await this.run(session, outcomes, [...groups, child]);
      else if (child.body) outcomes.push(await this.#runTest(session, child, groups));
      this.current = group;
    }
    for (const hook of group.afterAll) await hook();
    return outcomes;
  }

  async #runTest(session, test, groups) {
    const period = session.timeline.start(test);
    const errors = [];
    try {
      for (const hook of groups.flatMap((group) => group.beforeEach)) await hook();
      await session.timeline.runBody(period, test.body);
    } catch (error) {
      errors.push(error);
    }
    period.phase = 'after';
    for (const hook of groups.flatMap((group) => group.afterEach).reverse()) await hook();
    const failedBy = session.endTest(period, { passed: errors.length === 0, errors });
    return { title: test.titles.at(-1), errors, failedBy };
  }
}

/** `vi.mock` needs a factory here, and is not hoisted. The next `require` of its module runs the factory. */
function moduleGlobals(testFile) {
  const load = createRequire(testFile);
  const mocks = new Map();
  return {
    vi: {
      ...vi,
      mock: (specifier, factory) =>
        void mocks.set(specifier, { factory, record: watcher.recorder.mockModule(specifier) }),
    },
    require(specifier) {
      const { factory, record } = mocks.get(specifier) ?? {};
      if (record) record.loaded = true;
      return factory ? factory() : load(specifier);
    },
  };
}

/**
 * Runs `code` as a test file, with the runner's globals and all of the API in scope. `config` is that of the config file,
 * `files` are CommonJS modules that it may `require`, and `globals` are more names in scope. Line 1 is its first line of code.
 *
 * Returns the file's `record`, all its `findings`, the errors that the file was `failedBy`, and `outcomes`: for each test,
 * the `errors` that it threw and those that it was `failedBy`.
 */
export function runSample(code, { files = {}, ...options } = {}) {
  const text = code.replace(/^\n/, '');
  return runText(text, scratch({ 'package.json': '{}', ...files, 'sample.test.js': text }), options);
}

/** Runs `text` as the file `name` in `root`. `follow` returns what gets the events in place of the session. */
export async function runText(
  text,
  root,
  { name = 'sample.test.js', mode, config = {}, globals = {}, collector, follow = (session) => session },
) {
  const testFile = plainPath(path.join(root, name));
  const suite = new Suite();
  let record;
  const runner = {
    ...vitest,
    root,
    testFile,
    currentBlock: () => suite.current.block,
    tests: () => suite.tests,
    // Vitest transforms the unit tests, and nothing transforms a sample's files.
    originalPosition: (site) =>
      site.file.startsWith(plainPath(root))
        ? { file: site.file, line: site.line, column: site.column }
        : vitest.originalPosition(site),
    assertionCounters: () => [],
    deliver: (delivered) => (record = delivered),
  };
  watcher.recorder.copyLimits = WATCHING_LIMITS;
  watcher.startFile(new Timeline(runner.currentBlock, () => new AsyncLocalStorage()));
  const session = new Session(runner, watcher, nodePlatform(watcher.originals, onDemand), {
    root,
    config,
    runRoot: root,
    channel: { root },
    collector,
    mode,
    baseline: readFileBaseline({ root, config, searched: [] }, testFile),
  });
  globalThis[HANDLE_KEY] = {
    configure: (options) => session.configure(options),
    lenient: (target) => session.lenient(target),
    runtime: () => session.apiRuntime(),
  };
  const scope = { expect, ...moduleGlobals(testFile), ...api, ...suite.globals(), ...globals };
  const lifecycle = follow(session, runner, watcher);
  try {
    // As a scope around the sample, so that it may declare any of these names itself.
    vm.compileFunction(text, [], { filename: testFile, contextExtensions: [scope] })();
    const outcomes = await suite.run(lifecycle, []);
    const failedBy = lifecycle.endFile();
    if (record?.fault) throw new Error(record.fault);
    return {
      record,
      outcomes,
      failedBy,
      findings: record ? [...record.tests.flatMap((test) => test.findings), ...record.findings] : [],
    };
  } finally {
    vi.restoreAllMocks();
    vi.unstubAllGlobals();
    vi.useRealTimers();
  }
}

/** A test's function that runs `body` as the one test of a sample, where the API finds its setup. Findings fail nothing. */
export const withSetup = (body) => async (row) => {
  const { outcomes } = await runSample(`test('a', body);`, { globals: { body: () => body(row) } });
  if (outcomes[0].errors.length > 0) throw outcomes[0].errors[0];
};
