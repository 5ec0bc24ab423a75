// The half that stays in Vitest's own process: it reads the config, the baseline, source files and their maps for a page.
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { TestProject, Vitest } from 'vitest/node';
import { readFileSettings } from '../file-settings.ts';
import { COMMAND, type ServedFile, type Server } from './protocol.ts';

type Modules = NonNullable<TestProject['browser']>['vite']['moduleGraph'];

/** Only what the page could load by itself is read, whatever it asks for. */
function servedFile(modules: Modules, file: string): ServedFile[] {
  const served = modules.getModuleById(file) ?? [...(modules.getModulesByFile(file) ?? [])].at(0);
  if (!served || !fs.statSync(file, { throwIfNoEntry: false })?.isFile()) return [];
  const map = served.transformResult?.map as ServedFile['map'] | null;
  const { mappings = '', sources = [] } = map ?? {};
  const text = fs.readFileSync(file, 'utf8');
  return [{ file, text, map: mappings ? { version: 3, names: [], sources, mappings } : undefined }];
}

const importsOf = (modules: Modules, file: string): string[] =>
  [...(modules.getModuleById(file)?.importedModules ?? [])].flatMap((each) =>
    each.file && !each.file.includes('/node_modules/') ? each.file : [],
  );

const serverFor = (project: TestProject): Server => ({
  async engine() {
    const file = fileURLToPath(new URL('page-engine.cjs', import.meta.url));
    return { file: file.replaceAll('\\', '/'), code: fs.readFileSync(file, 'utf8') };
  },
  async settings(testFile) {
    const { root, env } = project.config;
    const settings = readFileSettings(root, testFile, { ...process.env, ...env });
    return { ...settings, vitestVersion: project.vitest.version };
  },
  async files(files, importers) {
    const modules = project.browser?.vite.moduleGraph;
    if (!modules) return [];
    const wanted = new Set([...files, ...importers.flatMap((file) => importsOf(modules, file))]);
    return [...wanted].flatMap((file) => servedFile(modules, file));
  },
  print: async (text) => void project.vitest.logger.errorStream.write(text),
});

const command = ({ project }: { project: TestProject }, method: keyof Server, ...args: unknown[]): unknown =>
  Reflect.apply(serverFor(project)[method], undefined, args);

/** Lets the pages of each browser project reach us. */
export function serveBrowsers({ projects }: Vitest): void {
  for (const project of projects.filter(({ config }) => config.browser?.enabled)) {
    // Vitest 4 starts a browser's server later, with the commands of the project that its instances come from.
    const { _parent: parent = project } = project as { _parent?: TestProject };
    if (project.browser?.registerCommand) project.browser.registerCommand(COMMAND as never, command as never);
    else (parent.config.browser.commands ??= {})[COMMAND] = command;
  }
}
