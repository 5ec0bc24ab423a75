// `strict-doubles/setup`, as Jest loads it.
import type { TestGlobal } from '../environment/native-mock.ts';
import { enterRealm } from '../environment/realm/enter.ts';

// Not an import: it has to be this module's own `require`.
enterRealm(__dirname).startInJest(globalThis as TestGlobal, () => require('node:vm'));
