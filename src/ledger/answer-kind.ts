import type { AnswerKind } from './entries.ts';

/** Longer functions are not worth a look: even with comments and coverage counters, an empty one is short. */
const LONGEST_EMPTY = 400;
const NOISE = /\/\*[\s\S]*?\*\/|\/\/.*|cov_\w+\(\)\.[fs]\[\d+\]\+\+;?|\s+/g;
const HEAD = String.raw`(?:async)?(?:(?:\([^()]*\)|[\w$]+)=>|(?:function\*?)?[\w$]*\([^()]*\))`;
// Below ES2017, TypeScript and esbuild turn an async function into a call of a helper.
const DOWNLEVELLED = String.raw`\{?(?:return)?(?:[\w$]+\.)?__a(?:waiter|sync)\(.*function\*\(\)\{\}\);?\}?`;
const EMPTY = new RegExp(String.raw`^(?:${HEAD}(?:\{\}|${DOWNLEVELLED})|class[\w$]*\{\})$`);
const UNDEFINED = new RegExp(
  String.raw`^${HEAD}\{?(?:return)?(?:undefined|void0|Promise\.resolve\((?:undefined|void0)?\))?;?\}?$`,
);

function kindOfFunction(implementation: unknown): AnswerKind {
  if (typeof implementation !== 'function') return 'undefined';
  const source = Function.prototype.toString.call(implementation);
  if (source.length > LONGEST_EMPTY) return 'real';
  const code = source.replace(NOISE, '');
  if (EMPTY.test(code)) return 'empty';
  return UNDEFINED.test(code) ? 'undefined' : 'real';
}

/** What a call of `method` with `args` gives a double. */
export function kindOfAnswer(method: string, args: readonly unknown[]): AnswerKind {
  if (method === 'mockReturnThis') return 'real';
  if (args.length === 0) return 'empty';
  if (method === 'fn' || method.includes('Implementation')) return kindOfFunction(args[0]);
  return args[0] === undefined ? 'undefined' : 'real';
}
