// Recognises the methods through which code listens for events, which tests seldom mean to verify.
import { membersAround } from './members.ts';
import { wordsOf } from './name-words.ts';
import type { SourceFile } from '../parsing/source-file.ts';
import type { CallNode } from '../parsing/syntax.ts';

const EVENT_METHOD =
  /\b((add|remove|prepend)( \w+)? listeners?|remove handler|prevent default|stop( immediate)? propagation)$|^(then|catch|finally)$/;

const lastPartOf = (name: string): string => wordsOf(name.split('.').at(-1) ?? '').join(' ');

/** It adds or removes a listener, also on a promise or an observer such as `ResizeObserver`, or it stops an event. */
export function isEventMethod(source: SourceFile, call: CallNode, name = ''): boolean {
  const method = lastPartOf(name);
  if (!/^((un)?observe|disconnect)$/.test(method)) return EVENT_METHOD.test(method);
  const members = membersAround(source, call, name);
  return members.includes('observe') && (members.includes('disconnect') || members.includes('unobserve'));
}

/** It may be such a method, or else a command, as in `light.on()`. */
export const isOnOrOff = (name = ''): boolean => /\b(on|once|off|handle)$/.test(lastPartOf(name));
