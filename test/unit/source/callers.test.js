import { expect, test } from 'vitest';
import { callerAt } from '../../../src/source/calls/callers.ts';
import { SourceFile } from '../../../src/source/parsing/source-file.ts';

/** The caller at the frame that `^` stands before, within a function. */
function read(marked, file = 'a.ts') {
  const source = new SourceFile(file, `async function run() {\n${marked.replace('^', '')}\n}`);
  return callerAt(source, { line: 2, column: marked.indexOf('^') + 1 });
}

test.each([
  ['^send();', 'discarded'],
  ['^send() + 1;', 'used'],
  ['return ^send();', 'returned'],
  ['dial.^level = 1;', 'discarded'],
  ['let ^gap; send();', 'unknown'],
])('the result in %s is %s', (code, result) => expect(read(code).result).toBe(result));

test('a file that does not parse has no caller', () => expect(read('^<b>{#if x}', 'a.svelte')).toBeUndefined());

test.each([
  ['await this.db.table("a").^insert(row);', 'this.db.table().insert', 1],
  ['void ^send(format(x));', 'send', 1],
  ['isDirty && props.^onSave?.();', 'props.onSave', 1],
  ['mailer.^send(x).catch(report);', 'mailer.send', 1],
  ['rows.forEach((row) => db.^save(row));', 'db.save', 1],
  ['await Promise.all(rows.map((row) => db.^save(row)));', 'db.save', 1],
  ['await Promise.all([^lock(), label()]);', 'lock', 2],
  ['new ^Worker(file);', 'Worker', 1],
])('%s drops the result of %s', (code, name, drops) => {
  expect(read(code)).toMatchObject({ statement: { line: 2, column: 1 }, dropped: 0, command: { name, drops } });
});

test.each([
  ['a link of a chain', 'db.^table("a").insert(row);'],
  ['an argument', 'send(^format(x));'],
  ['a call whose promise real code goes on with', 'mailer.^send(x).then(next);'],
  ['a getter on the way to the callee', 'window.^location.assign(url);'],
])('%s belongs to the command, and is not the call that it drops', (_kind, code) => {
  const { command, dropped } = read(code);
  expect([command.drops, dropped]).toEqual([1, undefined]);
});

test.each([
  'const kept = ^send();',
  'return ^send();',
  'button.onclick = () => ^send();',
  '^send(count++);',
  'res.^json(await load());',
  'const all = rows.map((row) => ^save(row));',
  '} ^register(); {',
  'class Job extends Task { constructor() { ^super(1); } }',
])('%s is no command', (code) => expect(read(code).command).toBeUndefined());

test.each([
  ['this.logger.^child({});', ['logger']],
  ['core.debug(1); core.^warning(2);', ['logger']],
  ['core.debug(1); core.^setFailed(2);', []],
  ['core.debug(1); core.info(1); core.warning(1); core.^setOutput(2);', []],
  ['toast.success(1); toast.^error(2);', []],
  ['auditLog.^record(1);', []],
  ['socket.^on("close", stop);', ['subscription']],
  ['event.^preventDefault();', ['event-method']],
])('the names in %s suggest %j', (code, roles) => expect(read(code).command.roles).toEqual(roles));
