// `strict-doubles/setup`, as Jest loads it.
import type { TestGlobal } from '../environment/native-mock.ts';
import { enterRealm } from '../environment/realm/enter.ts';

// This must be the module's own `require`, so it cannot be an import.
enterRealm(__dirname).startInJest(globalThis as TestGlobal, () => require('node:vm'));
