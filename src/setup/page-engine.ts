// The entry of the bundle that runs in a browser. It is the engine and all that Node loads on demand, in one script.
import { findPage } from '../environment/browser/page.ts';
import type { PageEngine } from '../environment/browser/protocol.ts';
import { framesFromText } from '../environment/browser/stack.ts';
import { SyncContext } from '../environment/browser/sync-context.ts';
import type { TestGlobal } from '../environment/native-mock.ts';
import { OriginalBuiltins } from '../environment/realm/original-builtins.ts';
import { Recorder } from '../recording/recorder.ts';
import { Sites } from '../recording/site.ts';
import { takeSnapshot } from '../values/take-snapshot.ts';
import * as onDemand from './on-demand.ts';
import { start } from './start.ts';

/**
 * A browser cannot tell a proxy from an object, and reading a framework's reactive proxy subscribes the running effect
 * to it. So arguments are copied only once a file uses the API, whose `verify` needs them.
 */
const usesApi = new WeakSet<TestGlobal>();

export const startInPage: PageEngine['startInPage'] = (global, settings, server) => {
  const { found, files } = findPage(global, settings.vitestVersion, server);
  start(found, new OriginalBuiltins(), {
    onDemand,
    realTime: {
      setTimeout: (work, ms) => setTimeout(work, ms),
      clearTimeout: (timer) => clearTimeout(timer),
      now: () => performance.now(),
    },
    modeOf: () => settings.mode,
    readSettings: () => settings,
    createRecorder: ({ root }, timeline) =>
      new Recorder(new Sites(root, __dirname, undefined, framesFromText(files)), timeline, (...args) =>
        usesApi.has(global) ? takeSnapshot(...args) : undefined,
      ),
    createContext: () => new SyncContext(),
    onApiUse: () => usesApi.add(global),
    print: (text) => void server.print(text),
  });
};
