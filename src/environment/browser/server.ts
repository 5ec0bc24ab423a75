// The half that stays in Vitest's own process: it reads the config, the baseline, source files and their maps for a page.
import fs from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { isFileLoadingAllowed, TestProject } from 'vitest/node';
import { readFileSettings } from '../file-settings.ts';
import { COMMAND, type ServedFile, type Server } from './protocol.ts';

type Modules = NonNullable<TestProject['browser']>['vite']['moduleGraph'];

const inBuild = (name: string): string => fileURLToPath(new URL(name, import.meta.url)).replaceAll('\\', '/');

function servedFile(modules: Modules, file: string): ServedFile[] {
  const served = modules.getModuleById(file) ?? [...(modules.getModulesByFile(file) ?? [])].at(0);
  // A virtual module has a name that is no path.
  if (!served || !fs.existsSync(file)) return [];
  const map = served.transformResult?.map as ServedFile['map'] | null;
  const { mappings = '', sources = [] } = map ?? {};
  const text = fs.readFileSync(file, 'utf8');
  return [{ file, text, map: mappings ? { version: 3, names: [], sources, mappings } : undefined }];
}

const importsOf = (modules: Modules, file: string): string[] =>
  [...(modules.getModuleById(file)?.importedModules ?? [])].flatMap((each) =>
    each.file && !each.file.includes('/node_modules/') ? each.file : [],
  );

/** Vite's own check of `server.fs`, from the Vitest that is running, which this package may not be able to resolve. */
async function accessCheckOf({ vitest }: TestProject): Promise<typeof isFileLoadingAllowed> {
  const running = (await import(pathToFileURL(`${vitest.distPath}/node.js`).href)) as typeof import('vitest/node');
  return running.isFileLoadingAllowed;
}

const serverFor = (project: TestProject): Server => ({
  async engine() {
    const file = inBuild('page-engine.cjs');
    return { file, code: fs.readFileSync(file, 'utf8') };
  },
  async settings(testFile) {
    const { root, env } = project.config;
    const settings = readFileSettings(root, testFile, { ...process.env, ...env });
    return { ...settings, vitestVersion: project.vitest.version };
  },
  async files(files, importers) {
    if (!project.browser) return [];
    const { moduleGraph: modules, config } = project.browser.vite;
    const isAllowed = await accessCheckOf(project);
    const wanted = new Set([...files, ...importers.flatMap((file) => importsOf(modules, file))]);
    // The module graph also has files that the server refuses: it is enough that a module tries to import one.
    return [...wanted].filter((file) => isAllowed(config, file)).flatMap((file) => servedFile(modules, file));
  },
  print: async (text) => void project.vitest.logger.errorStream.write(text),
});

const command = ({ project }: { project: TestProject }, method: keyof Server, ...args: unknown[]): unknown =>
  Reflect.apply(serverFor(project)[method], undefined, args);

/** Lets the pages of a project reach us, once it has its browser. */
export function serveBrowser({ browser }: TestProject): void {
  // Vitest 3 has no such method, and its pages ask for nothing.
  browser?.registerCommand?.(COMMAND as never, command as never);
  // The package may be installed outside the folders that Vite serves.
  browser?.vite.config.server.fs.allow.push(inBuild('setup.mjs'));
}
