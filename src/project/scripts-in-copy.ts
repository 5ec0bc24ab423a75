// Runs the project's checking scripts in a copy of it, since many of them write files.
import fs from 'node:fs';
import path from 'node:path';
import { applyEdits, modify, parse } from 'jsonc-parser';
import { runChild } from './child.ts';
import { displayPath, printNote } from './command.ts';
import { withEveryStep } from './every-step.ts';
import { ProjectCopy } from './project-copy.ts';
import { scriptEnvironment } from './run-suite.ts';

export interface ScriptResult {
  /** How it failed, such as "it ends with exit code 1". Empty if it passed. */
  failures: string[];
  /** With the project's paths in place of the copy's. */
  output: string;
  /** Those of the edited files that it changed. */
  rewritten: string[];
}

export interface ScriptCheck {
  /** The result before any edit. */
  before: ScriptResult;
  /** Runs it on the edits that are on disk now. */
  run(): Promise<ScriptResult>;
}

/** Under a different path, pnpm would reinstall into the linked store. */
const NO_INSTALL = { npm_config_verify_deps_before_run: 'false', pnpm_config_verify_deps_before_run: 'false' };

export class ScriptsInCopy {
  private copy: ProjectCopy | undefined;
  /** A step that fails writes its index here to `failureLog`. */
  private readonly steps: string[] = [];
  private readonly failureLog: string;

  /** `files` are those that will be edited. The copy is made in `scratch`, once a script needs it. */
  constructor(
    private readonly folder: string,
    private readonly files: readonly string[],
    private readonly scratch: string,
  ) {
    this.failureLog = path.join(scratch, 'failed-steps');
  }

  async start(script: string): Promise<ScriptCheck> {
    const copy = (this.copy ??= await this.makeCopy());
    const before = await this.run(copy, script);
    if (before.failures.length === 0) return { before, run: () => this.run(copy, script) };
    printNote(`"${script}" fails there already, so only what its steps newly report counts against an edit`);
    // Its later steps have not run, and would never see an edit. They may be in the scripts that it calls.
    if (this.steps.length === 0) for (const manifest of copy.manifests) this.rewriteScripts(manifest);
    const whole = this.withEveryStep(script);
    return { before: await this.run(copy, whole), run: () => this.run(copy, whole) };
  }

  private async makeCopy(): Promise<ProjectCopy> {
    const copy = await ProjectCopy.of(this.folder, path.join(this.scratch, 'copy'));
    for (const folder of copy.tooLarge) printNote(`The copy goes without ${displayPath(folder)}, which is too large`);
    return copy;
  }

  private withEveryStep(script: string): string {
    return withEveryStep(script, (step) => `echo step ${this.steps.push(step) - 1} >> "${this.failureLog}"`);
  }

  /** The layout stays, since a formatter may check the file. */
  private rewriteScripts(manifest: string): void {
    let text = fs.readFileSync(manifest, 'utf8');
    const { scripts } = (parse(text) ?? {}) as { scripts?: object };
    for (const [name, script] of Object.entries(scripts ?? {})) {
      if (typeof script === 'string')
        text = applyEdits(text, modify(text, ['scripts', name], this.withEveryStep(script), {}));
    }
    fs.writeFileSync(manifest, text);
  }

  private async run(copy: ProjectCopy, script: string): Promise<ScriptResult> {
    const copied = this.files.filter((file) => copy.update(file));
    const cwd = copy.pathOf(this.folder);
    const env = { ...copy.environmentFrom(scriptEnvironment(cwd)), ...NO_INSTALL, INIT_CWD: cwd, PWD: cwd };
    fs.writeFileSync(this.failureLog, '');
    const { status, output } = await runChild(script, [], { cwd, env, shell: true, output: 'capture' });
    const failed = fs.readFileSync(this.failureLog, 'utf8').match(/\d+/g) ?? [];
    return {
      failures: [
        ...failed.map((index) => `its step "${this.steps[Number(index)]}" fails`),
        ...(status === 0 ? [] : [`it ends with exit code ${status}`]),
      ],
      output: output.replaceAll(cwd, this.folder),
      rewritten: copied.filter((file) => !fs.readFileSync(copy.pathOf(file)).equals(fs.readFileSync(file))),
    };
  }
}
