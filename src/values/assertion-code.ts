// The arguments of a call as code for an assertion that passes when it is pasted into the test.
import { types } from 'node:util';
import { CodeShapes } from './code-shapes.ts';
import { CIRCULAR } from './one-line.ts';
import { Printer } from './printer.ts';
import { argumentList, atom, Synthetic, type Shape } from './shape.ts';

const MOST_LINES = 60;
const ANYTHING = 'expect.anything()';
const RECENT_MS = 10 * 60_000;
const RANDOM_UUID = /[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}/;
const TIMESTAMP = /\d{4}-\d\d-\d\dT[\d:.]+Z/;
/** A string literal, or a matcher by class. Matching both at once keeps the text of a string as it is. */
const TOKEN = /"(?:[^"\\]|\\.)*"|expect\.any\((\w+)\)/g;
/** Any other class may not be in scope in the test. */
const GLOBAL_CLASS = /^(Function|Symbol|Date|Number|String|RegExp)$/;

/** This realm's clock is real, so a time close to it was read from the clock and will differ in the next run. */
const isRecent = (time: number): boolean => Math.abs(time - Date.now()) < RECENT_MS;

class StableShapes extends CodeShapes {
  override of(value: unknown): Shape {
    if (typeof value === 'number' && isRecent(value)) return atom('expect.any(Number)');
    if (types.isDate(value) && isRecent(Date.prototype.getTime.call(value))) return atom('expect.any(Date)');
    const shape = super.of(value);
    return types.isRegExp(value) && shape.kind === 'atom' && shape.text.includes('"')
      ? atom('expect.any(RegExp)')
      : shape;
  }
}

function rewrite(token: string, type: string | undefined): string {
  if (type) return GLOBAL_CLASS.test(type) ? token : ANYTHING;
  if (RANDOM_UUID.test(token) || isRecent(Date.parse(TIMESTAMP.exec(token)?.[0] ?? ''))) return 'expect.any(String)';
  return token.includes("'")
    ? token
    : `'${token.slice(1, -1).replace(/\\(.)/g, (escape, sign) => (sign === '"' ? sign : escape))}'`;
}

function print(args: readonly unknown[], limit: number): string | undefined {
  const printer = new Printer(new StableShapes({ runGetters: false }), limit);
  try {
    printer.print(argumentList(args), { mark: '', depth: 0, label: '', suffix: '' });
  } catch {
    return undefined;
  }
  const text = printer.lines.join('\n');
  return printer.cut || text.includes(CIRCULAR) ? undefined : text.replace(TOKEN, rewrite);
}

/** A matcher stands in for an argument that is too large or circular, or that has changed since the call. */
export function argumentsToAssert(atCall: readonly unknown[], now: readonly unknown[]): string {
  const open = new Synthetic(atom(ANYTHING));
  const args = atCall.map((value, index) => (Object.is(value, now[index]) ? value : open));
  const fitting = (): unknown[] => args.map((value) => (print([value], MOST_LINES) ? value : open));
  return print(args, MOST_LINES) ?? print(fitting(), Infinity) ?? '(…)';
}
