// Whatever a test replaces stays replaced while we judge it, and sees no call of ours.
import fs from 'node:fs';
import path from 'node:path';
import { lenient } from 'strict-doubles';

const { prepareStackTrace, stackTraceLimit } = Error;
const callsOfOurs = [];
let spies = [];

/** Records the callers of each built-in that it spies on, if they are in our package. */
function spyOn(owner, key) {
  const original = owner[key];
  let busy = false;
  const spy = vi.spyOn(owner, key).mockImplementation(function (...args) {
    if (!busy) {
      busy = true;
      const [limit, format] = [Error.stackTraceLimit, Error.prepareStackTrace];
      [Error.stackTraceLimit, Error.prepareStackTrace] = [12, (_, frames) => frames];
      const files = new Error().stack.map((frame) => frame.getFileName() ?? '');
      [Error.stackTraceLimit, Error.prepareStackTrace] = [limit, format];
      if (files.some((file) => /(explain|loader)\.cjs$/.test(file))) callsOfOurs.push(key);
      busy = false;
    }
    return original.apply(this, args);
  });
  return lenient(spy);
}

test('fails: with built-ins, fs and path spied on, and stacks switched off', () => {
  spies = [[fs, 'readFileSync'], [fs, 'existsSync'], [fs, 'realpathSync'], [path, 'resolve'], [path, 'relative'], [JSON, 'stringify'], [JSON, 'parse'], [Object, 'keys'], [Date, 'now']]
    .map(([owner, key]) => spyOn(owner, key));
  Error.stackTraceLimit = 0;
  Error.prepareStackTrace = () => 'no stack';
  const save = vi.fn(); // finds: unverified-mock save
  const loop = { size: 10n, tag: Symbol('tag') };
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  save(Object.assign(loop, { loop }), proxy, new Uint8Array(5_000_000));
  vi.fn().mockReturnValue(1); // finds: unused-stub
});

test('passes: none of them saw us, and all are still in place', () => {
  expect([Error.stackTraceLimit, Error.prepareStackTrace(), vi.isMockFunction(fs.readFileSync)]).toEqual([0, 'no stack', true]);
  Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  spies.forEach((spy) => spy.mockRestore());
  expect(callsOfOurs).toEqual([]);
});
