import { createTwoFilesPatch } from 'diff';
import { displayPath } from '../project/output.ts';
import { contentWith, type TargetFile } from './plan.ts';

/** A patch for `git apply` or `patch -p1`. Latin-1 preserves each byte of the file through the diff. */
export async function patchFor(target: TargetFile): Promise<Buffer> {
  const name = displayPath(target.file);
  const [before, after] = [target.original.bytes, await contentWith(target, target.edits)];
  const patch = createTwoFilesPatch('', '', before.toString('latin1'), after.toString('latin1'), '', '', {
    context: 3,
  });
  // A tab ends a name that has spaces.
  const end = name.includes(' ') ? '\t' : '';
  const header = Buffer.from(`--- a/${name}${end}\n+++ b/${name}${end}\n`);
  return Buffer.concat([header, Buffer.from(patch.slice(patch.indexOf('@@')), 'latin1')]);
}
