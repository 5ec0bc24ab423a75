export interface ReporterOptions {
  /** Where to write the JSON report, relative to the runner's root. The variable `STRICT_DOUBLES_JSON` overrides it. */
  json?: string;
  /** A diff longer than this shows only its differences. 0 lifts the limit. Default: 5000. */
  maxDiffLines?: number;
  /** Under GitHub Actions, annotate the lines of failures and findings. Default: true. */
  annotations?: boolean;
  /** Under GitHub Actions, add the report to the job summary. Default: true. */
  jobSummary?: boolean;
}

type OptionValidator = [expectation: string, accepts: (value: unknown) => boolean];

const SWITCH: OptionValidator = ['true or false', (value) => typeof value === 'boolean'];
const CHECKS: Record<keyof ReporterOptions, OptionValidator> = {
  json: ['the path of a file', (value) => typeof value === 'string' && value !== ''],
  maxDiffLines: ['a whole number, or 0 for no limit', (value) => Number.isInteger(value) && (value as number) >= 0],
  annotations: SWITCH,
  jobSummary: SWITCH,
};

/** Checks what the user wrote in the runner's config, and applies the environment. */
export function resolveOptions(given: ReporterOptions = {}): ReporterOptions {
  for (const [name, value] of Object.entries(given)) {
    if (!Object.hasOwn(CHECKS, name)) {
      const known = Object.keys(CHECKS).join(', ');
      throw new Error(`strict-doubles/reporter has no option "${name}". Its options are ${known}.`);
    }
    const [expectation, accepts] = CHECKS[name as keyof ReporterOptions];
    if (value !== undefined && !accepts(value)) {
      const shown = typeof value === 'string' ? JSON.stringify(value) : String(value);
      throw new Error(`The option "${name}" of strict-doubles/reporter must be ${expectation}, not ${shown}.`);
    }
  }
  // cmd.exe's `set NAME=value && …` leaves a space after the value.
  return { ...given, json: process.env.STRICT_DOUBLES_JSON?.trim() || given.json };
}
