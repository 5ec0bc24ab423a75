// Reads the kind of a simple function answer from the text, so that most files need no parser.
import type { Position } from '../parsing/position.ts';
import type { AnswerKind } from './roles.ts';

/** Enough for a call, a list of parameters and the start of a body. */
const LINES_READ = 12;
const COMMENTS_AND_SPACE = /\/\*[\s\S]*?\*\/|\/\/.*|\s+/g;
const PARAMETERS = String.raw`\([^()'"\x60]*\)(?::[\w$<>[\]|.,]+)?`;
/** From the call's parenthesis to the body of its function. */
const HEAD = new RegExp(String.raw`^\((?:async)?(?:function\*?[\w$]*${PARAMETERS}(?=\{)|(?:${PARAMETERS}|[\w$]+)=>)`);
const NOTHING = String.raw`(?:undefined|void0|Promise\.resolve\((?:undefined|void0)?\))`;
const UNDEFINED_BODY = new RegExp(String.raw`^(?:${NOTHING}[,)]|\{return${NOTHING}?;?\})`);
/** The first thing in the body is clearly a value or a statement. */
const REAL_BODY =
  /^(?:\{return|\{(?!return))?(?:Promise\.resolve\(|(?!Promise\.resolve))\(?(?!undefined|void|Promise\.resolve)(?:[\w$'"`[!-]|(?<=\(|return)\{)/;

/** The kind of answer for the call of `method` at a position in `lines`, or `undefined` if only a parser can decide. */
export function kindOfPlainAnswer(
  lines: readonly string[],
  { line, column }: Pick<Position, 'line' | 'column'>,
  method: string,
): AnswerKind | undefined {
  // Source maps are often a few columns off, so the nearest on the line is accepted.
  const starts = [...(lines[line - 1] ?? '').matchAll(new RegExp(String.raw`\b${method}\b`, 'g'))].map(
    ({ index }) => index,
  );
  const [start] = starts.sort((one, other) => Math.abs(one + 1 - column) - Math.abs(other + 1 - column));
  if (start === undefined) return undefined;
  const text = lines.slice(line - 1, line - 1 + LINES_READ).join('\n');
  const code = text.slice(start + method.length).replace(COMMENTS_AND_SPACE, '');
  const [head] = HEAD.exec(code) ?? [];
  if (!head) return undefined;
  const body = code.slice(head.length);
  if (body.startsWith('{}')) return 'empty';
  if (UNDEFINED_BODY.test(body)) return 'undefined';
  return REAL_BODY.test(body) ? 'real' : undefined;
}
