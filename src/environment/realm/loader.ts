// A CommonJS loader for the private realm, so that our dependencies run there too.
import { Buffer } from 'node:buffer';
import fs from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import { dirname, normalize } from 'node:path';
import { URL } from 'node:url';
import { TextDecoder, TextEncoder } from 'node:util';
import { runInThisContext, type Context } from 'node:vm';
import { cacheFolder } from '../../config/cache-folder.ts';
import { asModule, CodeCache, type ModuleFunction } from './code-cache.ts';

/** What the engine finds on the realm's global. It is settled before any test can change the environment. */
export interface RealmCache {
  cacheFolder: string | undefined;
  saveCompiledCode(): void;
}

export function createLoader(context: Context): (file: string) => unknown {
  const process: unknown = runInThisContext('process');
  Object.assign(globalThis, { process, Buffer, URL, TextDecoder, TextEncoder, global: globalThis });
  const folder = cacheFolder();
  const compiled = new CodeCache(folder);
  Object.assign(globalThis, { cacheFolder: folder, saveCompiledCode: () => compiled.save() } satisfies RealmCache);
  const modules = new Map<string, { exports: unknown }>();

  function requireFrom(file: string): ((id: string) => unknown) & Pick<NodeJS.Require, 'resolve' | 'cache'> {
    const hostRequire = createRequire(file);
    const known = new Map<string, unknown>();
    const privateRequire = (id: string): unknown => {
      if (!known.has(id)) known.set(id, isBuiltin(id) ? hostRequire(id) : load(hostRequire.resolve(id)));
      return known.get(id);
    };
    return Object.assign(privateRequire, { resolve: hostRequire.resolve, cache: hostRequire.cache });
  }

  function load(file: string): unknown {
    const loaded = modules.get(file);
    if (loaded) return loaded.exports;
    const module = { exports: file.endsWith('.json') ? (JSON.parse(fs.readFileSync(file, 'utf8')) as unknown) : {} };
    modules.set(file, module);
    if (file.endsWith('.json')) return module.exports;
    try {
      const run = compiled.compile(file, asModule).runInContext(context) as ModuleFunction;
      run.call(module.exports, module.exports, requireFrom(file), module, file, dirname(file));
    } catch (error) {
      modules.delete(file);
      throw error;
    }
    return module.exports;
  }

  return (file) => load(normalize(file));
}
