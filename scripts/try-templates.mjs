// Adopts the packed package in each framework's own template, as a new user would. It is too slow for CI.
// Usage: npm run templates -- [--in FOLDER] [NAME...]. A project that is in FOLDER already is used again.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { TEMPLATES } from './templates.mjs';

const QUIET = {
  CI: 'true',
  NO_COLOR: '1',
  DO_NOT_TRACK: '1',
  CLOUDFLARE_CF_FETCH_ENABLED: 'false',
  EXPO_NO_TELEMETRY: '1',
  NEXT_TELEMETRY_DISABLED: '1',
  NG_CLI_ANALYTICS: 'false',
  NUXT_TELEMETRY_DISABLED: '1',
  NX_DAEMON: 'false',
  NX_NO_CLOUD: 'true',
  PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD: '1',
  STORYBOOK_CLI_SKIP_PLAYWRIGHT_INSTALLATION: '1',
  STORYBOOK_DISABLE_TELEMETRY: '1',
  WRANGLER_SEND_METRICS: 'false',
  npm_config_audit: 'false',
  npm_config_fund: 'false',
  npm_config_yes: 'true',
};
// `npm run` leaves variables that would point a nested npm at this repository.
const inherited = Object.entries(process.env).filter(
  ([name]) => !/^npm_(config_local_prefix|package_|lifecycle_)/.test(name),
);
const env = { ...Object.fromEntries(inherited), ...QUIET };

const DEAD_LINE = 'rates.lookUp.mockReturnValue(2);';

function sampleFor({ importsFrom }) {
  const head = importsFrom ? `import { expect, test, vi } from '${importsFrom}';\n\n` : '';
  return `${head}test('leaves a stub unused', () => {
  const rates = { lookUp: ${importsFrom ? 'vi' : 'jest'}.fn() };
  ${DEAD_LINE}
  expect(rates).toHaveProperty('lookUp');
});
`;
}

/** Throws unless `command` exits with `status` and prints `says`. */
function run(cwd, command, status = 0, says = '') {
  const done = spawnSync(command, { cwd, env, shell: true, encoding: 'utf8', maxBuffer: Infinity });
  const output = done.stdout + done.stderr;
  if (done.status !== status || !output.includes(says)) {
    const wanted = `exit code ${status}${says && ` and "${says}"`}`;
    throw new Error(`${command}\nExpected ${wanted}, and got exit code ${done.status}:\n${output.slice(-4000)}`);
  }
  return output;
}

function write(folder, name, content) {
  const file = path.join(folder, name);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, typeof content === 'function' ? content(fs.readFileSync(file, 'utf8')) : content);
}

function prepare(folder, { create, files = {} }) {
  const marker = `${folder}.created`;
  if (fs.existsSync(marker)) return void run(folder, 'git reset --quiet --hard && git clean -fdq');
  if (fs.existsSync(folder)) throw new Error(`${folder} is not a finished template. Delete it.`);
  fs.mkdirSync(folder);
  for (const command of create) run(folder, command);
  for (const [name, content] of Object.entries(files)) write(folder, name, content);
  fs.appendFileSync(path.join(folder, '.gitignore'), '\nnode_modules\n');
  run(
    folder,
    'git init --quiet && git add . && git -c user.name=- -c user.email=- commit --quiet --allow-empty -m template',
  );
  fs.writeFileSync(marker, '');
}

function expectRefusal(folder, { refusal }) {
  run(folder, 'npm test');
  run(folder, 'npx strict-doubles init', 2, refusal);
  run(folder, 'git diff --exit-code');
}

function adopt(folder, template) {
  const { sample, command, tests = ['npm test'] } = template;
  const ours = (name, ...expected) =>
    run(folder, `npx strict-doubles ${name}${command ? ` --command "${command}"` : ''}`, ...expected);
  const suite = (...expected) => tests.forEach((each) => run(folder, each, ...expected));
  write(folder, sample, sampleFor(template));
  suite(0);
  ours('', 1, 'rates.lookUp was given an answer');
  ours('init');
  suite(1, 'rates.lookUp was given an answer');
  run(folder, `STRICT_DOUBLES=off ${tests[0]}`);
  ours('baseline', 0, '1 added');
  suite(0);
  ours('fix', 0, 'Removed 1 unused answer');
  if (fs.readFileSync(path.join(folder, sample), 'utf8').includes(DEAD_LINE)) throw new Error('fix left the line.');
  suite(0);
}

const { values, positionals } = parseArgs({ allowPositionals: true, options: { in: { type: 'string' } } });
const names = positionals.length > 0 ? positionals : Object.keys(TEMPLATES);
const unknown = names.find((name) => !Object.hasOwn(TEMPLATES, name));
if (unknown) {
  console.error(`There is no template "${unknown}". There are: ${Object.keys(TEMPLATES).join(', ')}.`);
  process.exit(2);
}

const home = path.resolve(values.in ?? fs.mkdtempSync(path.join(os.tmpdir(), 'strict-doubles-templates-')));
fs.mkdirSync(home, { recursive: true });
const packed = run(path.join(import.meta.dirname, '..'), `npm pack --silent --pack-destination "${home}"`);
const tarball = path.join(home, /^\S+\.tgz$/m.exec(packed)[0]);
console.log(`The projects are in ${home}`);
for (const name of names) {
  const [folder, template] = [path.join(home, name), TEMPLATES[name]];
  try {
    prepare(folder, template);
    run(folder, `npm install --save-dev "${tarball}" && git add .`);
    (template.refusal ? expectRefusal : adopt)(folder, template);
    console.log(`${name}: works`);
  } catch (error) {
    console.log(`${name}: FAILED at ${error.message}`);
    process.exitCode = 1;
  }
}
