// The schema for reading a report. Keys from later versions pass through, and absent keys get their defaults.
import * as v from 'valibot';
import { CATEGORIES } from '../formats/words.ts';
import { REPORT_VERSION, type Report } from './report.ts';

const MAX_SHARDS = 100_000;

const count = v.pipe(v.number(), v.integer(), v.minValue(0));
const zero = v.optional(count, 0);
const rare = v.optional(count);
const ordinal = v.pipe(count, v.minValue(1));
const text = v.optional(v.string());
const textOrNull = v.optional(v.nullable(v.string()), null);
const position = { file: v.string(), line: count, column: count };

const problem = {
  category: v.picklist(CATEGORIES),
  double: textOrNull,
  source: text,
  project: text,
  testFile: textOrNull,
  test: textOrNull,
  message: v.string(),
  detail: text,
};

const finding = v.looseObject({
  rule: v.string(),
  severity: v.picklist(['error', 'warn']),
  ...problem,
  ...position,
  scope: text,
  remedy: text,
  sign: text,
  docs: text,
  advice: v.optional(v.objectWithRest({ id: v.string() }, v.union([v.string(), v.number()]))),
  expression: text,
  sentBy: v.optional(v.array(v.object({ ...position, source: v.string() }))),
  ranIn: v.optional(v.object({ tests: v.array(v.object({ testFile: v.string(), test: v.string() })), count })),
});

const states = v.array(
  v.object({
    key: v.string(),
    finding: v.optional(finding),
    lenient: text,
    baselined: v.optional(v.boolean()),
    command: v.optional(v.picklist(['checked', 'unchecked'])),
  }),
);

const note = v.looseObject({ message: v.string(), file: text, line: v.optional(count), column: v.optional(count) });

const stack = v.optional(v.array(v.looseObject({ name: text, ...position })), []);

const nested = v.looseObject({
  relation: v.picklist(['cause', 'member']),
  message: v.string(),
  fields: text,
  source: text,
  stack,
});

const failure = v.looseObject({
  ...problem,
  file: textOrNull,
  line: v.optional(v.nullable(count), null),
  column: v.optional(v.nullable(count), null),
  calls: v.optional(v.array(note), []),
  hints: v.optional(v.array(note), []),
  stack,
  fields: text,
  nested: v.optional(v.array(nested)),
  notes: v.optional(v.array(note)),
});

const stateCounts = v.optional(
  v.object({ failed: zero, passed: zero, skipped: zero, todo: zero, unfinished: rare }),
  {},
);
const snapshots = v.object({
  failed: zero,
  passed: zero,
  written: zero,
  updated: zero,
  obsolete: zero,
  removed: zero,
  obsoleteFiles: rare,
});
const totals = v.object({
  files: stateCounts,
  tests: stateCounts,
  snapshots: v.optional(snapshots, {}),
  errors: rare,
  flaky: rare,
  expectedFailures: rare,
  commands: v.optional(v.object({ ran: count, checked: count })),
  filesWithoutSetup: zero,
  duration: zero,
});

const shard = v.pipe(
  v.object({ index: ordinal, count: v.pipe(ordinal, v.maxValue(MAX_SHARDS)) }),
  v.check(({ index, count }) => index <= count, 'The index is above the count'),
);

export const REPORT_SCHEMA: v.GenericSchema<unknown, Report> = v.looseObject({
  version: v.literal(REPORT_VERSION),
  findings: v.array(finding),
  failures: v.optional(v.array(failure), []),
  lenient: v.optional(v.record(v.string(), count), {}),
  baseline: v.optional(v.object({ findings: v.record(v.string(), count), unneeded: zero })),
  totals: v.optional(totals, {}),
  faults: v.optional(v.array(v.string()), []),
  notices: v.optional(v.array(v.string())),
  complete: v.optional(v.boolean(), false),
  interrupted: v.optional(v.boolean(), false),
  shard: v.optional(shard),
  commonLines: v.optional(states),
  statements: v.optional(v.object({ states, doubts: v.array(v.string()) })),
  excused: v.optional(
    v.array(v.object({ rule: v.string(), ...position, double: textOrNull, excuse: v.string(), reason: v.string() })),
  ),
  missingShards: v.optional(v.array(shard)),
  unchecked: v.optional(v.array(v.object({ project: textOrNull, host: v.string() }))),
});
