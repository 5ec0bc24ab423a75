// A copy of the project, for a script that may rewrite whatever it finds.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { outward } from '../config/folders.ts';

function git(folder: string, ...args: string[]): string | undefined {
  const { status, stdout } = spawnSync('git', args, { cwd: folder, encoding: 'utf8', maxBuffer: Infinity });
  return status === 0 ? stdout : undefined;
}

/** The repository root, since a package's settings are often above it, and the folders in it that git ignores. */
function extentOf(folder: string): { root: string; ignored: Set<string> } {
  const isTracked = git(folder, 'check-ignore', '.') === undefined;
  const up = isTracked ? git(folder, 'rev-parse', '--show-cdup') : undefined;
  if (up === undefined) return { root: folder, ignored: new Set() };
  const root = path.resolve(folder, up.trim());
  const listed = git(root, 'ls-files', '-zoi', '--exclude-standard', '--directory')?.split('\0') ?? [];
  return { root, ignored: new Set(listed.filter(Boolean).map((name) => path.resolve(root, name))) };
}

export class ProjectCopy {
  private constructor(
    private readonly scratch: string,
    private readonly ignored: ReadonlySet<string>,
  ) {}

  /** Installed packages and ignored folders are large and are not linted, so they are linked. */
  static async of(folder: string, scratch: string): Promise<ProjectCopy> {
    const { root, ignored } = extentOf(folder);
    const copy = new ProjectCopy(scratch, ignored);
    await copy.add(root);
    for (const above of outward(root).slice(1)) {
      const packages = path.join(above, 'node_modules');
      if (fs.existsSync(packages) && !fs.existsSync(copy.pathOf(packages)))
        fs.symlinkSync(packages, copy.pathOf(packages), 'junction');
    }
    return copy;
  }

  /** The whole path is mirrored, so that files above the project can still be found. */
  pathOf(file: string): string {
    return path.join(this.scratch, path.relative(path.parse(file).root, file));
  }

  /** Copies the current content of `file`. Returns false if the copy only links to it or does not include it. */
  update(file: string): boolean {
    const copied = this.pathOf(file);
    if (!fs.existsSync(copied) || !fs.realpathSync(copied).startsWith(this.scratch)) return false;
    fs.writeFileSync(copied, fs.readFileSync(file));
    return true;
  }

  private async add(folder: string): Promise<void> {
    fs.mkdirSync(this.pathOf(folder), { recursive: true });
    for (const entry of await fs.promises.readdir(folder, { withFileTypes: true })) {
      const source = path.join(folder, entry.name);
      if (entry.name === '.git' || this.scratch.startsWith(source + path.sep)) continue;
      try {
        await this.addEntry(entry, source, this.pathOf(source));
      } catch {
        // What we cannot read, the linter cannot read either.
      }
    }
  }

  private async addEntry(entry: fs.Dirent, source: string, target: string): Promise<void> {
    const isLinked = entry.name === 'node_modules' || (entry.isDirectory() && this.ignored.has(source));
    if (isLinked) return fs.promises.symlink(source, target, 'junction');
    if (entry.isDirectory()) return this.add(source);
    if (entry.isFile()) return fs.promises.copyFile(source, target, fs.constants.COPYFILE_FICLONE);
    if (entry.isSymbolicLink()) return fs.promises.symlink(this.pathOf(fs.realpathSync(source)), target);
  }
}
