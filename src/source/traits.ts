// Ways of writing the line that makes a double, or gives it an answer, that rules and excuses ask about.
import type * as t from '@babel/types';
import { nameInContext } from './doubles/members.ts';
import { moduleMockAround } from './doubles/modules.ts';
import { isLogLevel, isNamedLike, type NameRole } from './names.ts';
import type { SourceFile } from './parsing/source-file.ts';
import { calleeName, isCall, type CallNode } from './parsing/syntax.ts';
import { isInSynchronousTest } from './tests/test-callbacks.ts';
import { isNameVerifiedElsewhere, replacesMethodVerifiedElsewhere } from './tests/verified-elsewhere.ts';

type Check = (source: SourceFile, call: CallNode, name: string) => boolean;

function isArgumentOf(source: SourceFile, node: t.Node, method: string): boolean {
  const parent = source.parentOf(node);
  return isCall(parent) && parent.callee !== node && calleeName(parent) === method;
}

function isPlaceholder(source: SourceFile, call: CallNode): boolean {
  const isObject = /^(mock|mockDeep|createMock)$/.test(calleeName(call) ?? '');
  const isBare = isObject || (calleeName(call) === 'fn' && call.arguments.length === 0);
  const own = source.outermostCast(call);
  const around = source.parentOf(own);
  // A fallback, as in `render(onClose ?? vi.fn())`.
  const node = around?.type === 'LogicalExpression' && around.right === own ? around : own;
  const parent = isBare ? source.parentOf(node) : undefined;
  if (isCall(parent)) return parent.callee !== node && calleeName(parent) !== 'stubGlobal';
  // Nest fills in every missing provider with what this callback returns.
  if (isObject && source.ancestorsOf(call).some((each) => isArgumentOf(source, each, 'useMocker'))) return true;
  return parent?.type === 'JSXExpressionContainer' && source.parentOf(parent)?.type === 'JSXAttribute';
}

/** `vi.hoisted` is where a factory's doubles are made when the test needs a name for them. */
const isInModuleMock = (source: SourceFile, call: CallNode): boolean =>
  moduleMockAround(source, call) !== undefined ||
  /(^|[\\/])__mocks__[\\/]/.test(source.file) ||
  source.ancestorsOf(call).some((node) => isCall(node) && calleeName(node) === 'hoisted');

const namedLike =
  (role: NameRole): Check =>
  (source, call, name) =>
    isNamedLike(role, nameInContext(source, call, name));

/**
 * A module factory lists only the exports that the test needs, so a single log level there is enough to identify a
 * logger.
 */
function isLogger(source: SourceFile, call: CallNode, name: string): boolean {
  const key = name.slice(name.lastIndexOf('.') + 1);
  return (
    namedLike('logger')(source, call, name) || (isLogLevel(key) && key !== 'error' && isInModuleMock(source, call))
  );
}

export const TRAITS = {
  /** A bare `fn()` or a mock object, written directly as an argument or a JSX attribute. */
  placeholder: isPlaceholder,
  /** The line mocks a module, or is part of its factory or its `__mocks__` file. */
  'module-mock': isInModuleMock,
  logger: isLogger,
  'beside-logging': namedLike('beside-logging'),
  'event-method': namedLike('event-method'),
  subscription: namedLike('subscription'),
  /** It replaces a method that another test of the file verifies. */
  'method-verified-elsewhere': replacesMethodVerifiedElsewhere,
  /** Another test of the file demands a call of a double with the very same name. */
  'name-verified-elsewhere': isNameVerifiedElsewhere,
  /** The line is in a test that the runner does not wait for. */
  'synchronous-test': isInSynchronousTest,
} satisfies Record<string, Check>;

export type Trait = keyof typeof TRAITS;
