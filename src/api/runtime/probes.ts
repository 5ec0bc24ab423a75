// A mock has every member, so a framework that looks for an optional one finds it, and then calls it. Only a read that
// may be such a probe costs a stack frame. `trap` is the running function that the reading code called.
import type { Method } from '../../environment/native-mock.ts';
import type { Recorder } from '../../recording/recorder.ts';
import type { Double, Period } from '../../recording/records.ts';
import type { AnyFunction } from '../../recording/site.ts';

/** A member that a mock made itself. */
export interface MadeMember {
  readonly value: Method;
  readonly double: Double;
  /** Set from its first read until its second. */
  readOnceIn: Period | undefined;
}

/** Such as `onModuleInit` and `beforeApplicationShutdown` in NestJS, and `ngOnDestroy` in Angular. */
const LIFECYCLE_HOOK = /^(on|ngOn|before|after)([A-Z]\w*)?(Init|Destroy|Bootstrap|Shutdown)$/;

export function noteFirstRead(
  { sites, timeline }: Recorder,
  member: MadeMember,
  key: PropertyKey,
  trap: AnyFunction,
): void {
  if (typeof key === 'string' && LIFECYCLE_HOOK.test(key) && sites.isCalledByLibrary(trap))
    member.double.probed = 'hook';
  else member.readOnceIn = timeline.now();
}

/** A probe reads a member to see whether it is there, and then again to call it. */
export function noteLaterRead({ sites, timeline }: Recorder, member: MadeMember, trap: AnyFunction): void {
  const { double, readOnceIn } = member;
  if (!readOnceIn) return;
  member.readOnceIn = undefined;
  const isUntouched = readOnceIn === timeline.now() && !readOnceIn.usages.has(double);
  if (isUntouched && sites.isCalledByLibrary(trap)) double.probed = 'member';
}
