// A CommonJS loader for the private realm, so that our dependencies run there too.
import { Buffer } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import { dirname, normalize } from 'node:path';
import { URL } from 'node:url';
import { TextDecoder, TextEncoder } from 'node:util';
import { compileFunction, runInThisContext, type Context } from 'node:vm';

const PARAMETERS = ['exports', 'require', 'module', '__filename', '__dirname'];

export function createLoader(context: Context): (file: string) => unknown {
  const process: unknown = runInThisContext('process');
  Object.assign(globalThis, { process, Buffer, URL, TextDecoder, TextEncoder, global: globalThis });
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
    const code = readFileSync(file, 'utf8');
    const module = { exports: file.endsWith('.json') ? (JSON.parse(code) as unknown) : {} };
    modules.set(file, module);
    if (file.endsWith('.json')) return module.exports;
    try {
      const run = compileFunction(code, PARAMETERS, { filename: file, parsingContext: context });
      run.call(module.exports, module.exports, requireFrom(file), module, file, dirname(file));
    } catch (error) {
      modules.delete(file);
      throw error;
    }
    return module.exports;
  }

  return (file) => load(normalize(file));
}
