// The folders around a project: its package, its workspace and its repository.
import fs from 'node:fs';
import path from 'node:path';

const WORKSPACE_FILES = ['pnpm-workspace.yaml', 'nx.json', 'lerna.json', 'rush.json'];

export const hasFile = (folder: string, name: string): boolean => fs.existsSync(path.join(folder, name));

/** `folder`, then its ancestors. */
export function outward(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...outward(parent)];
}

/** Whether `entry` is `folder` or lies in it. */
export function isWithin(folder: string, entry: string): boolean {
  const way = path.relative(folder, entry);
  return way.split(path.sep)[0] !== '..' && !path.isAbsolute(way);
}

function isWorkspace(folder: string): boolean {
  if (WORKSPACE_FILES.some((name) => hasFile(folder, name))) return true;
  const manifest = path.join(folder, 'package.json');
  return fs.existsSync(manifest) && /"workspaces"\s*:/.test(fs.readFileSync(manifest, 'utf8'));
}

/** Jest's `rootDir` is often a folder within the package, such as `src`. An Nx project may have only `project.json`. */
export const packageAround = (folder: string): string | undefined =>
  outward(folder).find((each) => hasFile(each, 'package.json') || hasFile(each, 'project.json'));

/** `folder` and its ancestors, up to the repository's root. A copy without `.git` ends at its workspace or package. */
function upToRoot(folder: string): string[] {
  const all = outward(folder);
  const root = all.find((each) => hasFile(each, '.git')) ?? all.find(isWorkspace) ?? packageAround(folder) ?? folder;
  return all.slice(0, all.indexOf(root) + 1);
}

/** Where a project's config and baseline may be, nearest first. The project may lie outside the run's root. */
export function settingsFolders(projectRoot: string, runRoot: string): string[] {
  const [project, run] = [path.resolve(projectRoot), path.resolve(runRoot)];
  const own = project === run ? [] : upToRoot(project).filter((each) => !isWithin(each, run));
  return [...new Set([project, ...own, ...upToRoot(run)])];
}
