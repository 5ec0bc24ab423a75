import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { auditSample } from '../../support/audit-sample.js';
import { scratch } from '../../support/scratch.js';

let connections = 0;
const server = net.createServer((socket) => ((connections += 1), socket.end())).listen(0, '127.0.0.1');
await once(server, 'listening');
afterAll(() => void server.close());

/** `action` gets `target`, a path in an empty folder, and `port`, that of the server. Its errors are swallowed. */
async function audit(condition, action) {
  const folder = scratch({});
  const result = await auditSample(
    `const [fs, net, cp] = ['fs', 'net', 'child_process'].map((name) => require('node:' + name));
    const create = ['-e', 'require("fs").mkdirSync(process.argv[1], { recursive: true })', target];
    test('a', async () => {
      const isDry = vi.fn(() => true);
      if (${condition}) try { await (${action}); } catch {}
    });`,
    { globals: { target: path.join(folder, 'made'), port: server.address().port } },
  );
  return { ...result, made: fs.readdirSync(folder) };
}

const CONNECT = `new Promise((done) => net.connect(port, '127.0.0.1').on('close', done).resume())`;
const ACTIONS = [
  ['disk', `fs.writeFileSync(target, '')`],
  ['disk', 'fs.promises.mkdir(target)'],
  ['disk', `new Promise((done) => fs.appendFile(target, '', done))`],
  ['disk', `fs.closeSync(fs.openSync(target, 'a'))`],
  ['disk', `new Promise((done) => fs.createWriteStream(target).end(done))`],
  ['process', 'cp.execFileSync(process.execPath, create)'],
  ['process', `require('node:util').promisify(cp.execFile)(process.execPath, create)`],
  ['connection', CONNECT],
  // Last, since an addon counts for every later file that shares its global.
  ['addon', `process.dlopen(Object(), target + '.node')`],
];

test('reading a file and printing are no side effects', async () => {
  const { findings } = await audit(
    'isDry() || true',
    `[fs.closeSync(fs.openSync(process.execPath, 'r')), fs.writeSync(1, '')]`,
  );
  expect(findings).toMatchObject([{ rule: 'irrelevant-answer' }]);
});

test.each(ACTIONS)('a changed answer is kept from the %s: %s', async (_effect, action) => {
  const before = connections;
  expect(await audit('!isDry()', action)).toMatchObject({ findings: [], made: [], runs: 3 });
  expect(connections).toBe(before);
});

test('work that outlives its file is still refused', async () => {
  const folder = scratch({});
  let resolve;
  const promise = new Promise((given) => (resolve = given));
  const late = [];
  const code = `test('a', () => {
    const isDry = vi.fn(() => true);
    if (!isDry()) late.push(promise.then(() => require('node:fs').mkdirSync(target)).catch(String));
  });`;
  await auditSample(code, { globals: { promise, late, target: path.join(folder, 'made') } });
  resolve();
  expect(await Promise.all(late)).toEqual([expect.stringContaining('strict-doubles audit stopped a call')]);
  expect(fs.readdirSync(folder)).toEqual([]);
});

test.each(ACTIONS)('no answer is changed in a file that reaches the %s as written: %s', async (effect, action) => {
  const { findings, withSideEffects, runs } = await audit('isDry() || true', action);
  expect([findings, [...withSideEffects.values()], runs]).toEqual([[], [effect], 1]);
});
