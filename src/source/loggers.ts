// Recognises a logger, whose calls no test is expected to verify.
import type * as t from '@babel/types';
import { mockedSpecifier, moduleMockAround } from './modules.ts';
import { nameAt } from './naming.ts';
import type { SourceFile } from './source-file.ts';
import { calleeName, keyName, type CallNode } from './syntax.ts';

const LEVEL = /^(trace|debug|verbose|silly|log|info|notice|warn|warning|error|fatal|critical)$/;
const FEWEST_LEVELS = 3;
/** Words that only say that something is a double. */
const FILLER = /^(mock|mocked|fake|stub|spy)?$/;

const wordsOf = (name: string): string[] =>
  name
    .replace(/([a-z\d])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .split(/[^a-z]+/);

const hasLoggerWord = (name: string): boolean => wordsOf(name).some((word) => word === 'logger' || word === 'logging');

const isJustLog = (name: string | undefined): boolean =>
  wordsOf(name ?? '')
    .filter((word) => !FILLER.test(word))
    .join() === 'log';

/** The members of the object literal around `call`, or else those of `owner` that the file replaces. */
function membersAround(source: SourceFile, call: CallNode, owner: string): string[] {
  const literal = source.ancestorsOf(call).findLast((node: t.Node) => /^ObjectExpression$|Statement$/.test(node.type));
  if (literal?.type === 'ObjectExpression')
    return literal.properties.map((each) => ('key' in each && keyName(each.key, each.computed)) || '');
  const names = source.calls.map((each) => /^(fn|spyOn)$/.test(calleeName(each) ?? '') && nameAt(source, each));
  return [...new Set(names)].flatMap((name) =>
    name && name.startsWith(`${owner}.`) ? name.slice(owner.length + 1) : [],
  );
}

export function isLogger(source: SourceFile, call: CallNode, name = ''): boolean {
  const path = name.split('.');
  if (hasLoggerWord(name) || isJustLog(path.at(-2) ?? name)) return true;
  const mock = moduleMockAround(source, call);
  const moduleName = (mock && mockedSpecifier(mock))?.replace(/^.*\/|\.[cm]?[jt]sx?$/g, '') ?? '';
  if (hasLoggerWord(moduleName) || isJustLog(moduleName)) return true;
  const members = membersAround(source, call, path.slice(0, -1).join('.'));
  const levels = members.filter((member) => LEVEL.test(member)).length;
  // A toolkit may log beside its real commands, as `@actions/core` does.
  return levels >= FEWEST_LEVELS && (levels * 2 >= members.length || LEVEL.test(path.at(-1) ?? ''));
}
