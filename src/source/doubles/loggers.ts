// Recognises a logger, whose calls no test is expected to verify.
import type * as t from '@babel/types';
import { literalAround, membersAround } from './members.ts';
import { mockedSpecifier, moduleMockAround } from './modules.ts';
import { wordsOf } from './name-words.ts';
import type { SourceFile } from '../parsing/source-file.ts';
import { isCall, isWrapper, type CallNode } from '../parsing/syntax.ts';

const LEVEL = /^(trace|debug|verbose|silly|log|info|notice|warn|warning|error|fatal|critical)$/;
const FEWEST_LEVELS = 3;

const hasLoggerWord = (name: string): boolean => wordsOf(name).some((word) => word === 'logger' || word === 'logging');

/** `log`, `mockLog`, `logError` or `logChild`. */
function isLog(name: string): boolean {
  const [first, level = 'log', ...more] = wordsOf(name);
  return first === 'log' && (LEVEL.test(level) || level === 'child') && more.length === 0;
}

/** The type that the object around `call` is cast to or made into. */
function typeAround(source: SourceFile, call: CallNode): string {
  const literal = literalAround(source, call);
  const cast = literal && source.outermostCast(literal);
  const parent = cast && source.parentOf(cast);
  const type = isWrapper(cast) ? cast.typeAnnotation : isCall(parent) ? (parent.typeParameters as t.Node) : undefined;
  return type ? source.textOf(type) : '';
}

export function isLogger(source: SourceFile, call: CallNode, name = ''): boolean {
  const path = name.split('.');
  const mock = moduleMockAround(source, call);
  const moduleName = (mock && mockedSpecifier(mock))?.replace(/^.*\/|\.[cm]?[jt]sx?$/g, '') ?? '';
  if ([name, moduleName, typeAround(source, call)].some(hasLoggerWord)) return true;
  if ([path.at(-2) ?? name, moduleName].some(isLog)) return true;
  const members = membersAround(source, call, name);
  const levels = members.filter((member) => LEVEL.test(member)).length;
  // A toolkit may log beside its real commands, as `@actions/core` does.
  return levels >= FEWEST_LEVELS && (levels * 2 >= members.length || LEVEL.test(path.at(-1) ?? ''));
}
