// Prepares a process in which a runner starts, and records how the runner ended.
import fs from 'node:fs';
import { COLLECTOR_VARIABLE, EXPORT_VARIABLE } from '../../findings/channel.ts';
import type { ExportLine } from '../../reporter/exported-run.ts';
import type { RunnerName } from '../config-files.ts';
import { removePreload } from './inheritance.ts';
import {
  exportFileIn,
  outputIdentity,
  planFileIn,
  readLines,
  startsFileIn,
  type RunnerStart,
  type RunPlan,
} from './plan.ts';

// Tests that run in this process may replace it.
const { appendFileSync } = fs;

export class RunnerProcess {
  readonly plan: RunPlan;
  #start: RunnerStart | undefined;

  constructor(private readonly folder: string) {
    this.plan = JSON.parse(fs.readFileSync(planFileIn(folder), 'utf8')) as RunPlan;
  }

  /** While it is, a process that starts is a worker or a test's own, and is none of our business. */
  get isRunning(): boolean {
    return this.#start !== undefined;
  }

  /** Gives the tests the script's environment, with our variables and without the preload. */
  begin(runner: RunnerName, scriptArguments: unknown): void {
    const { env } = process;
    if (this.plan.runner && this.plan.runner !== runner) process.exit(0);
    removePreload(env, this.folder);
    for (const [name, value] of Object.entries(this.plan.defaultEnv)) env[name] ??= value;
    for (const [name, value] of Object.entries({ ...this.plan.env, [EXPORT_VARIABLE]: exportFileIn(this.folder) })) {
      if (value === null) Reflect.deleteProperty(env, name);
      else env[name] = value;
    }
    const command = JSON.stringify([process.cwd(), scriptArguments]);
    this.#start = {
      pid: process.pid,
      runner,
      folder: process.cwd(),
      command,
      mode: env.STRICT_DOUBLES,
      output: outputIdentity(),
    };
    this.#record(this.#start);
    // `fix` and `audit` choose their own preset, which this variable would override.
    const setsPreset = env[COLLECTOR_VARIABLE] && env[COLLECTOR_VARIABLE] !== 'baseline';
    if (setsPreset && env.STRICT_DOUBLES?.trim() === 'strict') env.STRICT_DOUBLES = 'recommended';
  }

  /**
   * Returns whether the script is to see a failure. It sees what it would without us, so that it takes its usual
   * path: a finding does not keep the next package from running, and a failed test still stops what follows `&&`.
   */
  end(failed: boolean): boolean {
    const start = this.#start;
    if (!start) return failed;
    this.#start = undefined;
    const { rerun } = this.plan;
    const failedWithoutUs = rerun ? rerun.failing.includes(start.command) : failed && !this.#onlyFindingsFailed();
    this.#record({ ...start, ending: { failed, failedWithoutUs } });
    return failedWithoutUs;
  }

  #onlyFindingsFailed(): boolean {
    const own = readLines<ExportLine>(exportFileIn(this.folder)).filter(({ pid }) => pid === process.pid);
    return own.some(({ failedBy }) => failedBy === 'findings') && own.every(({ failedBy }) => failedBy !== 'tests');
  }

  #record(start: RunnerStart): void {
    appendFileSync(startsFileIn(this.folder), `${JSON.stringify(start)}\n`);
  }
}
