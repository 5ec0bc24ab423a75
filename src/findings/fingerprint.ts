const LENGTH = 2000;
// eslint-disable-next-line no-control-regex
const COLOUR = /\u001b\[[\d;]*m/g;

/** V8's message when a runner's recursive comparison hits a very deep value. */
export const STACK_OVERFLOW = 'Maximum call stack size exceeded';

export const withoutColour = (text: string): string => text.replace(COLOUR, '');

/** Enough of an error's message to identify the error. The whole message can be many megabytes. */
export const fingerprint = (message: string): string =>
  withoutColour(message.slice(0, LENGTH * 10))
    .slice(0, LENGTH)
    .trim();

/** Whether an error's fingerprint contains a matcher's message, allowing for a prefix from a runner or a helper. */
export const containsMessage = (error: string, message: string): boolean =>
  error.includes(fingerprint(message).slice(0, 200));
