// Observes caught exceptions, as a debugger does. That slows every throw, so it is enabled only in a run for `fix`.
import type { Debugger, Runtime } from 'node:inspector';
import { isLate } from '../recording/period.ts';
import type { Watcher } from './watcher.ts';

const MAX_PER_TEST = 20;

/** Returns a function that stops listening. */
export function listenForExceptions({ recorder, faults }: Watcher): (() => void) | undefined {
  if (!process.features.inspector) return undefined;
  // Loaded lazily, so that an ordinary run does not pay for it.
  const { Session } = require('node:inspector') as typeof import('node:inspector');
  const inspector = new Session();
  const files = new Map<string, string>();

  function record({ data, callFrames: [top] }: Debugger.PausedEventDataType): void {
    const { className: name = '', description = '' } = (data ?? {}) as Partial<Runtime.RemoteObject>;
    if (!top || (name !== 'TypeError' && name !== 'ReferenceError')) return;
    const { scriptId, lineNumber, columnNumber = 0 } = top.location;
    const frame = { getLineNumber: () => lineNumber + 1, getColumnNumber: () => columnNumber + 1 };
    const site = recorder.sites.at(files.get(scriptId) ?? '', frame);
    const period = recorder.timeline.now();
    const { exceptions } = period;
    const [message = ''] = description.replace(`${name}: `, '').split('\n');
    if (site && !isLate(period) && exceptions.length < MAX_PER_TEST) exceptions.push({ name, message, site });
  }

  inspector.connect();
  inspector.on('Debugger.scriptParsed', ({ params }) => files.set(params.scriptId, params.url));
  inspector.on('Debugger.paused', ({ params }) => {
    faults.attempt(() => record(params));
    inspector.post('Debugger.resume');
  });
  inspector.post('Debugger.enable');
  inspector.post('Debugger.setPauseOnExceptions', { state: 'all' });
  return () => inspector.disconnect();
}
