// A user's file as text that can be encoded back to exactly the same bytes.
import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import path from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { displayPath, InputError } from './command.ts';

export interface TextFile {
  bytes: Buffer;
  /** Without the byte-order mark. */
  text: string;
  encode(text: string): Buffer;
}

function encodingOf(bytes: Buffer): BufferEncoding {
  if (bytes[0] === 0xff && bytes[1] === 0xfe && bytes.length % 2 === 0) return 'utf16le';
  // Latin-1 maps every byte to a character, so any legacy code page round-trips unchanged.
  return isUtf8(bytes) ? 'utf8' : 'latin1';
}

export function readTextFile(file: string): TextFile {
  const bytes = fs.readFileSync(file);
  const encoding = encodingOf(bytes);
  const whole = bytes.toString(encoding);
  const mark = whole.startsWith('\uFEFF') ? '\uFEFF' : '';
  return { bytes, text: whole.slice(mark.length), encode: (text) => Buffer.from(mark + text, encoding) };
}

function mayWrite(entry: string): boolean {
  fs.accessSync(entry, fs.constants.W_OK);
  // The superuser can write any file, so check the mode too.
  return (fs.statSync(entry).mode & 0o222) !== 0;
}

/** A file is replaced by a new one, so its folder must be writable too. */
export function isWritable(entry: string): boolean {
  try {
    return mayWrite(entry) && (fs.statSync(entry).isDirectory() || mayWrite(path.dirname(fs.realpathSync(entry))));
  } catch {
    return false;
  }
}

/** Uses ctime, which no program can set back. */
export function hasChangedSince(file: string, time: number): boolean {
  const changed = fs.statSync(file, { throwIfNoEntry: false })?.ctimeMs ?? Infinity;
  // Some file systems count in whole seconds.
  return changed % 1000 === 0 ? changed > time - 1000 : changed > time;
}

/** The file keeps its mode, and a symlink stays a symlink. */
export function writeAtomically(file: string, content: Buffer | string): void {
  // Replacing the file would bypass its read-only mode.
  if (fs.existsSync(file) && !isWritable(file))
    throw new InputError(`cannot write ${displayPath(file)}: it or its folder is read-only.`);
  try {
    writeFileAtomic.sync(file, content);
  } catch (error) {
    throw new InputError(
      `cannot write ${displayPath(file)} (${(error as NodeJS.ErrnoException).code ?? String(error)}).`,
    );
  }
}
