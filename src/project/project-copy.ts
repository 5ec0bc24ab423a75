// A copy of the project, for a script that may rewrite whatever it finds.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { isWithin, outward } from '../config/folders.ts';

/** The limits of an ignored folder that is still copied. It may hold generated code, which a check needs. */
const MOST_FILES = 20_000;
const MOST_BYTES = 250_000_000;
/** Where pnpm, Yarn and Bun keep the packages themselves, within `node_modules`. */
const STORES = ['.pnpm', '.store', '.bun'];

function isSmall(folder: string): boolean {
  let [files, bytes] = [0, 0];
  const folders = [folder];
  for (const each of folders) {
    for (const entry of fs.readdirSync(each, { withFileTypes: true })) {
      const child = path.join(each, entry.name);
      if (!entry.isDirectory()) [files, bytes] = [files + 1, bytes + fs.lstatSync(child).size];
      else if (entry.name !== 'node_modules') folders.push(child);
      if (files > MOST_FILES || bytes > MOST_BYTES) return false;
    }
  }
  return true;
}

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

/** Only installed packages are linked, one by one. So a cache beside them, and a workspace's packages, are the copy's own. */
export class ProjectCopy {
  /** The copy of each `package.json` of the project's own. */
  readonly manifests: string[] = [];
  /** The ignored folders that the copy goes without. */
  readonly tooLarge: string[] = [];
  private readonly realRoot: string;

  private constructor(
    private readonly scratch: string,
    private readonly root: string,
    private readonly ignored: ReadonlySet<string>,
  ) {
    this.realRoot = fs.realpathSync(root);
  }

  static async of(folder: string, scratch: string): Promise<ProjectCopy> {
    const { root, ignored } = extentOf(folder);
    const copy = new ProjectCopy(scratch, root, ignored);
    await copy.add(root);
    for (const above of outward(root).slice(1)) {
      const packages = path.join(above, 'node_modules');
      if (fs.existsSync(packages) && !fs.existsSync(copy.pathOf(packages))) await copy.add(packages, true);
    }
    return copy;
  }

  /** A variable that leads into the project, as npm's and git's do, leads into the copy instead, or is unset. */
  environmentFrom(variables: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
    const redirect = (value: string | undefined): string | undefined => {
      const isOwnPath = value && path.isAbsolute(value) && !value.includes(path.delimiter);
      if (!isOwnPath || !isWithin(this.root, value) || isWithin(this.scratch, value)) return value;
      return fs.existsSync(this.pathOf(value)) ? this.pathOf(value) : undefined;
    };
    return Object.fromEntries(Object.entries(variables).map(([name, value]) => [name, redirect(value)]));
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

  private async add(folder: string, holdsPackages: boolean = false): Promise<void> {
    fs.mkdirSync(this.pathOf(folder), { recursive: true });
    for (const entry of await fs.promises.readdir(folder, { withFileTypes: true })) {
      const source = path.join(folder, entry.name);
      if (entry.name === '.git' || this.scratch.startsWith(source + path.sep)) continue;
      try {
        if (entry.isSymbolicLink()) await this.addLink(source, holdsPackages);
        else if (entry.isDirectory()) await this.addFolder(source, holdsPackages);
        else if (entry.isFile()) await this.addFile(source);
      } catch {
        // What we cannot read, the script cannot read either.
      }
    }
  }

  private async addFile(source: string): Promise<void> {
    await fs.promises.copyFile(source, this.pathOf(source), fs.constants.COPYFILE_FICLONE);
    const isWritable = (fs.statSync(source).mode & 0o200) !== 0;
    if (path.basename(source) === 'package.json' && isWritable) this.manifests.push(this.pathOf(source));
  }

  private async addFolder(source: string, isAmongPackages: boolean): Promise<void> {
    const name = path.basename(source);
    if (name === 'node_modules' || (isAmongPackages && /^(@|\.bin$)/.test(name))) return this.add(source, true);
    if (isAmongPackages && (STORES.includes(name) || !name.startsWith('.'))) return this.link(source, source);
    if (isAmongPackages && name === '.cache') return;
    if ((isAmongPackages || this.ignored.has(source)) && !isSmall(source)) this.tooLarge.push(source);
    else await this.add(source);
  }

  /** A link that leaves the project is kept only if it is an installed package. */
  private async addLink(source: string, isAmongPackages: boolean): Promise<void> {
    if (path.basename(source) === 'node_modules') return this.add(source, true);
    const real = fs.realpathSync(source);
    if (isWithin(this.realRoot, real))
      return this.link(source, this.pathOf(path.join(this.root, path.relative(this.realRoot, real))));
    if (isAmongPackages) return this.link(source, real);
  }

  /** On Windows, only a junction needs no privilege. */
  private link(source: string, to: string): Promise<void> {
    return fs.promises.symlink(to, this.pathOf(source), fs.statSync(source).isDirectory() ? 'junction' : 'file');
  }
}
