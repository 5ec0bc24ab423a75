import type { AnswerKind } from '../source/answers/roles.ts';

/** Longer functions are not examined: an empty one is short, even with comments and coverage counters. */
const MAX_EMPTY_LENGTH = 400;
const NOISE = /\/\*[\s\S]*?\*\/|\/\/.*|cov_\w+\(\)\.[fs]\[\d+\]\+\+;?|\s+/g;
const inParentheses = (inner: string): string => String.raw`\((?:[^()]|${inner})*\)`;
/** A default value may contain a call, and coverage instrumentation wraps both in parentheses. */
const PARAMETERS = inParentheses(inParentheses(String.raw`\([^()]*\)`));
const HEAD = String.raw`(?:async)?(?:(?:${PARAMETERS}|[\w$]+)=>|(?:function\*?)?[\w$]*${PARAMETERS})`;
// Below ES2017, TypeScript and esbuild turn an async function into a call of a helper.
const DOWNLEVELLED = String.raw`\{?(?:return)?(?:[\w$]+\.)?__a(?:waiter|sync)\(.*function\*\(\)\{\}\);?\}?`;
const EMPTY = new RegExp(String.raw`^(?:${HEAD}(?:\{\}|${DOWNLEVELLED})|class[\w$]*\{\})$`);
const UNDEFINED = new RegExp(
  String.raw`^${HEAD}\{?(?:return)?(?:undefined|void0|Promise\.resolve\((?:undefined|void0)?\))?;?\}?$`,
);
/**
 * Matches a body that a transform has moved or padded: a wrapper that forwards `arguments`, a generator or its state
 * machine, a class or a promise from a helper, or parameters that became statements.
 */
const REWRITTEN =
  /\barguments\b|function\s*\*|generator|call_?check|_promise|^function[^{]*\{\s*(?:var\b|if \([\w$]+ === void 0\))/i;

function kindOfText(source: string): AnswerKind | 'rewritten' {
  const code = source.length > MAX_EMPTY_LENGTH ? '' : source.replace(NOISE, '');
  if (EMPTY.test(code)) return 'empty';
  if (UNDEFINED.test(code)) return 'undefined';
  return REWRITTEN.test(source) ? 'rewritten' : 'real';
}

/** A hook gives the same functions again for each test. */
const kindsByText = new Map<string, ReturnType<typeof kindOfText>>();
const MOST_REMEMBERED = 1000;

function kindOfFunction(implementation: unknown, kindInSource: () => AnswerKind): AnswerKind {
  if (typeof implementation !== 'function') return 'undefined';
  const source = Function.prototype.toString.call(implementation);
  if (kindsByText.size > MOST_REMEMBERED) kindsByText.clear();
  let kind = kindsByText.get(source);
  if (!kind) kindsByText.set(source, (kind = kindOfText(source)));
  return kind === 'rewritten' ? kindInSource() : kind;
}

/**
 * The kind of answer that `method(...args)` sets. Falls back on `kindInSource` if a function's own text is
 * inconclusive.
 */
export function kindOfAnswer(method: string, args: readonly unknown[], kindInSource: () => AnswerKind): AnswerKind {
  if (method === 'mockReturnThis') return 'real';
  if (args.length === 0) return 'empty';
  if (method === 'fn' || method === 'thenAnswer' || method.includes('Implementation'))
    return kindOfFunction(args[0], kindInSource);
  return args[0] === undefined ? 'undefined' : 'real';
}
