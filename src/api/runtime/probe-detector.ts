// A mock has every member, so a framework that looks for an optional one finds it, and then calls it.
import type { Recorder } from '../../recording/recorder.ts';
import type { Double, Period } from '../../recording/records.ts';
import type { AnyFunction } from '../../recording/site.ts';

/** Such as `onModuleInit` and `beforeApplicationShutdown` in NestJS, and `ngOnDestroy` in Angular. */
const LIFECYCLE_HOOK = /^(on|ngOn|before|after)([A-Z]\w*)?(Init|Destroy|Bootstrap|Shutdown)$/;

/** Marks the members of one mock that a library probed for. Only a read that may be a probe costs a stack frame. */
export class ProbeDetector {
  private readonly readOnce = new Map<PropertyKey, { double: Double; period: Period }>();

  /** `trap` is the running function that the reading code called. */
  constructor(
    private readonly recorder: Recorder,
    private readonly trap: AnyFunction,
  ) {}

  readFirst(key: string | symbol, double: Double): void {
    const { sites, timeline } = this.recorder;
    if (typeof key === 'string' && LIFECYCLE_HOOK.test(key) && sites.isCalledByLibrary(this.trap))
      double.probed = 'hook';
    else this.readOnce.set(key, { double, period: timeline.now() });
  }

  /** A probe reads a member to see whether it is there, and then again to call it. */
  readAgain(key: string | symbol): void {
    const first = this.readOnce.get(key);
    if (!first) return;
    this.readOnce.delete(key);
    const { double, period } = first;
    const { sites, timeline } = this.recorder;
    const isUntouched = period === timeline.now() && !period.usages.has(double);
    if (isUntouched && sites.isCalledByLibrary(this.trap)) double.probed = 'member';
  }
}
