// `strict-doubles/setup`, as Jest loads it.
import type { TestGlobal } from '../environment/runner.ts';
import { enterRealm } from '../realm/enter.ts';

// Not an import: it has to be this module's own `require`.
enterRealm(__dirname).startInJest(globalThis as TestGlobal, () => require('node:vm'));
