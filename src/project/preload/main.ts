// Loads first in each Node process of the project's test script, and applies the CLI's plan where a runner starts.
import fs from 'node:fs';
import path from 'node:path';
import { isMainThread } from 'node:worker_threads';
import { interceptJest } from '../../environment/jest/intercept.ts';
import { interceptVitestApi } from '../../environment/vitest/intercept.ts';
import { angularTargetsIn } from '../angular.ts';
import { findPackage } from '../installed.ts';
import { angularArguments, turboArguments, vitestArguments } from './arguments.ts';
import { adjustChildEnvironments, withPreload } from './inheritance.ts';
import { jestOptions } from './jest-options.ts';
import { findPlanFolder } from './plan.ts';
import { RunnerProcess } from './runner-process.ts';

const VITEST_ENTRY = /\/vitest\/(vitest\.mjs|dist\/cli\.js)$/;
const ANGULAR_ENTRY = /\/@angular\/cli\/bin\/ng\.js$/;
const TURBO_ENTRY = /\/turbo\/bin\/turbo$/;
/** Vitest's commands that run no tests. */
const NOT_A_RUN = /^(bench|list|init|-v|--version|--merge-?reports)(=|$)/i;
const TURBO_COMMANDS = /^(boundaries|daemon|gen|generate|info|link|login|ls|prune|query|telemetry)$/;

/** The program's real file. `process.argv` has the link in `.bin`. */
function programFile(): string {
  try {
    return require.resolve(process.argv[1] as string).replaceAll('\\', '/');
  } catch {
    return '';
  }
}

const setArguments = (args: readonly string[]): void => void process.argv.splice(2, Infinity, ...args);

function beginVitest(runner: RunnerProcess, scriptArguments: unknown): void {
  runner.begin('vitest', scriptArguments);
  process.once('exit', (code) => {
    if (!runner.isRunning) return;
    process.exitCode = runner.end(code !== 0) ? code || 1 : 0;
  });
}

function interceptApis(runner: RunnerProcess): void {
  const { plan } = runner;
  interceptJest({
    userArguments: plan.args,
    testFiles: plan.rerun?.testFiles,
    begin(script, user) {
      runner.begin('jest', script);
      // Our reporter looks there for filters, and some configs read it too.
      process.argv.push(...plan.args);
      return jestOptions(script, user, plan);
    },
    end: (failed) => runner.end(failed),
  });
  if (!findPackage(process.cwd(), 'vitest')) return;
  interceptVitestApi(() => {
    beginVitest(runner, process.argv.slice(1));
    return vitestArguments([], plan);
  });
}

function install(planFolder: string): void {
  const runner = new RunnerProcess(planFolder);
  const program = programFile();
  const args = process.argv.slice(2);
  const [command = ''] = args;
  if (VITEST_ENTRY.test(program)) {
    if (NOT_A_RUN.test(command)) return;
    beginVitest(runner, args);
    return setArguments(vitestArguments(args, runner.plan));
  }
  if (ANGULAR_ENTRY.test(program) && /^t(est)?$/.test(command) && angularTargetsIn(process.cwd()).length > 0) {
    beginVitest(runner, args);
    return setArguments(angularArguments(args, runner.plan));
  }
  if (TURBO_ENTRY.test(program) && !TURBO_COMMANDS.test(command)) {
    const manifest = fs.readFileSync(path.join(program, '../../package.json'), 'utf8');
    setArguments(turboArguments(args, (JSON.parse(manifest) as { version: string }).version));
  }
  adjustChildEnvironments((env) => (runner.isRunning ? env : withPreload(env, planFolder)));
  interceptApis(runner);
}

const planFolder = isMainThread && findPlanFolder();
if (planFolder) install(planFolder);
