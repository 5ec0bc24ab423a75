// Create React App refuses `setupFiles` and `reporters` in its config. It loads `src/setupTests` before each test file.
import fs from 'node:fs';
import path from 'node:path';
import { isWritable, readTextFile } from '../../project/text-file.ts';
import { SETUP, type ConfigChange } from './config-editor.ts';

/** In the order in which it looks for them. */
const EXTENSIONS = ['mjs', 'js', 'ts', 'tsx', 'jsx'];
/** Comments at the top may be pragmas, which hold only there. */
const HEADER = /^(?:\s*(?:\/\/\/.*|\/\*[^]*?\*\/)[ \t]*\r?\n)*/;

export function setupTestsChange(folder: string): ConfigChange {
  const named = (extension: string): string => path.join(folder, 'src', `setupTests.${extension}`);
  const existing = EXTENSIONS.map(named).find((file) => fs.existsSync(file));
  const original = existing ? readTextFile(existing) : undefined;
  const text = original?.text ?? '';
  const line = /^import .*"/m.test(text) ? `import "${SETUP}";` : `import '${SETUP}';`;
  const change = {
    file: existing ?? named('js'),
    isNew: !existing,
    replacesReporter: false,
    lines: [line],
    place: 'at its top',
  };
  if (text.includes(SETUP)) return change;
  if (existing && !isWritable(existing)) return { ...change, unclear: 'it is read-only' };
  const edited = text.replace(HEADER, (header) => header + line + (text.includes('\r\n') ? '\r\n' : '\n'));
  return { ...change, content: original?.encode(edited) ?? Buffer.from(edited) };
}
