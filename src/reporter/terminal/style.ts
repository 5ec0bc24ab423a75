import path from 'node:path';
import picocolors from 'picocolors';
import { relativePath } from '../report/places.ts';
import { inertLine } from './inert.ts';

export interface Stream {
  write(text: string): unknown;
  isTTY?: boolean;
  columns?: number;
}

export interface Style {
  colors: ReturnType<typeof picocolors.createColors>;
  /** The columns at which sentences wrap. */
  width: number;
  /** A path of the report, as it is shown. */
  path(file: string): string;
}

export const PLAIN: Style = { colors: picocolors.createColors(false), width: Infinity, path: inertLine };

export const isTerminal = (stream: Stream): boolean => Boolean(stream.isTTY) && process.env.TERM !== 'dumb';

/** As in Node itself, `FORCE_COLOR` overrides `NO_COLOR`. */
function wantsColor(stream: Stream): boolean {
  const { FORCE_COLOR, NO_COLOR } = process.env;
  const hasFlag = (flag: RegExp): boolean => process.argv.some((argument) => flag.test(argument));
  if (hasFlag(/^--(no-colors?|colors?=false)$/)) return false;
  if (hasFlag(/^--colors?(=true)?$/)) return true;
  if (FORCE_COLOR) return FORCE_COLOR !== '0' && FORCE_COLOR !== 'false';
  return !NO_COLOR && isTerminal(stream);
}

/** Paths are relative to the working directory, so that a terminal can open them on a click. */
export function styleFor(stream: Stream, root: string): Style {
  return {
    colors: picocolors.createColors(wantsColor(stream)),
    width: (stream.isTTY && stream.columns) || Infinity,
    path: (file) => inertLine(relativePath(process.cwd(), path.resolve(root, file))),
  };
}
