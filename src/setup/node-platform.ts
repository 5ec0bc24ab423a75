import { AsyncLocalStorage } from 'node:async_hooks';
import timers from 'node:timers';
import { FactCache } from '../config/fact-cache.ts';
import { listenForExceptions } from '../environment/exceptions.ts';
import { modeIn, readFileSettings } from '../environment/file-settings.ts';
import type { TestGlobal } from '../environment/native-mock.ts';
import type { RealmCache } from '../environment/realm/loader.ts';
import type { OriginalBuiltins } from '../environment/realm/original-builtins.ts';
import { AUDIT_VARIABLE } from '../findings/channel.ts';
import { Recorder } from '../recording/recorder.ts';
import { plainPath, Sites } from '../recording/site.ts';
import { takeSnapshot } from '../values/take-snapshot.ts';
import type { Extension } from './extension.ts';
import type { Platform } from './platform.ts';

/** Captured before any test can fake them. */
const { setTimeout, clearTimeout } = timers;
const { hrtime } = process;
const realm = globalThis as Partial<RealmCache>;
const cache = FactCache.in(realm.cacheFolder);

/** The tests' own `process.env`, which an earlier setup file may have changed. */
const variablesOf = (global: TestGlobal): NodeJS.ProcessEnv => (global.process ?? process).env;

export const nodePlatform = (originals: OriginalBuiltins, onDemand: Platform['onDemand']): Platform => ({
  onDemand,
  cache,
  onFileEnd: realm.saveCompiledCode,
  realTime: { setTimeout, clearTimeout, now: () => Number(hrtime.bigint()) / 1e6 },
  modeOf: (global) => modeIn(variablesOf(global)),
  readSettings: ({ root, testFile, global }) => readFileSettings(root, testFile, variablesOf(global), cache),
  createRecorder({ root, unbundle }, timeline) {
    const sites = new Sites(
      plainPath(root),
      plainPath(__dirname),
      unbundle && ((site) => originals.use(() => unbundle(site))),
    );
    return new Recorder(sites, timeline, takeSnapshot);
  },
  createContext: () => new AsyncLocalStorage(),
  listenForExceptions,
  extend(host) {
    const folder = variablesOf(host.runner.global)[AUDIT_VARIABLE];
    return folder ? (require(`${__dirname}/audit.cjs`) as Extension).extend(host, folder) : undefined;
  },
  print(text) {
    const { write } = Object.getPrototypeOf(process.stderr) as NodeJS.WriteStream;
    write.call(process.stderr, text);
  },
});
