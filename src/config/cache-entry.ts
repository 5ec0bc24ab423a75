// One entry of the cache: what was worked out from some input. Any entry may be missing, stale or broken.
// It holds two lengths, the input, and the output twice. Comparing copies is several times faster than computing a
// checksum in JavaScript, or than loading a module for one.
import { Buffer } from 'node:buffer';
import fs from 'node:fs';

const headerOf = (input: Buffer, output: Buffer): Buffer =>
  Buffer.from(Uint32Array.of(input.length, output.length).buffer);
const HEADER_SIZE = 8;

/** Returns `undefined` unless the entry is whole, and was worked out from `input`. */
export function readEntry(file: string, input: Buffer): Buffer | undefined {
  let stored: Buffer;
  try {
    stored = fs.readFileSync(file);
  } catch {
    return undefined;
  }
  const copies = stored.subarray(HEADER_SIZE + input.length);
  const output = copies.subarray(0, copies.length >> 1);
  const isIntact =
    headerOf(input, output).equals(stored.subarray(0, HEADER_SIZE)) &&
    input.equals(stored.subarray(HEADER_SIZE, HEADER_SIZE + input.length)) &&
    output.equals(copies.subarray(output.length));
  return isIntact ? output : undefined;
}

/** A reader sees the old entry or the new, never a part. A failure only costs time later, so it is ignored. */
export function writeEntry(file: string, input: Buffer, output: Buffer): void {
  const draft = `${file}.${Math.random().toString(36).slice(2)}`;
  try {
    fs.writeFileSync(draft, Buffer.concat([headerOf(input, output), input, output, output]));
    fs.renameSync(draft, file);
  } catch {
    try {
      fs.rmSync(draft, { force: true });
    } catch {
      // The folder is read-only or gone.
    }
  }
}
