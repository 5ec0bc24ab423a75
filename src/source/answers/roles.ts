// What an answer does, and the questions that rules ask about that.

/**
 * What the run knows of an answer as it is given, without its source:
 * - `real`: it must be used.
 * - `empty`: an empty function, or no argument. The double stays a mock.
 * - `undefined`: an explicit `undefined`, which may mean "not found" or "void".
 */
export type AnswerKind = 'real' | 'empty' | 'undefined';

/**
 * What the source adds about a real answer:
 * - `value`: a constant, or a function that does nothing but return one.
 * - `computed`: it works out a result from its arguments, and does nothing else.
 * - `delegates`: it calls other code or writes to an object, so it may do anything.
 * - `acts`: it calls back, or changes state outside itself.
 * - `routes`: it fails on some paths.
 * - `error`: it throws, rejects or hands on an error, on every path.
 * - `tripwire`: its only job is to fail the test if it is ever used.
 */
export type AnswerRole =
  Exclude<AnswerKind, 'real'> | 'value' | 'computed' | 'delegates' | 'acts' | 'routes' | 'error' | 'tripwire';

type Role = AnswerRole | undefined;

export const kindOf = (role: Role): AnswerKind => (role === 'empty' || role === 'undefined' ? role : 'real');

export const isConstant = (role: Role): boolean => role === 'value' || role === 'undefined';

export const mayFail = (role: Role): boolean => role === 'routes' || role === 'error' || role === 'tripwire';

export const mayRunCode = (role: Role): boolean => role === 'delegates' || role === 'acts' || role === 'routes';

/** Whether a call that gets the answer can make a difference to a test, even if the code drops the result. */
export const mayHaveEffect = (role: Role): boolean => role === undefined || mayFail(role) || mayRunCode(role);
