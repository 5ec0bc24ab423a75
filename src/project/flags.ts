// Picks flags out of a runner's command line.

export interface FlagNames {
  /** Flags that take a value. */
  valued: RegExp;
  switches?: RegExp;
}

/** Splits `args` into the named flags, each with its value, and the rest. */
export function splitFlags(args: readonly string[], names: FlagNames): { flags: string[][]; rest: string[] } {
  const flags: string[][] = [];
  const rest: string[] = [];
  for (let index = 0; index < args.length; index += 1) {
    const argument = args[index] as string;
    const [name = ''] = argument.split('=');
    const next = args[index + 1];
    const isValued = names.valued.test(name);
    if (isValued && name === argument && next !== undefined && !next.startsWith('-')) {
      flags.push([argument, next]);
      index += 1;
    } else if (isValued || names.switches?.test(name)) flags.push([argument]);
    else rest.push(argument);
  }
  return { flags, rest };
}

/** The value of the last such flag. */
export function flagValue(args: readonly string[], valued: RegExp): string | undefined {
  const [flag, value] = splitFlags(args, { valued }).flags.at(-1) ?? [];
  return value ?? flag?.replace(/^[^=]*=?/, '');
}

export const CONFIG_FLAG = /^(-c|--config)$/;

/** Each flag with the words up to the next one. */
export function groupFlags(args: readonly string[]): string[][] {
  const groups: string[][] = [];
  for (const argument of args) {
    if (argument.startsWith('-') || groups.length === 0) groups.push([]);
    groups.at(-1)?.push(argument);
  }
  return groups;
}
