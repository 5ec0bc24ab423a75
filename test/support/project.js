// A test states a tiny project inline, runs a real runner on it, and reads the result.
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { writeInside } from './write-inside.js';

export const RUNNERS = ['jest29', 'jest30', 'vitest3', 'vitest4', 'vitest5'];
/** One runner for each way of hooking doubles. Jest 29 is hooked as 30 is, and Vitest 4 as 5. */
export const DISTINCT_RUNNERS = ['jest30', 'vitest3', 'vitest5'];
export const isJest = (runner) => runner.startsWith('jest');
export const runnerHome = (runner) => path.join(import.meta.dirname, '..', 'runners', runner);

const BABEL = { plugins: ['@babel/plugin-transform-modules-commonjs'] };

/** Writes `files` (path to text) into a new folder beside the runner. Under Jest, `vi.` becomes `jest.`. */
export function createProject(runner, files) {
  const work = path.join(runnerHome(runner), '.work');
  fs.mkdirSync(work, { recursive: true });
  const root = fs.mkdtempSync(path.join(work, 'p'));
  const defaults = { 'package.json': '{}', ...(isJest(runner) && { 'babel.config.json': JSON.stringify(BABEL) }) };
  for (const [name, text] of Object.entries({ ...defaults, ...files })) {
    const rename = isJest(runner) && typeof text === 'string';
    writeInside(root, name, rename ? text.replace(/\bvi(?=\s*\.)/g, 'jest') : text);
  }
  return root;
}

/** The runner's binaries on the path, no colour, and no trace of any CI or parent test run. */
export function environmentFor(runner, env = {}) {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(CI$|GITHUB_|FORCE_COLOR|VITEST|STRICT_DOUBLES|NODE_ENV|TEST$|AI_AGENT)/.test(name),
  );
  const PATH = path.join(runnerHome(runner), 'node_modules', '.bin') + path.delimiter + process.env.PATH;
  return { ...Object.fromEntries(inherited), PATH, NO_COLOR: '1', ...env };
}

export function execute(runner, root, command, args, env = {}) {
  const child = spawn(command, args, {
    cwd: root,
    env: environmentFor(runner, env),
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const seen = { output: '', stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr']) {
    child[stream].setEncoding('utf8').on('data', (text) => {
      seen[stream] += text;
      seen.output += text;
    });
  }
  return new Promise((resolve, reject) => {
    child.on('error', reject).on('close', (status) => resolve({ status, ...seen }));
  });
}

function configFile(runner, config) {
  const ours = { setupFiles: ['strict-doubles/setup'], reporters: ['strict-doubles/reporter'], ...config };
  if (isJest(runner)) return { 'jest.config.json': JSON.stringify(ours) };
  const reporters = [...ours.reporters, ['json', { outputFile: 'results.json' }]];
  return { 'vitest.config.mjs': `export default ${JSON.stringify({ test: { globals: true, ...ours, reporters } })};` };
}

/**
 * Runs `files` under `runner` with the setup and the reporter, and removes the project afterwards.
 * `config` goes over the runner's config. Gives the output, the exit status, our JSON `report`,
 * and the runner's own `results` (one entry a file, in Jest's JSON format).
 */
export async function runProject(runner, files, { config, args = [], env } = {}) {
  const root = createProject(runner, { ...configFile(runner, config), ...files });
  const read = (name) =>
    fs.existsSync(path.join(root, name)) ? JSON.parse(fs.readFileSync(path.join(root, name), 'utf8')) : undefined;
  const [command, ...own] = isJest(runner) ? ['jest', '--json', '--outputFile=results.json'] : ['vitest', 'run'];
  try {
    const run = await execute(runner, root, command, [...own, ...args], { STRICT_DOUBLES_JSON: 'report.json', ...env });
    return { ...run, root, report: read('report.json'), results: read('results.json')?.testResults ?? [] };
  } finally {
    if (!process.env.KEEP_PROJECTS) fs.rmSync(root, { recursive: true, force: true });
  }
}
