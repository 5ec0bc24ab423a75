// What the calls in an instrumented test file do: track its data, or change it.
import { isNativeError, isPromise, isProxy } from 'node:util/types';
import type { AnswerValue, Changes, Probes } from '../protocol.ts';
import type { FieldReads } from './field-reads.ts';

type ValueProbes = Omit<Probes, 'loaded'>;

function isSimplest(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return !value;
  if (Array.isArray(value)) return value.length === 0;
  const prototype = Object.getPrototypeOf(value) as object | null;
  const isPlain = !prototype || !Object.getPrototypeOf(prototype);
  return isPlain ? Reflect.ownKeys(value).length === 0 : Reflect.get(value, 'size') === 0;
}

function describeValue(given: unknown, reads: FieldReads): AnswerValue {
  const value = reads.unwrap(given);
  if (typeof value === 'boolean') return `${value}`;
  // A promise may reject, and an object with functions is another double.
  const isData = !isProxy(value) && !isPromise(value) && !isNativeError(value) && !reads.holdsFunction(given);
  return isData && !isSimplest(value) ? 'value' : 'no-opposite';
}

/** `values` gets what each answer's values were. */
export function trackingProbes(reads: FieldReads, values: Record<number, AnswerValue[]>): ValueProbes {
  return {
    object: (id, literal) => reads.track(id, literal),
    spread: (id, spread) => reads.spread(id, spread),
    expected: (value) => (reads.readAll(value), value),
    returned(own, value) {
      const read = (result: unknown): void => reads.readAll(result, own);
      if (isPromise(value)) void Promise.prototype.then.call(value, read, () => {});
      else read(value);
      return value;
    },
    answer(id, value) {
      values[id] = [...new Set([...(values[id] ?? []), describeValue(value, reads)])];
      return value;
    },
  };
}

/** `changed` gets the id of each node whose value is not as it was written. */
export function changingProbes({ answers, withoutFields }: Changes, changed: Set<number>): ValueProbes {
  return {
    object(id, literal) {
      for (const key of withoutFields[id] ?? []) {
        changed.add(id);
        Reflect.deleteProperty(literal, key);
      }
      return literal;
    },
    spread: (_id, spread) => spread,
    expected: (value) => value,
    returned: (_own, value) => value,
    answer(id, value) {
      if (!answers.includes(id)) return value;
      changed.add(id);
      return typeof value === 'boolean' ? !value : undefined;
    },
  };
}
