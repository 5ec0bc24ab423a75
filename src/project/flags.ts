// Picks flags out of a command line.

export interface FlagNames {
  /** Flags that take a value. */
  valued?: Pick<RegExp, 'test'>;
  switches?: RegExp;
}

/**
 * Splits `args` into the named flags, each with its value, and the rest. `standIn` takes the place of each of those
 * flags, so that the flag before it does not take the word after it for a value.
 */
export function splitFlags(
  args: readonly string[],
  names: FlagNames,
  standIn: readonly string[] = [],
): { flags: string[][]; rest: string[] } {
  const flags: string[][] = [];
  const rest: string[] = [];
  for (let index = 0; index < args.length; index += 1) {
    const argument = args[index] as string;
    const [name = ''] = argument.split('=');
    const isValued = names.valued?.test(name);
    if (!isValued && !names.switches?.test(name)) {
      rest.push(argument);
      continue;
    }
    const next = args[index + 1] ?? '-';
    const hasValue = name === argument && (isValued ? !next.startsWith('-') : /^(true|false)$/.test(next));
    flags.push(hasValue ? [argument, next] : [argument]);
    rest.push(...standIn);
    if (hasValue) index += 1;
  }
  return { flags, rest };
}

/** The value of the last such flag. */
export function flagValue(args: readonly string[], valued: RegExp): string | undefined {
  const [flag, value] = splitFlags(args, { valued }).flags.at(-1) ?? [];
  return value ?? flag?.replace(/^[^=]*=?/, '');
}

/** Adds `flags` before any `--`, after which they would be read as plain words. */
export function withFlags(args: readonly string[], flags: readonly string[]): string[] {
  return args.toSpliced(args.includes('--') ? args.indexOf('--') : args.length, 0, ...flags);
}

export const CONFIG_FLAG = /^(-c|--config)$/;
