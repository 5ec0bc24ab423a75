// Installs each runner of test/runners from its lockfile, and puts the current build beside it as a user would have it.
// Usage: stage-runners.mjs [--install-only] [RUNNER...]
import { execSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';

const root = path.join(import.meta.dirname, '..');
const manifest = JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8'));

function install(runner) {
  const lock = fs.readFileSync(path.join(runner, 'package-lock.json'), 'utf8');
  const stamp = path.join(runner, 'node_modules', '.installed-from');
  if (fs.existsSync(stamp) && fs.readFileSync(stamp, 'utf8') === lock) return;
  console.log(`Installing ${path.basename(runner)}`);
  execSync('npm ci --no-audit --no-fund --prefer-offline --loglevel=error', { cwd: runner, stdio: 'inherit' });
  fs.writeFileSync(stamp, lock);
}

function stage(runner) {
  const target = path.join(runner, 'node_modules', manifest.name);
  fs.rmSync(target, { recursive: true, force: true });
  for (const entry of ['package.json', ...manifest.files]) {
    fs.cpSync(path.join(root, entry), path.join(target, entry), { recursive: true });
  }
  // A runner brings other versions of some of our dependencies, so ours are linked in closer.
  for (const name of Object.keys(manifest.dependencies)) {
    const link = path.join(target, 'node_modules', name);
    fs.mkdirSync(path.dirname(link), { recursive: true });
    fs.symlinkSync(path.join(root, 'node_modules', name), link, 'junction');
  }
}

const runners = path.join(root, 'test', 'runners');
const options = { 'install-only': { type: 'boolean' } };
const { values, positionals: named } = parseArgs({ options, allowPositionals: true });
for (const name of named.length > 0 ? named : fs.readdirSync(runners)) {
  install(path.join(runners, name));
  if (!values['install-only']) stage(path.join(runners, name));
}
