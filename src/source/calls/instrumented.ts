// Finds a call of instrumented code in the source without a source map. Instrumenting keeps the calls in their order.
import { hash } from '../../config/hash.ts';
import type { Position } from '../parsing/position.ts';
import { positionOf, SourceFile } from '../parsing/source-file.ts';
import { calleeName, chainNames, type CallNode } from '../parsing/syntax.ts';
import { callAtFrame } from './callers.ts';

/** Istanbul's counters, and what Vite makes of imports and exports. */
const ADDED = /^(cov_\w+|__vite_ssr_(import|dynamic_import|exportName|exportAll|identity)__)$/;

function isAdded(call: CallNode): boolean {
  const [first] = call.arguments;
  const definesExport = first?.type === 'Identifier' && first.name === '__vite_ssr_exports__';
  return (
    definesExport ||
    call.callee.type === 'Import' ||
    (call.callee.type === 'Identifier' && ADDED.test(call.callee.name))
  );
}

/** Vite calls an import as `(0, module.name)()`. */
const nameOf = (call: CallNode): string | undefined =>
  call.callee.type === 'SequenceExpression'
    ? chainNames(call.callee.expressions.at(-1) ?? call).at(-1)
    : calleeName(call);

function writtenPlace(source: SourceFile, running: SourceFile, frame: Position): Omit<Position, 'file'> | undefined {
  const call = callAtFrame(running, frame);
  if (!call) return undefined;
  // A compiler may add calls, as for JSX, and an import may have another name in the file. One list survives each.
  for (const counts of [(each: CallNode) => nameOf(each) === nameOf(call), () => true]) {
    const [ran = [], written = []] = [running, source].map(({ calls }) =>
      calls.filter((each) => !isAdded(each) && counts(each)),
    );
    const found = ran.length === written.length ? written[ran.indexOf(call)] : undefined;
    if (found) return positionOf(found);
  }
  return undefined;
}

/** Returns `undefined` where no call is written, or where the calls of the two texts do not line up. */
export type CallMatcher = (frame: Position) => Position | undefined;

export function callMatcher(source: SourceFile, instrumented: string): CallMatcher {
  const running = new SourceFile('instrumented.js', instrumented);
  const version = hash(instrumented);
  return (frame) => {
    const question = `instrumented ${version} ${frame.line}:${frame.column}`;
    const place = source.remember(question, () => writtenPlace(source, running, frame));
    return place && { file: source.file, ...place };
  };
}
