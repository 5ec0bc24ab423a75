// `strict-doubles/reporter`, as Jest loads it. Compiling the reporter takes as long as running it, so its code is cached.
import { createRequire } from 'node:module';
import path from 'node:path';
import { cacheFolder } from '../config/cache-folder.ts';
import { asModule, CodeCache, type ModuleFunction } from '../environment/realm/code-cache.ts';
import type { ReporterOptions } from './options.ts';

const file = path.join(__dirname, 'jest-reporter.cjs');
const compiled = new CodeCache(cacheFolder());
const loaded: { exports: unknown } = { exports: {} };
const run = compiled.compile(file, asModule).runInThisContext() as ModuleFunction;
run(loaded.exports, createRequire(file), loaded, file, __dirname);
process.once('exit', () => compiled.save());

// The published type does not mention Jest's types, which a strict package manager hides from this package.
export default loaded.exports as new (globalConfig: never, options?: ReporterOptions) => object;
