// Sees uncaught exceptions and unhandled rejections before the runner does, in the async context that caused them.
import { wrapMethod } from './native-mock.ts';

/** Returns true to keep the error from the runner. */
type Listener = () => boolean;

let listeners: Listener[] | undefined;

/**
 * An error may come after its file has ended, so `listener` stays for the life of the process. It cannot be one of the
 * process's own listeners: Jest removes those while tests run, and Vitest reports nothing once there is one.
 */
export function onStrayError(listener: Listener): void {
  if (!listeners) {
    const all: Listener[] = (listeners = []);
    wrapMethod(
      process,
      'emit',
      (native) =>
        function (event, ...args) {
          const isStray = event === 'unhandledRejection' || event === 'uncaughtException';
          return (isStray && all.some((each) => each())) || native.call(this, event, ...args);
        },
    );
  }
  listeners.push(listener);
}
