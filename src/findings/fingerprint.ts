const LENGTH = 2000;
// eslint-disable-next-line no-control-regex
const COLOUR = /\u001b\[[\d;]*m/g;

/** What V8 says when a runner's recursive comparison meets a very deep value. */
export const STACK_OVERFLOW = 'Maximum call stack size exceeded';

export const withoutColour = (text: string): string => text.replace(COLOUR, '');

/** Enough of an error's message to find the error again. The whole message can take many megabytes. */
export const fingerprint = (message: string): string =>
  withoutColour(message.slice(0, LENGTH * 10))
    .slice(0, LENGTH)
    .trim();

/** Whether the fingerprint of an error holds a matcher's message, with whatever a runner or a helper put before it. */
export const containsMessage = (error: string, message: string): boolean =>
  error.includes(fingerprint(message).slice(0, 200));
