// Sees exceptions that the code catches, as a debugger does. That slows every throw, so only a run for `fix` asks for it.
import type { Debugger, Runtime } from 'node:inspector';
import { isLate } from '../recording/period.ts';
import type { Watcher } from './watcher.ts';

const MOST_IN_A_TEST = 20;

/** Gives the function that stops listening. */
export function listenForExceptions({ recorder, faults }: Watcher): (() => void) | undefined {
  if (!process.features.inspector) return undefined;
  // Not an import: an ordinary run must not pay for loading it.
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
    if (site && !isLate(period) && exceptions.length < MOST_IN_A_TEST) exceptions.push({ name, message, site });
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
