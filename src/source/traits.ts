import type * as t from '@babel/types';
import { givesNoValue, statementsGiven } from './answers/answers.ts';
import { isEventMethod, isOnOrOff } from './doubles/listeners.ts';
import { isLogger } from './doubles/loggers.ts';
import { moduleMockAround } from './doubles/modules.ts';
import type { SourceFile } from './parsing/source-file.ts';
import { calleeName, isCall, type CallNode } from './parsing/syntax.ts';
import { isInSynchronousTest } from './tests/test-callbacks.ts';
import { givesTripwire } from './answers/tripwires.ts';
import { isNameVerifiedElsewhere, replacesMethodVerifiedElsewhere } from './tests/verified-elsewhere.ts';

/**
 * Ways of writing a line that can excuse it:
 * - `placeholder`: a bare `fn()` or a mock object, written directly as an argument or a JSX attribute.
 * - `empty-function`: the answer is a function with an empty body.
 * - `no-value`: the answer is `undefined`, written as such.
 * - `tripwire`: the answer only throws an error which says that the call should not happen.
 * - `module-mock`: the line mocks a module, or is part of its factory or its `__mocks__` file.
 * - `module-logger`: it is such a line, and the double is named like a logging function.
 * - `logger`: the double is a logger or one of its members.
 * - `event-method`: it adds or removes a listener, or stops an event.
 * - `on-or-off`: it is named like such a method, but may be a command if it gets no event and listener.
 * - `method-verified-elsewhere`: it replaces a method that another test of the file verifies.
 * - `name-verified-elsewhere`: another test of the file demands a call of a double with the very same name.
 * - `synchronous-test`: the line is in a test that the runner does not wait for.
 */
export type Trait =
  | 'logger'
  | 'event-method'
  | 'on-or-off'
  | 'method-verified-elsewhere'
  | 'name-verified-elsewhere'
  | 'synchronous-test'
  | 'placeholder'
  | 'empty-function'
  | 'no-value'
  | 'tripwire'
  | 'module-mock'
  | 'module-logger';

/** A function named for a level of logging, or any method of a logger. */
const LOGGING = /(^|\.)(trace|debug|verbose|silly|log|info|notice|warn|warning)$|((^|\.)l|L)og(ger)?\.\w+$/;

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

export function traitsOf(source: SourceFile, call: CallNode, name: string | undefined): Trait[] {
  const ofModule = isInModuleMock(source, call);
  const has: Record<Trait, boolean> = {
    placeholder: isPlaceholder(source, call),
    'empty-function': statementsGiven(call)?.length === 0,
    'no-value': givesNoValue(call),
    tripwire: givesTripwire(source, call),
    logger: isLogger(source, call, name),
    'event-method': isEventMethod(source, call, name),
    'on-or-off': isOnOrOff(name),
    'method-verified-elsewhere': replacesMethodVerifiedElsewhere(source, call, name),
    'name-verified-elsewhere': isNameVerifiedElsewhere(source, call, name),
    'synchronous-test': isInSynchronousTest(source, call),
    'module-mock': ofModule,
    'module-logger': ofModule && LOGGING.test(name ?? ''),
  };
  return (Object.keys(has) as Trait[]).filter((trait) => has[trait]);
}
