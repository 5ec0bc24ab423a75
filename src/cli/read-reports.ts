import fs from 'node:fs';
import { getDotPath, safeParse } from 'valibot';
import { REPORT_VERSION, type Report } from '../reporter/report/report.ts';
import { REPORT_SCHEMA } from '../reporter/report/schema.ts';
import { InputError } from '../project/command.ts';

const READ_ERRORS: Record<string, string> = { ENOENT: 'there is no such file', EISDIR: 'it is a folder' };

function readJson(file: string): unknown {
  let bytes: Buffer;
  try {
    bytes = fs.readFileSync(file);
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new InputError(`cannot read ${file}: ${READ_ERRORS[code] ?? message}.`);
  }
  try {
    // A redirection in Windows PowerShell writes UTF-16.
    return JSON.parse(new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-8').decode(bytes));
  } catch {
    throw new InputError(`${file} is ${bytes.length === 0 ? 'empty' : 'cut off, or is not JSON'}.`);
  }
}

function readReport(file: string): Report {
  const data = readJson(file);
  const version = (data as { version?: unknown } | null)?.version;
  if (typeof version === 'number' && version > REPORT_VERSION) {
    throw new InputError(
      `${file} is a version ${version} report, and this strict-doubles reads version ${REPORT_VERSION}. Update strict-doubles.`,
    );
  }
  const result = safeParse(REPORT_SCHEMA, data, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  const fault = issue.input === undefined ? 'is missing' : `is wrong (${issue.message.slice(0, 200)})`;
  throw new InputError(`${file} is not a strict-doubles report: ${getDotPath(issue) ?? 'its top level'} ${fault}.`);
}

/** Reads reports and checks that they can be merged: no file or shard appears twice, and the shard counts agree. */
export function readReports(files: readonly string[]): Report[] {
  const paths = new Set<string>();
  const shards = new Map<number, { file: string; count: number }>();
  return files.map((file) => {
    const report = readReport(file);
    const path = fs.realpathSync(file);
    if (paths.has(path)) throw new InputError(`${file} is given twice.`);
    paths.add(path);
    if (!report.shard) return report;
    const { index, count } = report.shard;
    const [first] = shards.values();
    if (first && first.count !== count) {
      throw new InputError(`${file} is one of ${count} shards, but ${first.file} is one of ${first.count}.`);
    }
    const twin = shards.get(index);
    if (twin) throw new InputError(`${file} and ${twin.file} are both shard ${index}/${count}.`);
    shards.set(index, { file, count });
    return report;
  });
}
