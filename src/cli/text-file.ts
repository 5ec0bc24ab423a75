// A user's file as text that turns back into the very same bytes.
import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import writeFileAtomic from 'write-file-atomic';
import { InputError } from './command.ts';
import { shown } from './output.ts';

export interface TextFile {
  bytes: Buffer;
  /** Without the byte-order mark. */
  text: string;
  encode(text: string): Buffer;
}

function encodingOf(bytes: Buffer): BufferEncoding {
  if (bytes[0] === 0xff && bytes[1] === 0xfe && bytes.length % 2 === 0) return 'utf16le';
  // Latin-1 gives every byte a character, so it carries any legacy code page through unchanged.
  return isUtf8(bytes) ? 'utf8' : 'latin1';
}

export function readTextFile(file: string): TextFile {
  const bytes = fs.readFileSync(file);
  const encoding = encodingOf(bytes);
  const whole = bytes.toString(encoding);
  const mark = whole.startsWith('\uFEFF') ? '\uFEFF' : '';
  return { bytes, text: whole.slice(mark.length), encode: (text) => Buffer.from(mark + text, encoding) };
}

export function isWritable(file: string): boolean {
  try {
    fs.accessSync(file, fs.constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** All of it or none of it. The file keeps its mode, and a link stays a link. */
export function writeWhole(file: string, content: Buffer | string): void {
  try {
    // Replacing the file would get past its being read-only.
    if (fs.existsSync(file)) fs.accessSync(file, fs.constants.W_OK);
    writeFileAtomic.sync(file, content);
  } catch (error) {
    throw new InputError(`cannot write ${shown(file)} (${(error as NodeJS.ErrnoException).code ?? String(error)}).`);
  }
}
