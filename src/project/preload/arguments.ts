// The arguments that Vitest, Angular and Turborepo start with: the script's own, then the user's, then ours.
import { splitFlags, withFlags, type FlagNames } from '../flags.ts';
import { builtFile, type RunPlan } from './plan.ts';

/** A flag's name, the same for all its spellings. */
const nameOf = (flag: string): string =>
  flag
    .replace(/=.*/s, '')
    .replace(/^-c$/, 'config')
    .replace(/^-r$/, 'root')
    .replace(/^-t$/, 'testNamePattern')
    .replace(/^--no-|-/g, '')
    .replace(/^coverage\.enabled$/, 'coverage')
    .toLowerCase();

/** These may come several times, and each narrows or adds to the others. */
const REPEATABLE = /^(exclude|reporters?)$/;

function merge(script: readonly string[], given: readonly string[], ours: string[], standIn?: string[]): string[] {
  const names = new Set(
    given
      .filter((each) => each.startsWith('-'))
      .map(nameOf)
      .filter((name) => !REPEATABLE.test(name)),
  );
  // The runners reject a flag that comes twice.
  const isGiven = (word: string): boolean => word.startsWith('-') && names.has(nameOf(word));
  const { rest } = splitFlags(script, { valued: { test: isGiven } }, standIn);
  return withFlags(rest, [...given, ...ours.filter((flag) => !isGiven(flag))]);
}

const reporterFlags = (flag: string, { reporters }: RunPlan): string[] =>
  reporters.vitest.map((name) => `${flag}=${builtFile(`${name}.mjs`)}`);

/** Flags of the script that would wait for the user, write files, or end the run early. */
const VITEST_DROPPED: FlagNames = {
  valued: /^--(reporter|output-?file(\..*)?|bail|inspect(-?brk)?)$/i,
  switches: /^(-w|-u|--(no-)?(run|watch|ui|open|standalone|update|cache|coverage(\.enabled)?))$/,
};
/** A rerun names its files, and these would choose among them anew. */
const VITEST_CHOOSING: FlagNames = { valued: /^--(shard|changed)$/, switches: /^--pass-?with-?no-?tests$/i };

export function vitestArguments(script: readonly string[], plan: RunPlan): string[] {
  const reporters = reporterFlags('--reporter', plan);
  // Vitest ignores a reporter that it has already.
  const standIn = reporters.slice(0, 1);
  const kept = splitFlags(script, VITEST_DROPPED, standIn).rest;
  const given = plan.args[0] === 'run' ? plan.args.slice(1) : plan.args;
  const narrowed = (args: string[]): string[] => (plan.rerun ? splitFlags(args, VITEST_CHOOSING, standIn).rest : args);
  const ours = [
    '--run',
    '--coverage.enabled=false',
    ...(plan.noBail ? ['--bail=0'] : []),
    ...(plan.readOnly ? ['--no-cache'] : []),
    ...(plan.rerun ? ['--passWithNoTests'] : []),
    ...reporters,
  ];
  // Any flag of coverage says that the user wants it.
  const wantsCoverage = given.some((each) => each.startsWith('--coverage'));
  const flags = ours.filter((flag) => !(wantsCoverage && flag.startsWith('--coverage')));
  return merge(narrowed(kept), narrowed(given), flags, standIn);
}

const ANGULAR_DROPPED: FlagNames = {
  valued: /^--(reporters|output-file)$/,
  switches: /^--(no-)?(watch|ui|debug|coverage)$/,
};

/** `ng test` has flags of its own, and refuses Vitest's. */
export function angularArguments(script: readonly string[], plan: RunPlan): string[] {
  const ours = ['--watch=false', '--coverage=false', ...reporterFlags('--reporters', plan)];
  return merge(splitFlags(script, ANGULAR_DROPPED).rest, plan.args, ours);
}

const TURBO_CACHING: FlagNames = { valued: /^--cache$/, switches: /^--(force|no-cache|remote-only)$/ };
export const TURBO_NO_CACHE = 'local:,remote:';

/** A cached run would start no runner, and a run of ours must not be replayed later as the project's own. */
export function turboArguments(script: readonly string[], version: string): string[] {
  const hasCacheFlag = version.localeCompare('2.3', 'en', { numeric: true }) >= 0;
  const flags = hasCacheFlag ? [`--cache=${TURBO_NO_CACHE}`] : ['--force', '--no-cache'];
  // What follows `--` is for the tasks.
  const end = script.includes('--') ? script.indexOf('--') : script.length;
  return [...splitFlags(script.slice(0, end), TURBO_CACHING).rest, ...flags, ...script.slice(end)];
}
